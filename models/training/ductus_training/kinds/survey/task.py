"""Loss and validation for the survey network."""

from collections.abc import Iterator

import numpy as np
import torch
from numpy.random import Generator
from numpy.typing import NDArray
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits

from ductus_training.data.pages import LabelledPage
from ductus_training.synthetic.composer import Composer

from .crops import HEIGHT, KNOWN, NEGATIVE, POSES, WRITING, Crop, crop, scanned, textless_crop, with_note
from .network import DIRECTIONS, SurveyNetwork

_BATCH = 12
_TEXTLESS_SHARE = 0.04
_NOTE_SHARE = 0.35
_LOSS_WEIGHTS = {"writing": 1.5, "negative": 1, "height": 1.5, "pose": 1}


class SurveyTask:
    def __init__(
        self,
        network: SurveyNetwork,
        pages: list[LabelledPage],
        shares: NDArray[np.float64],
        composer: Composer,
        composed_share: float,
        held: list[LabelledPage],
    ) -> None:
        self._network, self._pages, self._shares = network, pages, shares
        self._composer, self._composed_share = composer, composed_share if composer.has_hands else 0
        rng = np.random.default_rng(0)
        self._validation = [crop(page, rng) for page in held[:32] * 4]

    def losses(self, rng: Generator, device: torch.device) -> Iterator[tuple[Tensor, int]]:
        composed = self._composer.pages(rng)
        while True:
            clean = [self._any_crop(composed, rng) for _ in range(_BATCH)]
            crops = [scanned(one, clean[i - 1], rng) for i, one in enumerate(clean)]
            for i in np.nonzero(rng.random(_BATCH) < _NOTE_SHARE)[0]:
                crops[i] = with_note(crops[i], scanned(self._crop(rng, few_lines=True), clean[i], rng), rng)
            errors = _errors(self._network, crops, device)
            yield torch.stack([weight * errors[name] for name, weight in _LOSS_WEIGHTS.items()]).sum(), _BATCH

    def _any_crop(self, composed: Iterator[LabelledPage], rng: Generator) -> Crop:
        if rng.random() < _TEXTLESS_SHARE:
            return textless_crop(rng)
        if self._composed_share and rng.random() < self._composed_share:
            return crop(next(composed), rng)
        return self._crop(rng)

    def _crop(self, rng: Generator, *, few_lines: bool = False) -> Crop:
        return crop(self._pages[rng.choice(len(self._pages), p=self._shares)], rng, few_lines=few_lines)

    def validate(self, network: torch.nn.Module, device: torch.device) -> dict[str, float]:
        errors = _errors(network, self._validation, device) if self._validation else {}
        return {f"held-back {name}": float(error) for name, error in errors.items()}


def _errors(network: torch.nn.Module, crops: list[Crop], device: torch.device) -> dict[str, Tensor]:
    images = torch.from_numpy(np.stack([one.dark for one in crops])[:, None])
    maps = network(images.to(device, memory_format=torch.channels_last)).float().contiguous()
    targets = torch.from_numpy(np.stack([one.targets() for one in crops])).to(device)
    writing, poses = targets[:, WRITING], targets[:, POSES:]
    total = writing.sum() + 1
    guess = maps[:, 3:].argmax(1, keepdim=True)
    beside = [guess // DIRECTIONS * DIRECTIONS + (guess + step) % DIRECTIONS for step in (-1, 0, 1)]
    return {
        "writing": binary_cross_entropy_with_logits(maps[:, 0], (2 * writing).clamp(max=1), targets[:, KNOWN]),
        "negative": binary_cross_entropy_with_logits(maps[:, 1], targets[:, NEGATIVE], writing, reduction="sum")
        / total,
        "height": ((maps[:, 2] - targets[:, HEIGHT]).abs() * writing).sum() / total,
        "pose": -(maps[:, 3:].log_softmax(1) * poses).sum() / total,
        "wrong poses": 1 - poses.gather(1, torch.cat(beside, 1)).sum() / total,
    }
