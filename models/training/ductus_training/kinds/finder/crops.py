"""The crops of pages that the line finder learns from, and their targets."""

import cv2
import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from ductus_training.data.augment import blur
from ductus_training.data.geometry import Ink, fraction
from ductus_training.data.pages import LabelledPage, warped

from .network import LINE_HEIGHT, PITCH, STRIDE

_ROWS, _COLUMNS = 176, 320
_SUBPIXEL_BITS = 3

Crop = tuple[Ink, NDArray[np.float32]]
"""Darkness [rows, columns], and at half size: baseline, log height, log pitch, weight of the sizes, weight of all,
and where writing runs sideways."""


def crop(page: LabelledPage, rng: Generator, *, sideways: bool = False) -> Crop:
    linear, scale = _view(page, rng, sideways=sideways)
    centre = rng.uniform(0.05, 0.95, 2) * page.pixels.shape[::-1]
    if page.lines and rng.random() < 0.65:
        baseline = page.lines[rng.integers(len(page.lines))].baseline
        centre = baseline[0] + (baseline[-1] - baseline[0]) * rng.random() + rng.normal(0, 40, 2) / scale[1]
    return _cut(page, linear, scale, np.array([_COLUMNS, _ROWS]) / 2 - linear @ centre, rng)


def facing_pages(page: LabelledPage, rng: Generator) -> Crop:
    """Joins the ends of some of a page's lines to the beginnings of others, as at the fold of a letter."""
    linear, scale = _view(page, rng, sideways=False)
    fold = int(rng.integers(40, _COLUMNS // STRIDE - 40))
    ends, end_row = _block(page, linear, rng)
    starts, start_row = _block(page, linear, rng)
    last = np.percentile([line[:, 0].max() for line in ends], 80)
    first = min(line[:, 0].min() for line in starts) - rng.uniform(0.05, 0.7) * page.line_height * scale[1]
    left = _cut(page, linear, scale, np.array([fold * STRIDE - last, _ROWS / 2 - end_row]), rng)
    right = _cut(page, linear, scale, np.array([fold * STRIDE - first, _ROWS / 2 - start_row]), rng)
    if rng.random() < 0.4:
        right[0][:, fold * STRIDE : fold * STRIDE + 2] += rng.uniform(0.03, 0.3)
    return _pasted(left, right, fold, _COLUMNS // STRIDE)


def _block(page: LabelledPage, linear: Ink, rng: Generator) -> tuple[list[Ink], float]:
    """The baselines that lie above and below the middle of any long one, and a row near it, all in the view."""
    lines = [line.baseline @ linear.T for line in page.lines]
    lengths = np.array([np.ptp(line[:, 0]) for line in lines])
    x, y = lines[rng.choice(np.flatnonzero(lengths >= np.median(lengths)))].mean(0)
    near = [
        line for line in lines if line[:, 0].min() <= x <= line[:, 0].max() and abs(line[:, 1].mean() - y) < _ROWS / 2
    ]
    return near, float(y + rng.normal(0, 2.5))


def _view(page: LabelledPage, rng: Generator, *, sideways: bool) -> tuple[Ink, tuple[float, float]]:
    """A random linear map of the page, and its scales across and down.

    Most maps show writing near the finder's best size. The others train the first pass, which measures that size.
    """
    spread = rng.normal(0, 0.22) if rng.random() < 0.8 else rng.uniform(-1.0, 1.2)
    down = LINE_HEIGHT / page.line_height * np.exp(spread)
    across = down * np.exp(rng.normal(0, 0.12))
    turn = rng.normal(0, rng.choice([0.02, 0.18], p=[0.85, 0.15]))
    if sideways:
        turn += rng.choice([-0.5, 0.5]) * np.pi
    rotation = np.array([[np.cos(turn), -np.sin(turn)], [np.sin(turn), np.cos(turn)]])
    return rotation @ np.array([[across, rng.normal(0, 0.1) * down], [0, down]]), (across, down)


def _cut(
    page: LabelledPage, linear: Ink, scale: tuple[float, float], offset: NDArray[np.floating], rng: Generator
) -> Crop:
    return warped(page.pixels, linear, offset, (_ROWS, _COLUMNS), rng), _targets(page, linear, offset, scale)


def _targets(
    page: LabelledPage, linear: Ink, offset: NDArray[np.floating], scale: tuple[float, float]
) -> NDArray[np.float32]:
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


def with_margin_note(main: Crop, note: Crop, rng: Generator) -> Crop:
    """`main` with a slab of `note` down one side."""
    width = int(rng.integers(15, 70))
    start = 0 if rng.random() < 0.5 else _COLUMNS // STRIDE - width
    return _pasted(main, note, start, start + width)


def _pasted(main: Crop, other: Crop, start: int, end: int) -> Crop:
    """`main` with some columns of `other`, counted at half size, on paper of the same tone."""
    slab = slice(start * STRIDE, end * STRIDE)
    kept = np.delete(main[0][::4], slab, axis=1)
    main[0][:, slab] = other[0][:, slab] - np.median(other[0][::4, slab]) + np.median(kept)
    main[1][..., start:end] = other[1][..., start:end]
    return main
