"""The line finder: a small U-Net that marks baselines and says how large the writing on them is."""

from dataclasses import dataclass

import torch
from torch import Tensor, nn
from torch.nn.functional import interpolate

from ductus_training.networks.layers import Residual, convolution

STRIDE = 2
SIZE_MULTIPLE = 16
LINE_HEIGHT = 20.0
"""The line height, in input pixels, at which the network works best."""
PITCH = 9.0
"""The usual character pitch at that height."""


@dataclass(frozen=True)
class FinderShape:
    channels: tuple[int, ...] = (16, 32, 48, 64)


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
        steps = [(sixteenth, eighth), (eighth, quarter), (quarter, half)]
        self.narrow = nn.ModuleList(convolution(wide, narrow, 1) for wide, narrow in steps)
        self.up = nn.ModuleList(convolution(narrow, narrow) for _, narrow in steps)
        self.head = nn.Conv2d(half, 4, 1)
        # Baselines and sideways writing are rare, and training is quicker when it starts out knowing that.
        self.head.bias = nn.Parameter(torch.tensor([-2.5, 0, 0, -4]))

    def forward(self, pages: Tensor) -> Tensor:
        """pages [batch, 1, rows, columns] -> [batch, 4, rows / 2, columns / 2].

        The channels are the baseline's logit, log(line height / LINE_HEIGHT), log(pitch / PITCH), and the logit of
        writing that runs up or down the page.
        """
        levels = [pages]
        for stage in self.down:
            levels.append(stage(levels[-1]))
        features = levels.pop()
        for narrow, up in zip(self.narrow, self.up, strict=True):
            features = up(interpolate(narrow(features), scale_factor=2.0) + levels.pop())
        maps: Tensor = self.head(features)
        return maps
