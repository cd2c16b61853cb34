"""Crops, targets, loss and validation for the line finder."""

from collections.abc import Iterator

import cv2
import numpy as np
import torch
from numpy.random import Generator
from numpy.typing import NDArray
from torch import Tensor
from torch.nn.functional import binary_cross_entropy_with_logits

from .augment import blur, smooth_noise
from .finder_network import LINE_HEIGHT, PITCH, STRIDE, FinderNetwork
from .geometry import Ink, darkness, fraction
from .synthetic_pages import LabelledPage

_ROWS, _COLUMNS = 176, 320
_BATCH = 8
_SUBPIXEL_BITS = 3
_LOSS_WEIGHTS = {"baseline": 4, "overlap": 1, "height": 0.6, "pitch": 0.6, "sideways": 2}

Crop = tuple[Ink, NDArray[np.float32]]
"""Darkness [rows, columns], and at half size: baseline, log height, log pitch, weight of the sizes, weight of all,
and where writing runs sideways."""


def crop(page: LabelledPage, rng: Generator, *, sideways: bool = False) -> Crop:
    """Most crops show writing near its best size. The rest teach the first look at a page, which measures that size."""
    spread = rng.normal(0, 0.22) if rng.random() < 0.8 else rng.uniform(-1.0, 1.2)
    down = LINE_HEIGHT / page.line_height * np.exp(spread)
    across = down * np.exp(rng.normal(0, 0.12))
    turn = rng.normal(0, rng.choice([0.02, 0.18], p=[0.85, 0.15]))
    if sideways:
        turn += rng.choice([-0.5, 0.5]) * np.pi
    rotation = np.array([[np.cos(turn), -np.sin(turn)], [np.sin(turn), np.cos(turn)]])
    linear = rotation @ np.array([[across, rng.normal(0, 0.1) * down], [0, down]])
    centre = rng.uniform(0.05, 0.95, 2) * page.pixels.shape[::-1]
    if page.lines and rng.random() < 0.65:
        baseline = page.lines[rng.integers(len(page.lines))].baseline
        centre = baseline[0] + (baseline[-1] - baseline[0]) * rng.random() + rng.normal(0, 40, 2) / down
    offset = np.array([_COLUMNS, _ROWS]) / 2 - linear @ centre
    # Drawn larger and then averaged down, since warping alone would skip over thin strokes.
    fine = max(1, round(1.2 / down))
    matrix = np.column_stack([linear * fine, (offset + linear @ [0.5, 0.5]) * fine - 0.5])
    outside = float(np.median(page.pixels[::16, ::16]) if rng.random() < 0.7 else rng.uniform(0, 255))
    grey = cv2.warpAffine(page.pixels, matrix, (_COLUMNS * fine, _ROWS * fine), borderValue=(outside,))
    grey = cv2.resize(grey, (_COLUMNS, _ROWS), interpolation=cv2.INTER_AREA)
    return darkness(grey), _targets(page, linear, offset, (across, down))


def _targets(page: LabelledPage, linear: Ink, offset: Ink, scale: tuple[float, float]) -> NDArray[np.float32]:
    maps = np.zeros((6, _ROWS // STRIDE, _COLUMNS // STRIDE), np.float32)
    marks = np.zeros((_ROWS, _COLUMNS), np.uint8)
    maps[4] = not page.partly_labelled
    for line in page.lines:
        points = line.baseline @ linear.T + offset
        run, rise = np.abs(points[-1] - points[0])
        if points[:, 1].max() < -40 or points[:, 1].min() > _ROWS + 40:
            continue
        full, half = (((points / s - 0.5) * 2**_SUBPIXEL_BITS).round().astype(np.int32) for s in (1, STRIDE))
        height, pitch = line.height * scale[1], line.pitch * scale[0]
        cv2.polylines(maps[4], [half], False, (1,), max(1, int(height * 0.8)), cv2.LINE_8, _SUBPIXEL_BITS)
        if rise > run:
            cv2.polylines(maps[5], [half], False, (1,), max(1, int(height * 0.45)), cv2.LINE_8, _SUBPIXEL_BITS)
            continue
        cv2.polylines(marks, [full], False, (255,), int(np.clip(height / 5, 2, 8)), cv2.LINE_AA, _SUBPIXEL_BITS)
        for channel, value in ((1, np.log(height / LINE_HEIGHT)), (2, np.log(pitch / PITCH)), (3, 1)):
            cv2.polylines(maps[channel], [half], False, (float(value),), 3, cv2.LINE_8, _SUBPIXEL_BITS)
    soft = blur(fraction(marks), 0.9)
    maps[0] = cv2.resize(soft, maps.shape[:0:-1], interpolation=cv2.INTER_AREA)
    return maps


def _with_margin_note(main: Crop, note: Crop, rng: Generator) -> Crop:
    """`main` with a slab of `note` down one side."""
    width = int(rng.integers(15, 70))
    start = 0 if rng.random() < 0.5 else _COLUMNS // STRIDE - width
    slab, half_slab = slice(start * STRIDE, (start + width) * STRIDE), slice(start, start + width)
    main[0][:, slab] = note[0][:, slab] - np.median(note[0][::4, ::4]) + np.median(main[0][::4, ::4])
    main[1][..., half_slab] = note[1][..., half_slab]
    return main


def _weathered(dark: Ink, other: Ink, rng: Generator) -> Ink:
    """Another exposure of the same crop; at times with `other` showing through from the back."""
    paper = float(np.median(dark[::4, ::4]))
    ink = dark - paper
    strength = max(float(np.percentile(ink[::2, ::2], 99.5)), 0.25)
    if rng.random() < 0.25:
        back = blur(np.ascontiguousarray(other[:, ::-1]), rng.uniform(0.5, 1.5)) - float(np.median(other[::4, ::4]))
        ink = ink + np.clip(back, 0, 1) * strength * rng.uniform(0.2, 0.7)
    if rng.random() < 0.1:
        ink[rng.integers(12) :: rng.integers(14, 40)] += strength * rng.uniform(0.15, 0.7)
    if rng.random() < 0.15:
        ink = blur(ink, rng.uniform(0.4, 1.0))
    if rng.random() < 0.08:
        return np.asarray(np.clip((ink / strength - rng.uniform(0.25, 0.5)) * 4 + 0.5, 0, 1), np.float32)
    ink = ink * (rng.uniform(0.35, 0.9) / strength if rng.random() < 0.7 else 1)
    shade = rng.uniform(0, 0.3) + smooth_noise(rng, dark.shape, 70, 70) * rng.uniform(0, 0.05)
    grain = rng.standard_normal(dark.shape, np.float32) * rng.exponential(0.01)
    return np.asarray(np.clip(ink + shade + grain, 0, 1), np.float32)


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
            crops = [(_weathered(dark, crops[i - 1][0], rng), maps) for i, (dark, maps) in enumerate(crops)]
            errors = _errors(self._network, crops, device)
            yield torch.stack([weight * errors[name] for name, weight in _LOSS_WEIGHTS.items()]).sum(), _BATCH

    def _any_crop(self, rng: Generator) -> Crop:
        page = self._pages[rng.choice(len(self._pages), p=self._shares)]
        main = crop(page, rng, sideways=rng.random() < 0.04)
        return _with_margin_note(main, crop(page, rng, sideways=True), rng) if rng.random() < 0.12 else main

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
