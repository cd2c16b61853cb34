"""The attention network of Bluche et al., "Scan, Attend and Read": an MDLSTM, and a linear layer that scores places."""

import torch
from torch import Tensor, nn

from .mdlstm import FLIPS, Mdlstm

KEYS = 12
_HIDDEN = 16
_GAIN = 4
"""An MDLSTM's outputs stay within 1 of 0, and one place among thousands needs a far larger score."""


class MdlstmAttention(nn.Module):
    """Departure: one cell of the MDLSTM serves a few places, which shortens its scan by as much."""

    def __init__(self, cell: tuple[int, int], maps: int, scores: int) -> None:
        """`cell` is the rows and columns of places that a cell serves."""
        super().__init__()
        self.cell = cell
        self.mdlstm = Mdlstm(KEYS + maps * cell[0] * cell[1], _HIDDEN)
        self.head = nn.Conv2d(len(FLIPS) * _HIDDEN, scores * cell[0] * cell[1], 1)

    def forward(self, keys: Tensor, maps: Tensor) -> Tensor:
        """keys [batch, KEYS, cell rows, cell columns]; maps [batch, maps, rows, columns] of earlier attention.

        -> [batch, scores, rows, columns]
        """
        batch, _, rows, columns = keys.shape
        folded = maps.reshape(batch, -1, rows, self.cell[0], columns, self.cell[1]).permute(0, 1, 3, 5, 2, 4)
        states = self.mdlstm(torch.cat([keys.float(), 2 * folded.flatten(1, 3)], 1))
        with torch.autocast(keys.device.type, enabled=False):
            return _GAIN * unfolded(self.head(states), self.cell)


def unfolded(maps: Tensor, cell: tuple[int, int]) -> Tensor:
    """maps [batch, channels x places of a cell, cell rows, cell columns] -> [batch, channels, rows, columns]."""
    batch, _, rows, columns = maps.shape
    spread = maps.reshape(batch, -1, *cell, rows, columns).permute(0, 1, 4, 2, 5, 3)
    return spread.reshape(batch, -1, rows * cell[0], columns * cell[1])
