"""Batches, loss and validation for the `line` recogniser."""

from collections.abc import Iterator

import numpy as np
import torch
from rapidfuzz.distance import Levenshtein
from torch import Tensor
from torch.nn.functional import ctc_loss

from .alphabet import Alphabet
from .augment import warp
from .geometry import NETWORK, Ink
from .line_network import COLUMNS_PER_FRAME, WINDOWS, LineNetwork
from .line_samples import LineSamples, RealLine

_BATCH_COLUMNS = 9000
_POOL = 384
_SHORTCUT_WEIGHT = 0.25
_VALIDATION_LINES = 160

Sample = tuple[Ink, str]


def _padded_width(strip: Ink) -> int:
    """Few distinct widths, so that the convolution library reuses its plans."""
    return -(-int(strip.shape[1]) // 32) * 32


def batches_by_width(samples: list[Sample]) -> list[list[Sample]]:
    batches: list[list[Sample]] = [[]]
    for sample in sorted(samples, key=lambda sample: sample[0].shape[1]):
        if batches[-1] and (len(batches[-1]) + 1) * _padded_width(sample[0]) > _BATCH_COLUMNS:
            batches.append([])
        batches[-1].append(sample)
    return batches


def stack(batch: list[Sample], device: torch.device) -> Tensor:
    """-> [batch, 1, rows, columns], padded with paper."""
    strips = np.zeros((len(batch), 1, NETWORK.rows, max(_padded_width(strip) for strip, _ in batch)), np.float32)
    for row, (strip, _) in zip(strips, batch, strict=True):
        row[0, :, : strip.shape[1]] = strip
    return torch.from_numpy(strips).to(device, memory_format=torch.channels_last)


class LineTask:
    def __init__(self, network: LineNetwork, alphabet: Alphabet, samples: LineSamples, held: list[RealLine]) -> None:
        self._network, self._alphabet, self._samples = network, alphabet, samples
        rng = np.random.default_rng(0)
        chosen = [held[i] for i in rng.permutation(len(held))[:_VALIDATION_LINES]]
        self._validation = [(warp(line.ink, rng, 0), line.text) for line in chosen]

    def losses(self, rng: np.random.Generator, device: torch.device) -> Iterator[tuple[Tensor, int]]:
        while True:
            batches = batches_by_width(self._samples.draw(rng, _POOL))
            for i in rng.permutation(len(batches)):
                yield self._loss(batches[i], device), len(batches[i])

    def _loss(self, batch: list[Sample], device: torch.device) -> Tensor:
        features = self._network.features(stack(batch, device))
        windows = torch.tensor(WINDOWS, device=device)[torch.randint(len(WINDOWS), features.shape[:2], device=device)]
        labels = torch.tensor([i for _, text in batch for i in self._alphabet.encode(text)], dtype=torch.long)
        frames = [-(-strip.shape[1] // COLUMNS_PER_FRAME) for strip, _ in batch]
        lengths = [len(text) for _, text in batch]

        def ctc(log_probabilities: Tensor) -> Tensor:
            by_frame = log_probabilities.transpose(0, 1)
            return ctc_loss(
                by_frame, labels.to(device), torch.tensor(frames), torch.tensor(lengths), 0, "sum", zero_infinity=True
            )

        shortcut = self._network.shortcut_head(features).float().log_softmax(-1)
        return (ctc(self._network.read(features, windows)) + _SHORTCUT_WEIGHT * ctc(shortcut)) / max(sum(lengths), 200)

    def validate(self, network: torch.nn.Module, device: torch.device) -> dict[str, float]:
        if not self._validation:
            return {}
        edits = 0
        for batch in batches_by_width(self._validation):
            paths = network(stack(batch, device)).argmax(-1).tolist()
            for path, (strip, text) in zip(paths, batch, strict=True):
                frames = -(-strip.shape[1] // COLUMNS_PER_FRAME)
                edits += Levenshtein.distance(self._alphabet.collapse(path[:frames]).strip(), text)
        return {"held-back CER": 100 * edits / sum(len(text) for _, text in self._validation)}
