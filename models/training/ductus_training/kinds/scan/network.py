"""The `scan` recogniser, after Bluche et al., "Scan, Attend and Read": a few lines, a character a step.

A network that was trained with CTC gives a map for each class. An MDLSTM turns those, the previous attention and the
state into the next attention. Its glimpse goes into a state LSTM, and an MLP names the character from both.
Departures: the encoder may be `line`'s network, run on overlapping bands of the image; and two convolutions add what
surrounds a place to its features.
"""

from dataclasses import dataclass
from typing import NamedTuple, Self

import torch
from torch import Tensor, nn
from torch.nn.functional import pad

from ductus_training.data.geometry import NETWORK
from ductus_training.kinds.line.network import LineNetwork, LineShape
from ductus_training.kinds.mdlstm.network import MdlstmNetwork, MdlstmShape
from ductus_training.networks.mdlstm_attention import KEYS, MdlstmAttention

BAND_STEP = 8
"""The pixels between two rows of places. The first row is that of a strip at the top of the image."""
SPARE_COLUMNS = 32
STATE = 128
_CELL = (2, 2)
_CONTEXT, _GLIMPSE = 24, 128
_FAINTEST = 8


@dataclass(frozen=True)
class ScanShape(LineShape):
    reader: str = "line"
    """The kind of the encoder: `line` or `mdlstm`."""


class EncodedImage(NamedTuple):
    """An encoded image. Places run down its columns, since `Mdlstm` is cheaper on a tall map."""

    features: Tensor
    """[batch, frames x rows, size]"""
    keys: Tensor
    """[batch, KEYS, frames / 2, rows / 2]"""
    content: Tensor
    """[batch, frames, rows]: the part of a place's score that is the same at every step."""


class ScanNetwork(nn.Module):
    def __init__(self, shape: ScanShape) -> None:
        super().__init__()
        self.shape, self.frozen = shape, False
        classes = shape.class_count
        self.reader = LineNetwork(shape) if shape.reader == "line" else MdlstmNetwork(MdlstmShape(classes))
        self.embedding = nn.Conv2d(classes, _CONTEXT, 1)
        self.surroundings = nn.Sequential(
            nn.Conv2d(_CONTEXT + 2, _CONTEXT, (5, 3), padding=(2, 1)),
            nn.ReLU(),
            nn.Conv2d(_CONTEXT, _CONTEXT, (7, 3), padding=(6, 1), dilation=(2, 1)),
            nn.ReLU(),
        )
        self.keys = nn.Conv2d(2 * _CONTEXT + 2, KEYS, _CELL, _CELL)
        self.content_head = nn.Conv2d(2 * _CONTEXT + 2, 1, 1)
        self.query = nn.Linear(STATE, KEYS, bias=False)
        self.attention = MdlstmAttention(_CELL, maps=1, scores=1)
        self.summary = nn.Linear(classes + _CONTEXT, _GLIMPSE)
        self.state = nn.LSTM(_GLIMPSE, STATE, batch_first=True)
        self.decoder = nn.Linear(_GLIMPSE + STATE, 256)
        self.head = nn.Linear(256, classes)

    def freeze_encoder(self) -> None:
        self.frozen = True
        self.reader.requires_grad_(False)

    def train(self, mode: bool = True) -> Self:
        super().train(mode)
        self.reader.train(mode and not self.frozen)
        return self

    def class_maps(self, images: Tensor) -> Tensor:
        """images [batch, 1, 40 + a multiple of 8, columns] -> log probabilities [batch, rows, frames, classes]."""
        spare = NETWORK.rows // BAND_STEP // 2
        if isinstance(self.reader, MdlstmNetwork):
            return self.reader.maps(images)[:, spare:-spare].log_softmax(-1)
        tops = torch.arange(0, images.shape[2] - NETWORK.rows + 1, BAND_STEP, device=images.device)
        bands = images[:, 0, tops[:, None] + torch.arange(NETWORK.rows, device=images.device)]
        maps: Tensor = self.reader(bands.flatten(0, 1)[:, None])
        return maps.reshape(images.shape[0], -1, maps.shape[1], self.shape.class_count)

    def encode(self, class_maps: Tensor) -> EncodedImage:
        _, rows, frames, _ = class_maps.shape
        strength = pad((1 + class_maps / _FAINTEST).relu().square().permute(0, 3, 2, 1), (0, rows % 2, 0, frames % 2))
        own = torch.cat([self.embedding(strength).float(), strength[:, :1], strength[:, 1:].amax(1, keepdim=True)], 1)
        around = self.surroundings(own).float()
        both = torch.cat([own, around], 1)
        features = torch.cat([4 * strength, around], 1).flatten(2).transpose(1, 2)
        return EncodedImage(features, self.keys(both).float(), self.content_head(both)[:, 0].float())

    def forward(self, images: Tensor) -> EncodedImage:
        """Encodes the image, padded below and on the right as in training, where the attention finds a text's end."""
        return self.encode(self.class_maps(pad(images, (0, SPARE_COLUMNS, 0, BAND_STEP))))

    def attend(self, keys: Tensor, content: Tensor, previous: Tensor, state: Tensor) -> Tensor:
        """previous [batch, frames, rows], at first zeros; state [batch, STATE] -> log weights [batch, places]."""
        scores: Tensor = self.attention(keys + self.query(state)[:, :, None, None], previous[:, None])[:, 0] + content
        return scores.flatten(1).log_softmax(1)

    def glimpses(self, features: Tensor, weights: Tensor) -> Tensor:
        """weights [batch, steps, places] -> [batch, steps, size]."""
        glimpses: Tensor = self.summary(weights @ features)
        return glimpses.float()

    def decode(self, glimpses: Tensor, states: Tensor) -> Tensor:
        """-> log probabilities [..., classes], in which class 0 ends the text."""
        logits: Tensor = self.head(self.decoder(torch.cat([glimpses, states], -1)).tanh())
        return logits.float().log_softmax(-1)

    def step(self, encoded: EncodedImage, previous: Tensor, state: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        """state [batch, 2 STATE], at first zeros -> log probabilities, log attention [batch, places] and the state."""
        attention = self.attend(encoded.keys, encoded.content, previous, state[:, :STATE])
        glimpses = self.glimpses(encoded.features, attention.exp()[:, None])
        with torch.autocast(state.device.type, enabled=False):
            states, after = self.state(glimpses, tuple(part[None].contiguous() for part in state.split(STATE, 1)))
        return self.decode(glimpses, states)[:, 0], attention, torch.cat(after, 2)[0]

    def greedy_steps(self, images: Tensor, most: int) -> Tensor:
        """-> log probabilities [batch, steps, classes], until every text has ended or has had `most` steps."""
        encoded = self(images)
        previous, state = torch.zeros_like(encoded.content), images.new_zeros(len(images), 2 * STATE)
        steps: list[Tensor] = []
        ended = torch.zeros(len(images), dtype=torch.bool, device=images.device)
        while len(steps) < most and not ended.all():
            scores, attention, state = self.step(encoded, previous, state)
            previous = attention.exp().view_as(previous)
            ended |= scores.argmax(-1) == 0
            steps.append(scores)
        return torch.stack(steps, 1)
