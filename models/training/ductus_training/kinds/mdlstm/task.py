"""Loss and validation for the `mdlstm` recogniser."""

import numpy as np
import torch

from ductus_training.data.alphabet import Alphabet
from ductus_training.data.lines import RealLine
from ductus_training.fitting.batches import fresh_batches, greedy_error, validation_batches
from ductus_training.fitting.line_samples import LineSamples
from ductus_training.fitting.task import Losses

from .network import MdlstmNetwork


class MdlstmTask:
    def __init__(self, network: MdlstmNetwork, alphabet: Alphabet, samples: LineSamples, held: list[RealLine]) -> None:
        self._network, self._alphabet, self._samples = network, alphabet, samples
        self._validation = validation_batches(held)

    def losses(self, rng: np.random.Generator, device: torch.device) -> Losses:
        for batch in fresh_batches(self._samples, rng):
            yield batch.ctc(self._network(batch.strips(device)), self._alphabet) / batch.size, len(batch)

    def validate(self, network: torch.nn.Module, device: torch.device) -> dict[str, float]:
        return greedy_error(network, self._validation, self._alphabet, device)
