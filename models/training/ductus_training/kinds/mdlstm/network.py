"""The baseline and encoder of Bluche et al., "Scan, Attend and Read": MDLSTM layers between convolutions, and CTC.

Departures: strips are smaller than the paper's lines, so the convolutions subsample less; and each is batch-normalised.
"""

from dataclasses import dataclass

from torch import Tensor, nn

from ductus_training.networks.mdlstm import FLIPS, Mdlstm

_TILE = 2


@dataclass(frozen=True)
class MdlstmShape:
    class_count: int


def _subsampling(hidden: int, channels: int, stride: tuple[int, int]) -> nn.Sequential:
    convolution = nn.Conv2d(len(FLIPS) * hidden, channels, stride, stride, bias=False)
    return nn.Sequential(nn.Dropout(0.1), convolution, nn.BatchNorm2d(channels), nn.Tanh())


class MdlstmNetwork(nn.Module):
    def __init__(self, shape: MdlstmShape) -> None:
        super().__init__()
        self.shape = shape
        # These work on the transposed image, which is the cheaper way round for `Mdlstm`.
        self.layers = nn.Sequential(
            nn.PixelUnshuffle(_TILE),
            Mdlstm(_TILE * _TILE, 4),
            _subsampling(4, 12, (2, 2)),
            Mdlstm(12, 20),
            _subsampling(20, 32, (1, 2)),
            Mdlstm(32, 100),
            nn.Dropout(0.1),
        )
        self.head = nn.Linear(len(FLIPS) * 100, shape.class_count)

    def maps(self, images: Tensor) -> Tensor:
        """images [batch, 1, rows, columns] -> logits [batch, rows / 8, frames, classes]."""
        even = nn.functional.pad(images, (0, 3))[..., : (images.shape[3] + 3) // 4 * 4]
        logits: Tensor = self.head(self.layers(even.transpose(2, 3)).permute(0, 3, 2, 1))
        return logits.float()

    def forward(self, strips: Tensor) -> Tensor:
        """strips [batch, 1, 40, columns] -> log probabilities [batch, frames, classes]."""
        return self.maps(strips).sum(1).log_softmax(-1)
