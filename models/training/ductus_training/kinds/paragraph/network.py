"""The `paragraph` recogniser: the MDLSTM attention of Bluche et al., "Scan, Attend and Read", used once a line.

The first two stages of the shared CNN encode a whole region. In each column, the attention weights the rows, and their
weighted sum is the next line. The rest of `line`'s network reads that with CTC, and a learnt signal ends the region.
Departures: a line a step; the sum comes in the middle of the CNN, so each row stands for the ten around it; a column
may attend to nothing; and rows that have been read are masked, so that no line is read twice.
"""

from dataclasses import dataclass
from typing import NamedTuple, Self

import torch
from torch import Tensor, nn
from torch.nn.functional import avg_pool2d, interpolate, max_pool2d, pad

from ductus_training.data.geometry import NETWORK
from ductus_training.kinds.line.network import LineNetwork, LineShape
from ductus_training.networks.encoder import COLUMNS_PER_FRAME
from ductus_training.networks.layers import Residual, convolution
from ductus_training.networks.mdlstm_attention import KEYS, MdlstmAttention, unfolded

PLACE_ROWS, PLACE_COLUMNS = 4, 32
"""The pixels of one place of the attention."""
CELL = (2, 1)
BAND = NETWORK.rows // PLACE_ROWS
"""How many rows of features make a line."""
BAND_ABOVE = int(NETWORK.baseline_row // PLACE_ROWS)
"""How many of a line's rows lie above the row with the baseline."""
CLEARANCE = 3
"""How many rows of places below a line count as read with it."""
_CONTEXT = 48
_MASKED = -1e4
_MIN_CONTRAST = 0.07


@dataclass(frozen=True)
class ParagraphShape(LineShape):
    pass


class EncodedRegion(NamedTuple):
    features: Tensor
    """[batch, channels, rows / 4, columns / 4], less those of blank paper."""
    keys: Tensor
    """[batch, KEYS, rows / 8, columns / 32]"""
    content: Tensor
    """[batch, rows / 4, columns / 32]: the part of a place's score that is the same at every step."""
    text_sizes: Tensor
    """[batch, 3, rows / 8, columns / 32]: the logit of writing, and the logarithms of its height and pitch over
    NETWORK's."""


def ink_of(darkness: Tensor) -> Tensor:
    """darkness [batch, 1, rows, columns] -> with paper at 0 and strokes near 1, as in a strip."""
    # An opening takes out what is thinner than 20 pixels, and so keeps stains and the scanner's bed as paper.
    paper = max_pool2d(-max_pool2d(-avg_pool2d(darkness, 4), 5, 1, 2), 5, 1, 2)
    ink = (darkness - interpolate(paper, scale_factor=4.0, mode="bilinear")).relu()
    cubes = ink * ink * ink
    sums = avg_pool2d(torch.cat([cubes, cubes * ink], 1), PLACE_COLUMNS)
    near = avg_pool2d(sums, (3, 9), 1, (1, 4)) + 0.1 * sums.mean((2, 3), keepdim=True)
    contrast = (1.2 * near[:, 1:] / (near[:, :1] + 1e-9)).clamp(min=_MIN_CONTRAST)
    scaled: Tensor = ink / interpolate(contrast, scale_factor=float(PLACE_COLUMNS), mode="bilinear")
    return scaled.clamp(max=1)


class ParagraphNetwork(LineNetwork):
    def __init__(self, shape: ParagraphShape) -> None:
        super().__init__(shape)
        self._dense = 2 + shape.residuals[0] + shape.residuals[1]
        self.encoder[: self._dense].requires_grad_(False)
        self.context = nn.Sequential(
            convolution(shape.channels[1], 32, 3, (1, 2)),
            convolution(32, _CONTEXT, 3, (2, 2)),
            Residual(_CONTEXT),
            convolution(_CONTEXT, _CONTEXT, 3, (1, 2)),
            *(Residual(_CONTEXT, dilation) for dilation in ((2, 1), (1, 2), (4, 1), (1, 1))),
        )
        self.keys = nn.Conv2d(_CONTEXT, KEYS, 1)
        self.content_head = nn.Conv2d(_CONTEXT, CELL[0], 1)
        self.survey_head = nn.Conv2d(_CONTEXT, 3, 1)
        self.row_attention = MdlstmAttention(CELL, maps=2, scores=2)
        self.log_sharpness = nn.Parameter(torch.tensor(1.0))

    def train(self, mode: bool = True) -> Self:
        """Keeps batch normalisation frozen, since a step has too few lines for statistics of its own."""
        super().train(mode)
        self.encoder.eval()
        return self

    def encode_region(self, darkness: Tensor) -> EncodedRegion:
        """darkness [batch, 1, rows, columns], both multiples of 32."""
        features = self._front(ink_of(darkness))
        context = self.context(features)
        content = unfolded(self.content_head(context).float(), CELL)[:, 0]
        return EncodedRegion(features - self._paper(), self.keys(context), content, self.survey_head(context).float())

    def attend(self, keys: Tensor, content: Tensor, previous: Tensor, covered: Tensor) -> tuple[Tensor, Tensor]:
        """previous, the last line's attention, and covered, 1 where all has been read, are shaped like content.

        -> the scores [batch, rows + 1, columns], whose last row is for nothing; and the logit of going on [batch].
        """
        scores, going = self.row_attention(keys, torch.stack([previous, covered], 1)).unbind(1)
        return pad(scores + content + _MASKED * covered, (0, 0, 0, 1)), going.amax((1, 2))

    def weights(self, scores: Tensor) -> Tensor:
        """The attention weights, without the last row. They are sharpened, since a sum of neighbouring rows blurs."""
        return (scores * self.log_sharpness.exp()).softmax(1)[:, :-1]

    def collapse(self, features: Tensor, weights: Tensor) -> Tensor:
        """features [1, channels, rows + BAND - 1, frames]; weights [1, rows, places] -> [1, channels, BAND, frames]."""
        by_frame = interpolate(weights, scale_factor=PLACE_COLUMNS / COLUMNS_PER_FRAME, mode="linear")[0].T
        shifted = torch.stack([pad(by_frame, (row, BAND - 1 - row)) for row in range(BAND)], 1)
        return (shifted @ features[0].permute(2, 1, 0)).permute(2, 1, 0)[None]

    def frames(self, lines: Tensor) -> Tensor:
        """lines as `collapse` gives them -> what `features` would give of their strips."""
        maps = lines + self._paper()
        for layer in list(self.encoder)[self._dense :]:
            maps = layer(maps)
        features: Tensor = self.projection(maps.permute(0, 3, 2, 1).flatten(2))
        return features

    def _front(self, ink: Tensor) -> Tensor:
        for layer in list(self.encoder)[: self._dense]:
            ink = layer(ink)
        return ink

    def _paper(self) -> Tensor:
        return self._front(self.log_sharpness.new_zeros(1, 1, 32, 32))[:, :, 4:5, 4:5]
