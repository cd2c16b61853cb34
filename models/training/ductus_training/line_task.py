"""Batches, loss and validation for the `line` recogniser."""

from collections.abc import Callable, Iterator

import numpy as np
import torch
from rapidfuzz.distance import Levenshtein
from torch import Tensor
from torch.nn.functional import cross_entropy, ctc_loss

from .agent import WINDOWS, advantages, bounded, policy_loss, windows_of
from .alphabet import Alphabet
from .augment import warp
from .geometry import NETWORK, Ink
from .line_network import COLUMNS_PER_FRAME, WRITING_KINDS, LineNetwork
from .line_samples import LineSamples, RealLine, Sample

_BATCH_COLUMNS = 9000
_POOL = 384
_SHORTCUT_WEIGHT = 0.25
_WRITING_WEIGHT = 0.03
_VALIDATION_LINES = 160


def _padded_width(strip: Ink) -> int:
    """Few distinct widths, so that the convolution library reuses its plans."""
    return -(-int(strip.shape[1]) // 32) * 32


def _frames(sample: Sample) -> int:
    return -(-int(sample.ink.shape[1]) // COLUMNS_PER_FRAME)


def batches_by_width(samples: list[Sample]) -> list[list[Sample]]:
    batches: list[list[Sample]] = [[]]
    for sample in sorted(samples, key=lambda sample: sample.ink.shape[1]):
        if batches[-1] and (len(batches[-1]) + 1) * _padded_width(sample.ink) > _BATCH_COLUMNS:
            batches.append([])
        batches[-1].append(sample)
    return batches


def stack(batch: list[Sample], device: torch.device) -> Tensor:
    """-> [batch, 1, rows, columns], padded with paper."""
    strips = np.zeros((len(batch), 1, NETWORK.rows, max(_padded_width(s.ink) for s in batch)), np.float32)
    for row, sample in zip(strips, batch, strict=True):
        row[0, :, : sample.ink.shape[1]] = sample.ink
    return torch.from_numpy(strips).to(device, memory_format=torch.channels_last)


class LineTask:
    def __init__(self, network: LineNetwork, alphabet: Alphabet, samples: LineSamples, held: list[RealLine]) -> None:
        self._network, self._alphabet, self._samples = network, alphabet, samples
        rng = np.random.default_rng(0)
        chosen = [held[i] for i in rng.permutation(len(held))[:_VALIDATION_LINES]]
        self._validation = [Sample(warp(line.ink, rng, 0), line.text) for line in chosen]

    def losses(self, rng: np.random.Generator, device: torch.device) -> Iterator[tuple[Tensor, int]]:
        pool = self._samples.draw(rng, _POOL)
        while True:
            batches, pool = batches_by_width(pool), []
            for i in rng.permutation(len(batches)):
                # Drawn a batch at a time, so that no step has to wait for a whole pool.
                pool += self._samples.draw(rng, len(batches[i]))
                yield self._loss(batches[i], device), len(batches[i])

    def _loss(self, batch: list[Sample], device: torch.device) -> Tensor:
        features = self._network.features(stack(batch, device))
        texts = [sample.text or "" for sample in batch]
        labels = torch.tensor([i for text in texts for i in self._alphabet.encode(text)], dtype=torch.long)
        frames, lengths = torch.tensor([_frames(s) for s in batch]), torch.tensor([len(text) for text in texts])
        has_text = torch.tensor([sample.text is not None for sample in batch], device=device)

        def ctc(log_probabilities: Tensor) -> Tensor:
            by_frame = log_probabilities.transpose(0, 1)
            losses = ctc_loss(by_frame, labels.to(device), frames, lengths, 0, "none", zero_infinity=True)
            return (losses * has_text).sum()

        states, memory = self._network.encode(features)
        shortcut = self._network.shortcut_head(features).float().log_softmax(-1)
        loss = self._reading_loss(states, memory, ctc) + _SHORTCUT_WEIGHT * ctc(shortcut)
        if self._network.writing_head is not None:
            loss = loss + _WRITING_WEIGHT * _writing_loss(self._network.writing_head(states).float(), batch)
        return loss / max(int(lengths.sum()), 200)

    def _reading_loss(self, states: Tensor, memory: Tensor, ctc: Callable[[Tensor], Tensor]) -> Tensor:
        network = self._network
        # One mask for both readings below, so that they differ in their windows alone.
        keep = network.dropout(states.new_ones(*states.shape[:2], 2 * states.shape[2]))
        if network.policy is None:
            return ctc(network.read(states, memory, network.windows(states), keep))
        explored = bounded(network.policy(states).softmax(-1))
        actions = torch.multinomial(explored.detach().view(-1, len(WINDOWS)), 1).view(states.shape[:2])
        sampled = network.read(states, memory, windows_of(actions), keep)
        with torch.no_grad():
            greedy = network.read(states, memory, network.windows(states), keep)
        loss = ctc(sampled)
        reinforce = policy_loss(explored, actions, advantages(loss, sampled, greedy))
        # Only its gradient means something, so its value stays out of the reported loss.
        return loss + reinforce - reinforce.detach()

    def validate(self, network: torch.nn.Module, device: torch.device) -> dict[str, float]:
        if not self._validation:
            return {}
        edits = 0
        for batch in batches_by_width(self._validation):
            paths = network(stack(batch, device)).argmax(-1).tolist()
            for path, sample in zip(paths, batch, strict=True):
                edits += Levenshtein.distance(
                    self._alphabet.collapse(path[: _frames(sample)]).strip(), sample.text or ""
                )
        return {"held-back CER": 100 * edits / sum(len(sample.text or "") for sample in self._validation)}


def _writing_loss(logits: Tensor, batch: list[Sample]) -> Tensor:
    """logits [batch, frames, kinds] -> the summed loss of the frames whose kind of writing is known."""
    kinds = torch.full(logits.shape[:2], -1, device=logits.device)
    for row, sample in zip(kinds, batch, strict=True):
        if sample.writing is not None:
            row[: _frames(sample)] = WRITING_KINDS.index(sample.writing)
    return cross_entropy(logits.transpose(1, 2), kinds, ignore_index=-1, reduction="sum")
