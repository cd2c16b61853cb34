"""The survey network: where a page has writing, and how that writing stands."""

from dataclasses import dataclass

import torch
from torch import Tensor, nn
from torch.nn.functional import avg_pool2d, interpolate

from ductus_training.networks.layers import Residual, convolution

STRIDE = 16
DIRECTIONS = 24
LINE_HEIGHT = 20.0
"""The line height, in input pixels, for which the height map is 0."""


@dataclass(frozen=True)
class SurveyShape:
    channels: tuple[int, ...] = (16, 32, 48, 64)


class SurveyNetwork(nn.Module):
    """The layers under `down` have the shapes of the line finder's, so that training can start from its weights."""

    def __init__(self, shape: SurveyShape) -> None:
        super().__init__()
        self.shape = shape
        half, quarter, eighth, sixteenth = shape.channels
        halve = (2, 2)
        self.down = nn.Sequential(
            convolution(1, half, 5, halve),
            nn.Sequential(convolution(half, quarter, 3, halve), Residual(quarter)),
            nn.Sequential(convolution(quarter, eighth, 3, halve), Residual(eighth), Residual(eighth)),
            nn.Sequential(
                convolution(eighth, sixteenth, 3, halve),
                *(Residual(sixteenth, (reach, reach)) for reach in (1, 2, 3, 1)),
            ),
            convolution(sixteenth, 2 * sixteenth, 1),
        )
        self.head = nn.Conv2d(2 * sixteenth, 3 + 2 * DIRECTIONS, 1)

    def forward(self, pages: Tensor) -> Tensor:
        """pages [batch, 1, rows, columns], as darkness -> [batch, 3 + 2 * DIRECTIONS, rows / 16, columns / 16].

        The channels are the logit of writing, the logit of light ink on a dark ground, log(line height / LINE_HEIGHT),
        and the logits of the poses. Pose p is writing that is mirrored if p >= DIRECTIONS, and then turned clockwise by
        p / DIRECTIONS of a full turn.
        """
        # With the local tone taken off, a sheet looks the same on any table and under any light.
        tones = avg_pool2d(avg_pool2d(pages, STRIDE), 3, 1, 1, count_include_pad=False)
        ink = pages - interpolate(tones, scale_factor=float(STRIDE), mode="bilinear")
        maps: Tensor = self.head(self.down(torch.clamp(2 * ink + 0.2, -1, 1.4)))
        return maps
