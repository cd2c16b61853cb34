"""Texts as sequences of classes, for networks that emit a character a step."""

import torch
from torch import Tensor, nn
from torch.nn.utils.rnn import pad_sequence

from ductus_training.data.alphabet import Alphabet

BOUNDARY = 0
"""The class that stands before a text and ends it."""
PADDING = -1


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
