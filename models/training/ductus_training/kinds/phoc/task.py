"""Loss and validation for the `phoc` recogniser."""

from functools import lru_cache

import numpy as np
import torch
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits

from ductus_training.data.alphabet import Alphabet
from ductus_training.data.lines import RealLine
from ductus_training.fitting.batches import Batch, encoded_batches, held_back_error, validation_batches
from ductus_training.fitting.line_samples import LineSamples
from ductus_training.fitting.task import Losses

from .attributes import Attributes
from .network import PhocNetwork, pyramid

_ATTRIBUTE_WEIGHT = 0.3


class PhocTask:
    def __init__(self, network: PhocNetwork, alphabet: Alphabet, samples: LineSamples, held: list[RealLine]) -> None:
        self._network, self._alphabet, self._samples = network, alphabet, samples
        self._attributes = lru_cache(20_000)(Attributes(alphabet.characters).of)
        self._validation = validation_batches(held)

    def losses(self, rng: np.random.Generator, device: torch.device) -> Losses:
        for batch, features in encoded_batches(self._network, self._samples, rng, device):
            maps = self._network.maps(features)
            loss = batch.ctc(self._network.read(maps), self._alphabet)
            yield (loss + _ATTRIBUTE_WEIGHT * self._attribute_loss(batch, maps)) / batch.size, len(batch)

    def _attribute_loss(self, batch: Batch, maps: Tensor) -> Tensor:
        """The attributes' loss, summed over the samples that are single words."""
        words = [i for i, text in enumerate(batch.texts) if " " not in text]
        if not words:
            return maps.new_zeros(())
        frames = torch.tensor(batch.frames, device=maps.device)[words]
        logits = torch.cat(self._network.attributes(pyramid(maps[words], frames)), 1).float()
        wanted = torch.from_numpy(np.stack([self._attributes(batch[i].text or "") for i in words]))
        return binary_cross_entropy_with_logits(logits, wanted.to(maps.device), reduction="sum")

    def validate(self, network: torch.nn.Module, device: torch.device) -> dict[str, float]:
        readings = [batch.greedy_texts(network(batch.strips(device))[0], self._alphabet) for batch in self._validation]
        return held_back_error(self._validation, readings)
