"""Trains the language network on text alone."""

import numpy as np
import torch
from torch import nn
from torch.nn.functional import cross_entropy

from ductus_training.data.alphabet import Alphabet
from ductus_training.fitting.task import Losses
from ductus_training.networks.spelling import PADDING, spelling
from ductus_training.synthetic.prose import Prose

from .network import LanguageNetwork

_BATCH = 64
_LENGTHS = (1, 16, 32, 48, 48, 64, 64)


class LanguageTask:
    def __init__(self, network: LanguageNetwork, alphabet: Alphabet, prose: Prose) -> None:
        self._network, self._alphabet, self._prose = network, alphabet, prose

    def losses(self, rng: np.random.Generator, device: torch.device) -> Losses:
        while True:
            length = int(rng.choice(_LENGTHS))
            previous, wanted = spelling([self._prose.line(rng, length) for _ in range(_BATCH)], self._alphabet, device)
            yield cross_entropy(self._network(previous).transpose(1, 2), wanted, ignore_index=PADDING), _BATCH

    def validate(self, network: nn.Module, device: torch.device) -> dict[str, float]:
        """Reports no figure. No text is held back, since a run sees too little of it twice to learn it by heart."""
        return {}
