"""Loss and validation for the `spell` recogniser."""

from dataclasses import dataclass

import numpy as np
import torch
from torch import Tensor
from torch.nn.functional import cross_entropy

from ductus_training.data.alphabet import Alphabet
from ductus_training.data.forced_alignment import character_frames
from ductus_training.data.lines import RealLine
from ductus_training.fitting.batches import Batch, encoded_batches, held_back_error, validation_batches
from ductus_training.fitting.line_samples import LineSamples
from ductus_training.fitting.task import Losses
from ductus_training.networks.spelling import PADDING, following, spelling

from .network import FRAMES_PER_PLACE, SpellNetwork

_CTC_WEIGHT = 0.3
_ALIGNMENT_WEIGHT = 0.5
_LEEWAY_PLACES = 0.7


@dataclass
class SpellTask:
    network: SpellNetwork
    alphabet: Alphabet
    samples: LineSamples
    held: list[RealLine]
    multinomial: float = 0
    """The share of the decoder's inputs that are drawn from its own output instead of the truth."""

    def losses(self, rng: np.random.Generator, device: torch.device) -> Losses:
        for batch, features in encoded_batches(self.network, self.samples, rng, device):
            yield self._loss(batch, features), len(batch)

    def _loss(self, batch: Batch, features: Tensor) -> Tensor:
        memory = self.network.remember(features)
        previous, wanted = spelling(batch.texts, self.alphabet, features.device)
        logits, attention = self.network.spell(memory, self._drawn(memory, previous) if self.multinomial else previous)
        smoothing = self.network.shape.label_smoothing
        loss = cross_entropy(
            logits.transpose(1, 2), wanted, ignore_index=PADDING, reduction="sum", label_smoothing=smoothing
        )
        loss = loss + _CTC_WEIGHT * batch.ctc(self.network.ctc_output(memory), self.alphabet)
        shortcut = self.network.shortcut_head(features).float().log_softmax(-1)
        if self.network.lstms or not self.network.frozen:
            loss = loss + _CTC_WEIGHT * batch.ctc(shortcut, self.alphabet)
        labels, lengths = wanted.clamp(min=0).cpu().numpy(), [len(text) for text in batch.texts]
        frames = character_frames(shortcut.detach().cpu().numpy(), labels, batch.frames, lengths)
        places = torch.from_numpy(frames).to(features.device) / FRAMES_PER_PLACE
        return (loss + _ALIGNMENT_WEIGHT * alignment_loss(attention, places)) / batch.size

    @torch.no_grad()
    def _drawn(self, memory: Tensor, previous: Tensor) -> Tensor:
        """Draws inputs from the decoder's own output in one pass. The papers draw step by step, which is slower."""
        probabilities = self.network.spell(memory, previous)[0].softmax(-1)
        drawn = following(torch.multinomial(probabilities.flatten(0, 1), 1).view(previous.shape))
        return torch.where(torch.rand(previous.shape, device=previous.device) < self.multinomial, drawn, previous)

    def validate(self, network: torch.nn.Module, device: torch.device) -> dict[str, float]:
        assert isinstance(network, SpellNetwork)
        batches = validation_batches(self.held)
        readings = [[self.alphabet.decode(row) for row in network.greedy(batch.strips(device))] for batch in batches]
        return held_back_error(batches, readings)


def alignment_loss(attention: Tensor, places: Tensor) -> Tensor:
    """The cost of attending away from where CTC on the CNN finds each character. The papers have no such loss, but in
    a short run the attention otherwise learns to count its way along instead of looking.

    attention [batch, steps, places]; places [batch, steps], NaN where there is no character -> a sum.
    """
    known = ~places.isnan()
    distance = torch.arange(attention.shape[2], device=attention.device) + 0.5 - places[known][:, None]
    return -((attention[known] * (-0.5 * (distance / _LEEWAY_PLACES) ** 2).exp()).sum(1) + 1e-4).log().sum()
