"""Loss and validation for the line finder."""

from collections.abc import Iterator

import numpy as np
import torch
from numpy.random import Generator
from numpy.typing import NDArray
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits

from ductus_training.data.pages import LabelledPage, degrade_page

from .crops import Crop, crop, facing_pages, with_margin_note
from .network import FinderNetwork

_BATCH = 8
_FACING_SHARE = 0.15
_LOSS_WEIGHTS = {"baseline": 4, "overlap": 1, "height": 0.6, "pitch": 0.6, "sideways": 2}


class FinderTask:
    def __init__(
        self, network: FinderNetwork, pages: list[LabelledPage], shares: NDArray[np.float64], held: list[LabelledPage]
    ) -> None:
        self._network, self._pages, self._shares = network, pages, shares
        rng = np.random.default_rng(0)
        self._validation = [crop(page, rng) for page in held[:32] * 2]

    def losses(self, rng: Generator, device: torch.device) -> Iterator[tuple[Tensor, int]]:
        while True:
            crops = [self._any_crop(rng) for _ in range(_BATCH)]
            crops = [(degrade_page(dark, crops[i - 1][0], rng), maps) for i, (dark, maps) in enumerate(crops)]
            errors = _errors(self._network, crops, device)
            yield torch.stack([weight * errors[name] for name, weight in _LOSS_WEIGHTS.items()]).sum(), _BATCH

    def _any_crop(self, rng: Generator) -> Crop:
        page = self._pages[rng.choice(len(self._pages), p=self._shares)]
        if page.lines and rng.random() < _FACING_SHARE:
            return facing_pages(page, rng)
        main = crop(page, rng, sideways=rng.random() < 0.04)
        return with_margin_note(main, crop(page, rng, sideways=True), rng) if rng.random() < 0.12 else main

    def validate(self, network: torch.nn.Module, device: torch.device) -> dict[str, float]:
        if not self._validation:
            return {}
        return {f"held-back {name}": float(error) for name, error in _errors(network, self._validation, device).items()}


def _errors(network: torch.nn.Module, crops: list[Crop], device: torch.device) -> dict[str, Tensor]:
    images = torch.from_numpy(np.stack([dark for dark, _ in crops])[:, None])
    logits, heights, pitches, turns = network(images.to(device, memory_format=torch.channels_last)).float().unbind(1)
    targets = torch.from_numpy(np.stack([maps for _, maps in crops])).to(device)
    baseline, height, pitch, sized, known, sideways = targets.unbind(1)
    found = logits.sigmoid() * known
    return {
        "baseline": binary_cross_entropy_with_logits(logits, baseline, known),
        "sideways": binary_cross_entropy_with_logits(turns, sideways, known),
        "overlap": ((found - baseline) ** 2).sum() / ((found**2).sum() + (baseline**2).sum() + 1),
        "height": ((heights - height).abs() * sized).sum() / (sized.sum() + 1),
        "pitch": ((pitches - pitch).abs() * sized).sum() / (sized.sum() + 1),
    }
