"""The line finder: a small U-Net that marks baselines, the size of the writing on them, and the page's structure."""

from dataclasses import dataclass

import torch
from torch import Tensor, nn
from torch.nn.functional import interpolate

from ductus_training.networks.layers import Residual, convolution

STRIDE = 2
STRUCTURE_STRIDE = 4
SIZE_MULTIPLE = 16
LINE_HEIGHT = 20.0
"""The line height, in input pixels, at which the network works best."""
PITCH = 9.0
"""The usual character pitch at that height."""


@dataclass(frozen=True)
class FinderShape:
    channels: tuple[int, ...] = (16, 32, 48, 64)
    structure: bool = False
    """Whether the network has the structure maps. Training adds them to a checkpoint that lacks them."""
    small_writing: bool = False
    """Whether the structure maps include that of small writing, which training adds likewise."""


class FinderNetwork(nn.Module):
    def __init__(self, shape: FinderShape) -> None:
        super().__init__()
        self.shape = shape
        half, quarter, eighth, sixteenth = shape.channels
        halve = (2, 2)
        self.down = nn.ModuleList(
            [
                convolution(1, half, 5, halve),
                nn.Sequential(convolution(half, quarter, 3, halve), Residual(quarter)),
                nn.Sequential(convolution(quarter, eighth, 3, halve), Residual(eighth), Residual(eighth, (1, 2))),
                nn.Sequential(
                    convolution(eighth, sixteenth, 3, halve),
                    Residual(sixteenth),
                    Residual(sixteenth, (1, 3)),
                    Residual(sixteenth, (2, 2)),
                ),
            ]
        )
        if shape.structure:
            # A fold or a column shows only over many lines. With its scale at 0, the layer starts out changing nothing.
            tall = Residual(sixteenth, (3, 2))
            nn.init.zeros_(tall.norm.weight)
            self.down[-1] = nn.Sequential(*self.down[-1].children(), tall)
            self.up_structure = nn.Sequential(convolution(quarter, half, 1), convolution(half, half))
            self.structure_head = nn.Conv2d(half, 3, 1)
            self.structure_head.bias = nn.Parameter(torch.tensor([0.0, -4, -4]))
        if shape.small_writing:
            small_head = nn.Conv2d(half, 1, 1)
            small_head.bias = nn.Parameter(torch.tensor([-4.0]))
            self.up_small = nn.Sequential(convolution(quarter, half, 1), small_head)
        steps = [(sixteenth, eighth), (eighth, quarter), (quarter, half)]
        self.narrow = nn.ModuleList(convolution(wide, narrow, 1) for wide, narrow in steps)
        self.up = nn.ModuleList(convolution(narrow, narrow) for _, narrow in steps)
        self.head = nn.Conv2d(half, 4, 1)
        # Baselines and sideways writing are rare, and training is quicker when it starts out knowing that.
        self.head.bias = nn.Parameter(torch.tensor([-2.5, 0, 0, -4]))

    def forward(self, pages: Tensor) -> tuple[Tensor, ...]:
        """pages [batch, 1, rows, columns] -> lines [batch, 4, rows / 2, columns / 2], and then, if the shape has it,
        structure [batch, 3 or 4, rows / 4, columns / 4].

        The lines' channels are the baseline's logit, log(line height / LINE_HEIGHT), log(pitch / PITCH), and the logit
        of writing that runs up or down the page. The structure's are the logits of a text region or cell, of a
        gutter, of a separator between cells, and of writing that is too small for its baselines to be marked.
        """
        levels = [pages]
        for stage in self.down:
            levels.append(stage(levels[-1]))
        decoded = [levels.pop()]
        for narrow, up in zip(self.narrow, self.up, strict=True):
            decoded.append(up(interpolate(narrow(decoded[-1]), scale_factor=2.0) + levels.pop()))
        lines = self.head(decoded[-1])
        if not self.shape.structure:
            return (lines,)
        structure = self.structure_head(self.up_structure(decoded[-2]))
        return lines, torch.cat([structure, self.up_small(decoded[-2])], 1) if self.shape.small_writing else structure
