"""The `phoc` recogniser, after Toledo et al., "Handwriting Recognition by Attribute Embedding and Recurrent Neural
Networks".

A PHOC network embeds a word of any width through spatial pyramid pooling. Slid along the word, it gives a sequence of
embeddings, which two BLSTM layers read with CTC.
Departures: the shared CNN runs once, and windows are cut from its features; those have no rows left, so the pyramid
divides columns only; the window is narrower; and both halves are trained together. With a recurrent encoder, the
features have passed through the BiLSTMs of `line`.
"""

from dataclasses import dataclass

import torch
from torch import Tensor, nn

from ductus_training.networks.word_encoder import WordNetwork, WordShape

from .attributes import LEVELS, MARK_LEVELS

WINDOW_FRAMES = 11
_BINS = [(region, level) for level in LEVELS for region in range(level)]
_CHANNELS, _DENSE, _READER = 96, 384, 112


@dataclass(frozen=True)
class PhocShape(WordShape):
    letter_count: int = 0
    mark_count: int = 0


def pyramid(maps: Tensor, frames: Tensor) -> Tensor:
    """maps [batch, frames, channels], not negative; frames [batch] before the padding -> [batch, bins x channels]."""
    regions, levels = torch.tensor(_BINS, device=maps.device).T[:, :, None]
    place, width = torch.arange(maps.shape[1], device=maps.device), frames[:, None, None]
    inside = ((place + 1) * levels > regions * width) & (place * levels < (regions + 1) * width)
    return torch.amax(maps[:, None] * inside[..., None].to(maps.dtype), 2).flatten(1)


def sliding_pyramids(maps: Tensor) -> Tensor:
    """maps [batch, frames, channels] -> the pyramid of each frame's window [batch, frames, bins x channels]."""
    padded = nn.functional.pad(maps, (0, 0, WINDOW_FRAMES // 2, WINDOW_FRAMES // 2)).transpose(1, 2)
    spans = [(region * WINDOW_FRAMES // level, -(-(region + 1) * WINDOW_FRAMES // level)) for region, level in _BINS]
    pooled = {width: nn.functional.max_pool1d(padded, width, 1) for width in sorted({b - a for a, b in spans})}
    return torch.cat([pooled[b - a][:, :, a : a + maps.shape[1]] for a, b in spans], 1).transpose(1, 2)


class PhocNetwork(WordNetwork):
    def __init__(self, shape: PhocShape) -> None:
        super().__init__(shape)
        self.shape = shape
        letters, marks = shape.letter_count * sum(LEVELS), shape.mark_count * sum(MARK_LEVELS)
        self.convolutions = nn.Sequential(
            nn.Conv1d(2 * shape.hidden, 2 * _CHANNELS, 3, padding=1),
            nn.ReLU(),
            nn.Conv1d(2 * _CHANNELS, _CHANNELS, 3, padding=1),
            nn.ReLU(),
        )
        self.dense = nn.Sequential(nn.Linear(len(_BINS) * _CHANNELS, _DENSE), nn.LayerNorm(_DENSE), nn.ReLU())
        self.letters, self.marks = nn.Linear(_DENSE, letters), nn.Linear(_DENSE, marks)
        self.from_letters, self.from_marks = nn.Linear(letters, 2 * _READER), nn.Linear(marks, 2 * _READER)
        self.reader = nn.LSTM(2 * _READER, _READER, 2, batch_first=True, bidirectional=True, dropout=0.1)
        self.head = nn.Linear(2 * _READER, shape.class_count)
        for attributes in (self.letters, self.marks):
            # The bias starts low, since a word has few of the attributes.
            nn.init.constant_(attributes.bias, -3)

    def maps(self, features: Tensor) -> Tensor:
        """features [batch, frames, size] -> [batch, frames, channels]."""
        maps: Tensor = self.convolutions(features.transpose(1, 2))
        return maps.transpose(1, 2)

    def attributes(self, pyramids: Tensor) -> tuple[Tensor, Tensor]:
        """pyramids [..., bins x channels] -> the logits of the letters' attributes and of the marks'."""
        dense = self.dense(pyramids)
        return self.letters(dense), self.marks(dense)

    def read(self, maps: Tensor) -> Tensor:
        """maps [batch, frames, channels] -> log probabilities [batch, frames, classes]."""
        letters, marks = self.attributes(sliding_pyramids(maps))
        sequence = self.from_letters(letters.sigmoid()) + self.from_marks(marks.sigmoid())
        logits: Tensor = self.head(self.reader(sequence)[0] + sequence)
        return logits.float().log_softmax(-1)

    def forward(self, strips: Tensor) -> tuple[Tensor, Tensor]:
        """strips [batch, 1, 40, columns] -> `read`'s output, and each whole strip's letters [batch, attributes]."""
        maps = self.maps(self.features(strips))
        frames = torch.ones_like(maps[:, :, 0], dtype=torch.long).sum(1)
        return self.read(maps), self.attributes(pyramid(maps, frames))[0].sigmoid()
