"""A two-dimensional LSTM that scans from each of the four corners, after Graves and Schmidhuber (2008).

A cell depends on the one before it in its row and in its column, so all cells of a diagonal are computed at once.
Departure: a gate mixes the two earlier states before one forget gate acts, as in the stable cell of Leifert et al.
(2016). Two forget gates can double a state at every diagonal, which overflows on a page.
"""

from typing import Any

import torch
from torch import Tensor, nn
from torch.nn.functional import pad

GATES = 5
"""In order: the new value, and the input, forget, output and mixing gates."""
FLIPS: tuple[tuple[int, ...], ...] = ((), (-1,), (-2,), (-2, -1))
"""For each direction, the axes along which it runs backwards."""
SCAN_OPERATOR = "ductus::ScanDiagonals"


class Mdlstm(nn.Module):
    def __init__(self, inputs: int, hidden: int) -> None:
        super().__init__()
        self.hidden = hidden
        reach = (3 / (inputs + 2 * hidden)) ** 0.5
        self.weight = nn.Parameter(
            torch.empty(len(FLIPS) * GATES * hidden, inputs + 2 * hidden).uniform_(-reach, reach)
        )
        """The weight's columns are for the input, the cell before in the column, and the cell before in the row."""
        bias = torch.zeros(len(FLIPS), GATES, hidden)
        # These biases give the cells memories of many lengths from the start.
        bias[:, 2] = torch.linspace(0, 4, hidden)
        self.bias = nn.Parameter(bias.flatten())

    def forward(self, maps: Tensor) -> Tensor:
        """maps [batch, inputs, rows, columns] -> [batch, directions x hidden, rows, columns].

        Every diagonal is held as long as a row, so a tall map wastes less than a wide one.
        """
        batch, _, rows, columns = maps.shape
        with torch.autocast(maps.device.type, enabled=False):
            # The bias comes in through a channel of ones. It is 0 outside the map, which keeps the states there at 0.
            marked = torch.cat([torch.ones_like(maps[:, :1]), maps], 1).float()
            turned = torch.stack([marked.flip(axes) if axes else marked for axes in FLIPS])
            cells = pad(turned.flatten(3).permute(0, 2, 3, 1), (0, 0, 0, 1))
            onto, back = _diagonal_order(rows, columns, maps.device)
            diagonals = cells.index_select(2, onto).reshape(len(FLIPS), marked.shape[1], -1, columns * batch)
            weights = torch.cat([self.bias[:, None], self.weight], 1).view(len(FLIPS), GATES * self.hidden, -1)
            if torch.onnx.is_in_onnx_export():
                zeros = diagonals.new_zeros(len(FLIPS), self.hidden, columns * batch)
                states = _Exported.apply(diagonals, weights, zeros, batch)
            else:
                states = _scan(diagonals, weights, batch)
            states = states.reshape(len(FLIPS), self.hidden, -1, batch).index_select(2, back)
            states = states.permute(0, 3, 1, 2).reshape(len(FLIPS), batch, self.hidden, rows, columns)
            return torch.cat([s.flip(axes) if axes else s for s, axes in zip(states.unbind(), FLIPS, strict=True)], 1)


def _diagonal_order(rows: int, columns: int, device: torch.device) -> tuple[Tensor, Tensor]:
    """The cell at each place of each diagonal, or one past the last where there is none; and each cell's place."""
    column = torch.arange(columns, device=device)
    row = torch.arange(rows + columns - 1, device=device)[:, None] - column
    onto = torch.where((row >= 0) & (row < rows), row * columns + column, rows * columns)
    back = (torch.arange(rows, device=device)[:, None] + column) * columns + column
    return onto.flatten(), back.flatten()


def _scan(diagonals: Tensor, weights: Tensor, batch: int) -> Tensor:
    """diagonals [directions, inputs, diagonals, columns x batch] -> the outputs, with hidden in place of inputs."""
    hidden = weights.shape[1] // GATES
    output = state = diagonals.new_zeros(len(FLIPS), hidden, diagonals.shape[3])
    outputs = []
    for inputs in diagonals.unbind(2):
        sums = weights @ torch.cat([inputs, output, pad(output, (batch, -batch))], 1)
        value, gates = sums.split([hidden, (GATES - 1) * hidden], 1)
        admit, keep, show, mix = gates.sigmoid().chunk(GATES - 1, 1)
        state = torch.addcmul(admit * value.tanh(), keep, state.lerp(pad(state, (batch, -batch)), mix))
        output = show * state.tanh()
        outputs.append(output)
    return torch.stack(outputs, 2)


class _Exported(torch.autograd.Function):
    """Keeps the loop as one operator, which `mdlstm_graph` writes out. Tracing would unroll it for one size."""

    @staticmethod
    def forward(_: Any, diagonals: Tensor, weights: Tensor, zeros: Tensor, batch: Tensor) -> Tensor:
        return _scan(diagonals, weights, int(batch))

    @staticmethod
    def symbolic(graph: Any, diagonals: Any, weights: Any, zeros: Any, batch: Any) -> Any:
        return graph.op(SCAN_OPERATOR, diagonals, weights, zeros, batch).setType(
            diagonals.type().with_sizes([None] * 4)
        )
