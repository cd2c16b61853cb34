"""Loss and validation for the `line` recogniser."""

import numpy as np
import torch
from torch import Tensor
from torch.nn.functional import cross_entropy

from ductus_training.data.alphabet import Alphabet
from ductus_training.data.lines import WRITING_KINDS, RealLine
from ductus_training.fitting.batches import Batch, encoded_batches, greedy_error, validation_batches
from ductus_training.fitting.line_samples import LineSamples
from ductus_training.fitting.task import Losses

from .agent import WINDOWS, advantages, bounded, policy_loss, windows_of
from .network import LineNetwork

_SHORTCUT_WEIGHT = 0.25
_WRITING_WEIGHT = 0.03


class LineTask:
    def __init__(self, network: LineNetwork, alphabet: Alphabet, samples: LineSamples, held: list[RealLine]) -> None:
        self._network, self._alphabet, self._samples = network, alphabet, samples
        self._validation = validation_batches(held)

    def losses(self, rng: np.random.Generator, device: torch.device) -> Losses:
        for batch, features in encoded_batches(self._network, self._samples, rng, device):
            loss, sample_losses = line_loss(self._network, self._alphabet, batch, features)
            self._samples.record(batch, sample_losses.tolist())
            yield loss, len(batch)

    def validate(self, network: torch.nn.Module, device: torch.device) -> dict[str, float]:
        return greedy_error(network, self._validation, self._alphabet, device)


def line_loss(network: LineNetwork, alphabet: Alphabet, batch: Batch, features: Tensor) -> tuple[Tensor, Tensor]:
    """-> the loss to minimise, and each sample's CTC loss [batch]."""
    states, memory = network.encode(features)
    shortcut = network.shortcut_head(features).float().log_softmax(-1)
    loss, sample_losses = _reading_loss(network, alphabet, states, memory, batch)
    loss = loss + _SHORTCUT_WEIGHT * batch.ctc(shortcut, alphabet)
    if network.writing_head is not None:
        loss = loss + _WRITING_WEIGHT * _writing_loss(network.writing_head(states).float(), batch)
    return loss / batch.size, sample_losses.detach()


def _reading_loss(
    network: LineNetwork, alphabet: Alphabet, states: Tensor, memory: Tensor, batch: Batch
) -> tuple[Tensor, Tensor]:
    # One mask for both readings below, so that they differ in their windows alone.
    keep = network.dropout.mask((*states.shape[:2], 2 * states.shape[2]), states)
    if network.policy is None:
        losses = batch.ctc_losses(network.read(states, memory, network.windows(states), keep), alphabet)
        return losses.sum(), losses
    explored = bounded(network.policy(states).softmax(-1))
    actions = torch.multinomial(explored.detach().view(-1, len(WINDOWS)), 1).view(states.shape[:2])
    sampled = network.read(states, memory, windows_of(actions), keep)
    with torch.no_grad():
        greedy = network.read(states, memory, network.windows(states), keep)
    losses = batch.ctc_losses(sampled, alphabet)
    # CTC's backward pass is slow, so its one result serves both the reader and the policy.
    (gradient,) = torch.autograd.grad(losses.sum(), sampled)
    surrogate = (sampled * gradient).sum() + policy_loss(explored, actions, advantages(gradient, sampled, greedy))
    # Only the surrogate's gradient means something, so its value stays out of the reported loss.
    return losses.sum().detach() + (surrogate - surrogate.detach()), losses


def _writing_loss(logits: Tensor, batch: Batch) -> Tensor:
    """logits [batch, frames, kinds] -> the summed loss of the frames whose kind of writing is known."""
    known = WRITING_KINDS[: logits.shape[2]]
    kinds = torch.full(logits.shape[:2], -1, device=logits.device)
    for row, sample, frames in zip(kinds, batch, batch.frames, strict=True):
        # A head with no class for marks that are no writing learns them as print.
        writing = "print" if sample.writing == "none" and "none" not in known else sample.writing
        if writing in known:
            row[:frames] = known.index(writing)
    return cross_entropy(logits.transpose(1, 2), kinds, ignore_index=-1, reduction="sum")
