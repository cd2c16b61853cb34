"""Loss and validation for the `paragraph` recogniser."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits, pad, smooth_l1_loss

from ductus_training.data.alphabet import Alphabet
from ductus_training.fitting.batches import Batch, held_back_error
from ductus_training.fitting.line_samples import Sample
from ductus_training.fitting.task import Losses, Progress
from ductus_training.kinds.line.task import line_loss
from ductus_training.networks.encoder import COLUMNS_PER_FRAME

from .network import BAND, BAND_ABOVE, PLACE_COLUMNS, PLACE_ROWS, EncodedRegion, ParagraphNetwork
from .regions import Region, RegionLine, RegionSamples
from .targets import Step, steps_of, text_size_map

_MIN_ROWS, _MAX_ROWS = 96, 1280
"""The heights of a region of two lines and of a whole page."""
_CURRICULUM_SHARE = 0.5
_ANY_SIZE_SHARE = 0.15
_STEPS_A_BATCH = 20
_MAX_ATTENDED_ROWS = 7000
_LINES_READ = 12
_SLACK_ROWS = 2
_VALIDATION_BATCHES, _VALIDATION_ROWS = 6, 384


class _Attended(NamedTuple):
    steps: list[Step]
    owners: list[int]
    """The region of each step."""
    scores: Tensor
    going: Tensor


@dataclass
class ParagraphTask:
    """The attention is told where the baselines are. The paper does without, but needs many times the training."""

    network: ParagraphNetwork
    alphabet: Alphabet
    samples: RegionSamples
    held: RegionSamples | None
    progress: Progress
    grows: bool = True
    """Whether regions start at two lines."""

    def losses(self, rng: np.random.Generator, device: torch.device) -> Losses:
        while True:
            grown = min(1, self.progress.share / _CURRICULUM_SHARE) if self.grows else 1
            rows = _MIN_ROWS * (_MAX_ROWS / _MIN_ROWS) ** (grown * rng.beta(1.6, 1.6))
            any_size = rng.random() < _ANY_SIZE_SHARE
            regions = self.samples.any_size_batch(rng) if any_size else self.samples.batch(rng, round(rows / 96) * 96)
            encoded = _encode(self.network, regions, device)
            loss = _text_size_loss(encoded.text_sizes, regions)
            if not any_size:
                attended = _attend(self.network, encoded, regions, rng)
                loss = loss + _attention_loss(attended)
                if not self.network.frozen and (read := self._read(self.network, encoded, regions, attended)):
                    loss = loss + line_loss(self.network, self.alphabet, *read)[0]
            yield loss, len(regions)

    def _read(
        self, network: ParagraphNetwork, encoded: EncodedRegion, regions: list[Region], attended: _Attended
    ) -> tuple[Batch, Tensor] | None:
        """Some lines that lie whole in their region, and their features as the attention collapses them."""
        weights = network.weights(attended.scores)
        batch = Batch()
        lines: list[Tensor] = []
        for i, (step, owner) in enumerate(zip(attended.steps, attended.owners, strict=True)):
            for line in step.lines:
                text = line.text and self.alphabet.spell(line.text)
                known = text or line.writing == "foreign"
                if known and len(step.lines) == 1 and len(lines) < _LINES_READ and _is_whole(line, regions[owner]):
                    lines.append(_collapsed(network, encoded.features[owner], weights[i], line))
                    blank = np.empty((0, lines[-1].shape[3] * COLUMNS_PER_FRAME), np.float32)
                    batch.append(Sample(blank, text, line.writing))
        if not lines:
            return None
        padded = torch.cat([pad(line, (0, max(batch.frames) - line.shape[3])) for line in lines])
        return batch, network.frames(padded.contiguous(memory_format=torch.channels_last))

    def validate(self, network: torch.nn.Module, device: torch.device) -> dict[str, float]:
        """Measures single steps, each of which is given the true steps before it."""
        assert isinstance(network, ParagraphNetwork)
        if self.held is None:
            return {}
        rng = np.random.default_rng(0)
        batches, readings, hits = [], [], []
        for _ in range(_VALIDATION_BATCHES):
            regions = self.held.batch(rng, _VALIDATION_ROWS)
            encoded = _encode(network, regions, device)
            attended = _attend(network, encoded, regions, rng)
            wanted = _stack([step.wanted for step in attended.steps], device)
            hits.append(((attended.scores.argmax(1) - wanted.argmax(1)).abs() <= _SLACK_ROWS)[wanted.sum(1) > 0])
            if read := self._read(network, encoded, regions, attended):
                batches.append(read[0])
                readings.append(read[0].greedy_texts(network.outputs(read[1])[0], self.alphabet))
        return {"held-back places hit": 100 * torch.cat(hits).float().mean().item()} | held_back_error(
            batches, readings
        )


def _stack(arrays: list[np.ndarray], device: torch.device) -> Tensor:
    return torch.from_numpy(np.stack(arrays)).to(device)


def _encode(network: ParagraphNetwork, regions: list[Region], device: torch.device) -> EncodedRegion:
    return network.encode_region(_stack([region.darkness for region in regions], device)[:, None])


def _attend(
    network: ParagraphNetwork, encoded: EncodedRegion, regions: list[Region], rng: np.random.Generator
) -> _Attended:
    """Runs the attention. Each step is given the true steps before it, so all steps run as one batch."""
    most = -(-min(_STEPS_A_BATCH, _MAX_ATTENDED_ROWS // len(regions[0].darkness)) // len(regions))
    chosen = [(step, i) for i, region in enumerate(regions) for step in steps_of(region, rng, most)]
    steps, owners = [step for step, _ in chosen], [owner for _, owner in chosen]
    device = encoded.keys.device
    previous, covered = _stack([s.previous for s in steps], device), _stack([s.covered for s in steps], device)
    return _Attended(steps, owners, *network.attend(encoded.keys[owners], encoded.content[owners], previous, covered))


def _attention_loss(attended: _Attended) -> Tensor:
    wanted = _stack([step.wanted for step in attended.steps], attended.scores.device)
    going = attended.going.new_tensor([step.going for step in attended.steps])
    placing = -(wanted * attended.scores.log_softmax(1)).sum(1).mean()
    return placing + 0.3 * binary_cross_entropy_with_logits(attended.going, going)


def _text_size_loss(text_sizes: Tensor, regions: list[Region]) -> Tensor:
    wanted = _stack([text_size_map(region) for region in regions], text_sizes.device)
    written = wanted[:, :1]
    sizes = (smooth_l1_loss(text_sizes[:, 1:], wanted[:, 1:], reduction="none", beta=0.1) * written).sum()
    return binary_cross_entropy_with_logits(text_sizes[:, :1], written) + sizes / (written.sum() + 20)


def _is_whole(line: RegionLine, region: Region) -> bool:
    rows, columns = region.darkness.shape
    return bool((line.baseline.min(0) > (4, 20)).all() and (line.baseline.max(0) < (columns - 4, rows - 8)).all())


def _collapsed(network: ParagraphNetwork, features: Tensor, weights: Tensor, line: RegionLine) -> Tensor:
    """Collapses only the rows and columns near a line, since the weights elsewhere are nearly 0."""
    (left, top), (right, bottom) = line.baseline.min(0), line.baseline.max(0)
    first, last = max(0, round(left / PLACE_COLUMNS - 1)), min(weights.shape[1], round(right / PLACE_COLUMNS + 1))
    high, low = max(0, int(top / PLACE_ROWS) - 3), min(len(weights), int(bottom / PLACE_ROWS) + 4)
    frames = PLACE_COLUMNS // COLUMNS_PER_FRAME
    begin, end = high - BAND_ABOVE, low - BAND_ABOVE + BAND - 1
    near = features[None, :, max(0, begin) : end, first * frames : last * frames]
    near = pad(near, (0, 0, max(0, -begin), max(0, end - features.shape[1])))
    return network.collapse(near, weights[None, high:low, first:last])
