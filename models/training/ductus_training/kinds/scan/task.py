"""Loss and validation for the `scan` recogniser, on stacks of one to three lines."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import torch
from rapidfuzz.distance import Levenshtein
from torch import Tensor
from torch.nn.functional import nll_loss, pad

from ductus_training.data.alphabet import Alphabet
from ductus_training.data.forced_alignment import character_frames
from ductus_training.data.geometry import NETWORK
from ductus_training.data.lines import RealLine
from ductus_training.fitting.batches import Batch, validation_batches
from ductus_training.fitting.line_samples import LineSamples, Sample
from ductus_training.fitting.task import Losses, Progress
from ductus_training.networks.encoder import COLUMNS_PER_FRAME
from ductus_training.networks.spelling import PADDING, greedy_classes, spelling

from .network import BAND_STEP, SPARE_COLUMNS, STATE, EncodedImage, ScanNetwork

TRUNCATION = 30
"""Steps that a gradient runs back through, as in the paper."""
_FIRST_CHARACTERS, _LAST_CHARACTERS = 50, 200
_SHORTEST_LINE, _LONGEST_LINE = 10, 70
_CURRICULUM_SHARE = 0.6
_BATCH_COLUMNS = 3600
_GUIDED_COLUMNS = 45_000
_USES = 3
_ALIGNMENT_WEIGHT = 0.5
_TURN_EMPHASIS = 5
_MIN_HIT = 0.25
_VALIDATION_PAIRS = 8


class _Stacks(NamedTuple):
    images: Tensor
    wanted: Tensor
    """[batch, steps]"""
    places: Tensor
    """[batch, steps, 2]: the frame and row of each character."""
    turns: Tensor
    """[batch, steps]: true where a line begins or ends."""


@dataclass
class ScanTask:
    """The paper's two curricula: short texts are drawn first, and only a growing beginning of each is learnt.

    The attention is also drawn to where the encoder's CTC finds each character.
    """

    network: ScanNetwork
    alphabet: Alphabet
    samples: LineSamples
    held: list[RealLine]
    progress: Progress
    grows: bool
    """Whether the curricula apply."""
    guided: float
    """The share of the run in which each step is given the true attention before it, so that all run at once."""

    def losses(self, rng: np.random.Generator, device: torch.device) -> Losses:
        while True:
            grown = min(1, self.progress.share / _CURRICULUM_SHARE) if self.grows else 1
            stacks = self._stacks(rng, grown, device)
            learnt = round(_FIRST_CHARACTERS + grown * (_LAST_CHARACTERS - _FIRST_CHARACTERS))
            stacks = _Stacks(stacks.images, *(part[:, :learnt] for part in stacks[1:]))
            encodings = self._encodings(stacks.images)
            if self.progress.share < self.guided:
                yield from ((self._guided(next(encodings), stacks), len(stacks.images)) for _ in range(_USES))
            else:
                yield from self._free(encodings, stacks)

    def _encodings(self, images: Tensor) -> Iterator[EncodedImage]:
        """Encodes the stacks anew for each loss, since the weights change between losses."""
        maps = self.network.class_maps(images)
        while True:
            yield self.network.encode(maps)
            maps = maps if self.network.frozen else self.network.class_maps(images)

    def _guided(self, encoded: EncodedImage, stacks: _Stacks) -> Tensor:
        network, batch = self.network, len(stacks.images)
        true = _nearness(stacks.places + 0.25 * torch.randn_like(stacks.places), encoded.content)
        true = (true * (2 + torch.rand_like(true[..., :1]) * 4)).softmax(2)
        states = network.state(network.glimpses(encoded.features, true))[0].float()
        urgency = (stacks.wanted != PADDING) * (1 + _TURN_EMPHASIS * stacks.turns) + 1e-9
        count = min(stacks.wanted.shape[1], max(4, _GUIDED_COLUMNS // batch // stacks.images.shape[3]))
        chosen = torch.arange(batch, device=true.device)[:, None], torch.multinomial(urgency, count)
        previous, before = (pad(steps, (0, 0, 1, 0))[chosen].flatten(0, 1) for steps in (true, states))
        keys, content = (part.repeat_interleave(count, 0) for part in (encoded.keys, encoded.content))
        attention = network.attend(keys, content, previous.view_as(content), before).unflatten(0, (batch, count))
        scores = network.decode(network.glimpses(encoded.features, attention.exp()), states[chosen])
        # The states have seen the true glimpses, so the decoder learns from every step at little cost.
        taught = network.decode(network.glimpses(encoded.features, true), states)
        loss = _loss(scores, attention, stacks.wanted[chosen], _nearness(stacks.places[chosen], encoded.content))
        return loss + nll_loss(taught.transpose(1, 2), stacks.wanted, ignore_index=PADDING)

    def _free(self, encodings: Iterator[EncodedImage], stacks: _Stacks) -> Losses:
        """The loss on the network's own attention. A missed character is corrected, or all later steps would slip."""
        previous, state = None, stacks.images.new_zeros(len(stacks.images), 2 * STATE)
        for wanted, places in zip(stacks.wanted.split(TRUNCATION, 1), stacks.places.split(TRUNCATION, 1), strict=True):
            encoded, steps = next(encodings), []
            nearness = _nearness(places, encoded.content)
            previous = torch.zeros_like(encoded.content) if previous is None else previous.detach()
            for near in nearness.unbind(1):
                scores, attention, state = self.network.step(encoded, previous, state)
                hit = (attention + near).logsumexp(1, keepdim=True).exp() > _MIN_HIT
                previous = torch.where(hit, attention.exp(), (4 * near).softmax(1)).view_as(previous)
                steps.append((scores, attention))
            all_scores, attentions = (torch.stack(part, 1) for part in zip(*steps, strict=True))
            yield _loss(all_scores, attentions, wanted, nearness), len(wanted)
            state = state.detach()

    def _stacks(self, rng: np.random.Generator, grown: float, device: torch.device) -> _Stacks:
        """Lines one above another. A line break is a space, found just before the next line's start."""
        longest = _SHORTEST_LINE + (_LONGEST_LINE - _SHORTEST_LINE) * grown * rng.random()
        count = 1 + rng.choice(3, p=[0.15, 0.85 - 0.2 * grown, 0.2 * grown])
        batch = max(2, round(_BATCH_COLUMNS / count / (longest + 4) / NETWORK.pitch))
        lines = self._lines(rng, batch * count, longest)
        strips = lines.strips(device)
        labels = spelling(lines.texts, self.alphabet, device)[1].clamp(min=0).cpu().numpy()
        with torch.no_grad():
            emitted = self.network.reader(strips).cpu().numpy()
        frames = character_frames(emitted, labels, lines.frames, [len(text) for text in lines.texts])
        images = strips.new_zeros(batch, 1, count * NETWORK.rows + BAND_STEP, strips.shape[3] + SPARE_COLUMNS)
        texts = [" ".join(lines.texts[i : i + count]) for i in range(0, len(lines), count)]
        wanted = spelling(texts, self.alphabet, device)[1]
        places, turns = np.zeros((*wanted.shape, 2), np.float32), np.zeros(wanted.shape, bool)
        for i in range(batch):
            step = 0
            for j, drop in enumerate(np.sort(rng.integers(BAND_STEP + 1, size=count) * (rng.random() < 0.7))):
                at, top, indent = i * count + j, j * NETWORK.rows + drop, rng.integers(9) * (rng.random() < 0.5)
                left = indent * COLUMNS_PER_FRAME
                images[i, :, top : top + NETWORK.rows, left : left + strips.shape[3]] = strips[at]
                own = np.nan_to_num(frames[at, : len(lines.texts[at])]) - 0.5 + indent
                own = np.concatenate([[max(0, own[0] - 2)] * (j > 0), own, [own[-1] + 3] * (j == count - 1)])
                places[i, step : step + len(own)] = np.column_stack([own, np.full(len(own), top / BAND_STEP)])
                turns[i, [step, step + len(own) - 1]] = True
                step += len(own)
        return _Stacks(images, wanted, torch.from_numpy(places).to(device), torch.from_numpy(turns).to(device))

    def _lines(self, rng: np.random.Generator, count: int, longest: float) -> Batch:
        def fits(sample: Sample) -> bool:
            return bool(sample.text) and len(sample.text or "") * COLUMNS_PER_FRAME * 1.3 < sample.ink.shape[1]

        lines = Batch()
        while len(lines) < count:
            lines += filter(fits, self.samples.draw(rng, count - len(lines), longest))
        return lines

    def validate(self, network: torch.nn.Module, device: torch.device) -> dict[str, float]:
        """Measures the error on pairs of whole lines."""
        assert isinstance(network, ScanNetwork)
        lines = [sample for batch in validation_batches(self.held) for sample in batch]
        pairs = min(_VALIDATION_PAIRS, len(lines) // 2)
        if not pairs:
            return {}
        chosen = Batch(lines[len(lines) // 2 - pairs : len(lines) // 2 + pairs])
        texts = [" ".join(chosen.texts[i : i + 2]) for i in range(0, len(chosen), 2)]
        images = chosen.strips(device).reshape(pairs, 1, 2 * NETWORK.rows, -1)
        read = greedy_classes(network.greedy_steps(images, max(map(len, texts)) + 10))
        readings = [self.alphabet.decode(row) for row in read]
        return {"held-back CER": 100 * sum(map(Levenshtein.distance, texts, readings)) / sum(map(len, texts))}


def _nearness(places: Tensor, content: Tensor) -> Tensor:
    """places [batch, steps, 2] -> the logarithm of a bell around each, at 0 on top: [batch, steps, places]."""
    frames, rows = (torch.arange(size, device=places.device) for size in content.shape[1:])
    across, down = (frames - places[..., :1]) / 0.8, (rows - places[..., 1:]) / 0.7
    return -0.5 * (across[..., None].square() + down[:, :, None].square()).flatten(2)


def _loss(scores: Tensor, attention: Tensor, wanted: Tensor, nearness: Tensor) -> Tensor:
    known = wanted != PADDING
    alignment_loss = -(attention + nearness).logsumexp(2)[known].mean()
    return nll_loss(scores[known], wanted[known]) + _ALIGNMENT_WEIGHT * alignment_loss
