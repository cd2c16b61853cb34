"""The recurrent character language model that `spell` fuses with, and its training on text alone."""

from dataclasses import dataclass

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn.functional import cross_entropy
from torch.nn.utils.rnn import pad_sequence

from .alphabet import Alphabet
from .prose import Prose
from .task import Losses

BOUNDARY = 0
"""The class that stands before a text and ends it."""
PADDING = -1
LANGUAGE_SIZE = 320

_BATCH = 64
_LENGTHS = (1, 16, 32, 48, 48, 64, 64)


@dataclass(frozen=True)
class LanguageShape:
    class_count: int


class LanguageNetwork(nn.Module):
    def __init__(self, shape: LanguageShape) -> None:
        super().__init__()
        self.shape = shape
        self.embedding = nn.Embedding(shape.class_count, 48)
        self.recurrence = nn.LSTM(48, LANGUAGE_SIZE, batch_first=True)
        self.head = nn.Linear(LANGUAGE_SIZE, shape.class_count)

    def forward(self, previous: Tensor) -> Tensor:
        """previous [batch, steps] -> logits of the next classes [batch, steps, classes]."""
        logits: Tensor = self.head(self.recurrence(self.embedding(previous))[0])
        return logits.float()


def spelling(texts: list[str], alphabet: Alphabet, device: torch.device) -> tuple[Tensor, Tensor]:
    """-> for each step, the class before it and the class it should give; both [batch, longest + 1]."""
    rows = [torch.tensor([*alphabet.encode(text), BOUNDARY]) for text in texts]
    wanted = pad_sequence(rows, batch_first=True, padding_value=PADDING).to(device)
    return following(wanted.clamp(min=0)), wanted


def greedy_classes(scores: Tensor) -> list[list[int]]:
    """scores [batch, steps, classes] -> the likeliest class at each step, up to each text's end."""
    return [row[: [*row, BOUNDARY].index(BOUNDARY)] for row in scores.argmax(-1).tolist()]


def following(classes: Tensor) -> Tensor:
    """classes [batch, steps] -> the class before each."""
    return nn.functional.pad(classes[:, :-1], (1, 0), value=BOUNDARY)


class LanguageTask:
    def __init__(self, network: LanguageNetwork, alphabet: Alphabet, prose: Prose) -> None:
        self._network, self._alphabet, self._prose = network, alphabet, prose

    def losses(self, rng: np.random.Generator, device: torch.device) -> Losses:
        while True:
            length = int(rng.choice(_LENGTHS))
            previous, wanted = spelling([self._prose.line(rng, length) for _ in range(_BATCH)], self._alphabet, device)
            yield cross_entropy(self._network(previous).transpose(1, 2), wanted, ignore_index=PADDING), _BATCH

    def validate(self, network: nn.Module, device: torch.device) -> dict[str, float]:
        """Nothing is held back: a run sees too little of the text twice to learn it by heart."""
        return {}
