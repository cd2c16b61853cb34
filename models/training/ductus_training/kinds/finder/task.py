"""Loss and validation for the line finder."""

from collections.abc import Iterator
from itertools import islice

import numpy as np
import torch
from numpy.random import Generator
from numpy.typing import NDArray
from torch import Tensor
from torch.nn.functional import avg_pool2d, binary_cross_entropy_with_logits

from ductus_training.data.geometry import Ink
from ductus_training.data.pages import LabelledPage, degrade_page
from ductus_training.data.photocopy import photocopied
from ductus_training.synthetic.composer import Composer

from .crops import LINE_TARGETS, Crop, crop, with_margin_note
from .cuttings import with_cutting
from .network import LINE_HEIGHT, STRIDE, STRUCTURE_STRIDE, FinderNetwork

_BATCH = 8
_COMPOSED_SHARE = 0.4
_CUTTING_SHARE = 0.15
_LOSS_WEIGHTS = {"baseline": 4, "overlap": 1, "height": 0.6, "pitch": 0.6, "sideways": 2}
_LOSS_WEIGHTS |= {"region": 0.5, "separators": 4, "gutter overlap": 0.25, "cell overlap": 0.25, "small": 2}


class FinderTask:
    def __init__(
        self,
        network: FinderNetwork,
        pages: list[LabelledPage],
        shares: NDArray[np.float64],
        composer: Composer,
        held: list[LabelledPage],
        photocopied_share: float = 0,
    ) -> None:
        self._photocopied_share = photocopied_share
        self._network, self._pages, self._shares, self._composer = network, pages, shares, composer
        self._cuttable = [page for page in pages if not page.partly_labelled]
        rng = np.random.default_rng(0)
        self._validation = [crop(page, rng) for page in held[:32] * 2]
        held_composer = Composer(held, np.ones(len(held)), None)
        pages_composed = islice(held_composer.pages(rng), 8 * len(held[:32])) if held_composer.has_hands else []
        self._composed_validation = [crop(page, rng) for page in list(pages_composed)[::2]]

    def losses(self, rng: Generator, device: torch.device) -> Iterator[tuple[Tensor, int]]:
        composed = self._composer.pages(rng)
        while True:
            crops = [self._any_crop(composed, rng) for _ in range(_BATCH)]
            crops = [(self._degraded(dark, crops[i - 1][0], rng), maps) for i, (dark, maps) in enumerate(crops)]
            errors = _errors(self._network, crops, device)
            yield torch.stack([weight * errors[name] for name, weight in _LOSS_WEIGHTS.items()]).sum(), _BATCH

    def _degraded(self, dark: Ink, other: Ink, rng: Generator) -> Ink:
        if not (self._photocopied_share and rng.random() < self._photocopied_share):
            return degrade_page(dark, other, rng)
        ink = dark - np.median(dark[::4, ::4])
        return photocopied(ink / max(float(np.percentile(ink[::2, ::2], 99.5)), 0.25), LINE_HEIGHT, rng)

    def _any_crop(self, composed: Iterator[LabelledPage], rng: Generator) -> Crop:
        if self._composer.has_hands and rng.random() < _COMPOSED_SHARE:
            return crop(next(composed), rng)
        page = self._pages[rng.choice(len(self._pages), p=self._shares)]
        main = crop(page, rng, sideways=rng.random() < 0.05)
        if self._cuttable and rng.random() < _CUTTING_SHARE:
            return with_cutting(main, self._cuttable[rng.integers(len(self._cuttable))], rng)
        return with_margin_note(main, crop(page, rng, sideways=True), rng) if rng.random() < 0.15 else main

    def validate(self, network: torch.nn.Module, device: torch.device) -> dict[str, float]:
        figures: dict[str, float] = {}
        if self._validation:
            errors = _errors(network, self._validation, device)
            figures |= {f"held-back {name}": float(errors[name]) for name in errors if " " not in name}
        if self._composed_validation:
            errors = _errors(network, self._composed_validation, device)
            figures |= {f"composed {name}": float(errors[name]) for name in ("gutter overlap", "cell overlap")}
        return figures


def _errors(network: torch.nn.Module, crops: list[Crop], device: torch.device) -> dict[str, Tensor]:
    images = torch.from_numpy(np.stack([dark for dark, _ in crops])[:, None])
    lines, structure = network(images.to(device, memory_format=torch.channels_last))
    targets = torch.from_numpy(np.stack([maps for _, maps in crops])).to(device)
    structure_targets = avg_pool2d(targets[:, LINE_TARGETS:], STRUCTURE_STRIDE // STRIDE)
    return _line_errors(lines.float(), targets[:, :LINE_TARGETS]) | _structure_errors(
        structure.float(), structure_targets
    )


def _line_errors(maps: Tensor, targets: Tensor) -> dict[str, Tensor]:
    logits, heights, pitches, turns = maps.contiguous().unbind(1)
    baseline, height, pitch, sized, known, sideways = targets.unbind(1)
    return {
        "baseline": binary_cross_entropy_with_logits(logits, baseline, known),
        "sideways": binary_cross_entropy_with_logits(turns, sideways, known),
        "overlap": _overlap_error(logits, baseline, known),
        "height": ((heights - height).abs() * sized).sum() / (sized.sum() + 1),
        "pitch": ((pitches - pitch).abs() * sized).sum() / (sized.sum() + 1),
    }


def _structure_errors(maps: Tensor, targets: Tensor) -> dict[str, Tensor]:
    regions, gutters, cells, smalls = maps.contiguous().unbind(1)
    small, small_known, region, gutter, cell, region_known, known = targets.unbind(1)
    return {
        "region": binary_cross_entropy_with_logits(regions, region, region_known),
        "separators": binary_cross_entropy_with_logits(gutters, gutter, known)
        + binary_cross_entropy_with_logits(cells, cell, known),
        "small": binary_cross_entropy_with_logits(smalls, small, small_known),
        "gutter overlap": _overlap_error(gutters, gutter, known),
        "cell overlap": _overlap_error(cells, cell, known),
    }


def _overlap_error(logits: Tensor, target: Tensor, known: Tensor) -> Tensor:
    """One minus the soft Dice coefficient, which weighs thin marks as much as their wide background."""
    found, target = logits.sigmoid() * known, target * known
    return ((found - target) ** 2).sum() / ((found**2).sum() + (target**2).sum() + 1)
