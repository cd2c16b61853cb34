"""Groups samples into batches, and runs the encoder on them."""

from collections import deque
from collections.abc import Iterator

import numpy as np
import torch
from rapidfuzz.distance import Levenshtein
from torch import Tensor
from torch.nn.functional import ctc_loss

from ductus_training.data.alphabet import Alphabet
from ductus_training.data.augment import warp
from ductus_training.data.geometry import NETWORK, Ink
from ductus_training.data.lines import RealLine
from ductus_training.networks.encoder import COLUMNS_PER_FRAME, StripNetwork

from .line_samples import BATCH_COLUMNS, LineSamples, Sample

_POOL = 384
_VALIDATION_LINES = 160
_CACHED_BATCHES = 250
_USES_OF_CACHED = 2.5


class Batch(list[Sample]):
    @property
    def texts(self) -> list[str]:
        return [sample.text or "" for sample in self]

    @property
    def frames(self) -> list[int]:
        """The number of frames of each sample, without its padding."""
        return [-(-int(sample.ink.shape[1]) // COLUMNS_PER_FRAME) for sample in self]

    @property
    def size(self) -> int:
        """The divisor of a summed loss: the number of characters, unless they are very few."""
        return max(sum(map(len, self.texts)), 200)

    def strips(self, device: torch.device) -> Tensor:
        """-> [batch, 1, rows, columns], padded with paper."""
        strips = np.zeros((len(self), 1, NETWORK.rows, max(_padded_width(s.ink) for s in self)), np.float32)
        for row, sample in zip(strips, self, strict=True):
            row[0, :, : sample.ink.shape[1]] = sample.ink
        return torch.from_numpy(strips).to(device, memory_format=torch.channels_last)

    def ctc(self, log_probabilities: Tensor, alphabet: Alphabet) -> Tensor:
        """log_probabilities [batch, frames, classes] -> the summed loss of the samples that have a text."""
        return self.ctc_losses(log_probabilities, alphabet).sum()

    def ctc_losses(self, log_probabilities: Tensor, alphabet: Alphabet) -> Tensor:
        """log_probabilities [batch, frames, classes] -> each sample's loss [batch], 0 for one with no text."""
        device = log_probabilities.device
        labels = torch.tensor(alphabet.encode("".join(self.texts)), dtype=torch.long, device=device)
        frames, lengths = torch.tensor(self.frames), torch.tensor([len(text) for text in self.texts])
        losses = ctc_loss(log_probabilities.transpose(0, 1), labels, frames, lengths, 0, "none", zero_infinity=True)
        return losses * torch.tensor([sample.text is not None for sample in self], device=device)

    def greedy_texts(self, log_probabilities: Tensor, alphabet: Alphabet) -> list[str]:
        """log_probabilities [batch, frames, classes] of CTC."""
        paths = log_probabilities.argmax(-1).tolist()
        return [alphabet.collapse(path[:frames]).strip() for path, frames in zip(paths, self.frames, strict=True)]


def _padded_width(strip: Ink) -> int:
    """Rounds the width up to one of a few values, so that the convolution library reuses its plans."""
    return -(-int(strip.shape[1]) // 32) * 32


def batches_by_width(samples: list[Sample], columns: int = BATCH_COLUMNS) -> list[Batch]:
    batches: list[Batch] = []
    for sample in sorted(samples, key=lambda sample: sample.ink.shape[1]):
        if not batches or (len(batches[-1]) + 1) * _padded_width(sample.ink) > columns:
            batches.append(Batch())
        batches[-1].append(sample)
    return batches


def fresh_batches(samples: LineSamples, rng: np.random.Generator) -> Iterator[Batch]:
    size = round(_POOL / max(0.25, 1 - samples.word_share))
    pool = samples.draw(rng, size)
    while True:
        batches, pool = batches_by_width(pool, samples.batch_columns), []
        for i in rng.permutation(len(batches)):
            # Samples are drawn a batch at a time, so that no step has to wait for a whole pool.
            pool += samples.draw(rng, len(batches[i]))
            yield batches[i]


def encoded_batches(
    network: StripNetwork, samples: LineSamples, rng: np.random.Generator, device: torch.device
) -> Iterator[tuple[Batch, Tensor]]:
    """Yields batches and their features without end. A frozen encoder's features are cached and used again."""
    cache: deque[tuple[Batch, Tensor]] = deque(maxlen=_CACHED_BATCHES)
    for batch in fresh_batches(samples, rng):
        encoded = batch, network.features(batch.strips(device))
        yield encoded
        if network.frozen:
            cache.append(encoded)
            while len(cache) > _CACHED_BATCHES / 5 and rng.random() > 1 / _USES_OF_CACHED:
                yield cache[rng.integers(len(cache))]


def validation_batches(held: list[RealLine]) -> list[Batch]:
    rng = np.random.default_rng(0)
    chosen = [held[i] for i in rng.permutation(len(held))[:_VALIDATION_LINES]]
    return batches_by_width([Sample(warp(line.ink, rng, 0), line.text) for line in chosen])


def greedy_error(
    network: torch.nn.Module, batches: list[Batch], alphabet: Alphabet, device: torch.device
) -> dict[str, float]:
    """The `held_back_error` of a network that gives CTC's log probabilities."""
    return held_back_error(batches, [batch.greedy_texts(network(batch.strips(device)), alphabet) for batch in batches])


def held_back_error(batches: list[Batch], readings: list[list[str]]) -> dict[str, float]:
    """The CER on the batches, as a figure to report. The result is empty if there are no batches."""
    pairs = [pair for b, read in zip(batches, readings, strict=True) for pair in zip(b.texts, read, strict=True)]
    edits = sum(Levenshtein.distance(*pair) for pair in pairs)
    return {"held-back CER": 100 * edits / sum(len(truth) for truth, _ in pairs)} if pairs else {}
