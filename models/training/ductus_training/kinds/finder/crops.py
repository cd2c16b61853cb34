"""The crops of pages that the line finder learns from, and their targets."""

import cv2
import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from ductus_training.data.augment import blur
from ductus_training.data.geometry import Ink, fraction
from ductus_training.data.pages import LabelledPage, warped

from .network import LINE_HEIGHT, PITCH, STRIDE
from .structure_targets import structure_targets

_ROWS, _COLUMNS = 256, 352
_SUBPIXEL_BITS = 3
_BESIDE_CELL = 4
"""In line heights."""
_PLAINLY_LARGE_PX = 12
"""Lines higher than this are never small writing."""

Crop = tuple[Ink, NDArray[np.float32]]
"""Darkness [rows, columns], and at half size: baseline, log height, log pitch, weight of the sizes, weight of all,
where writing runs sideways, where it is small, the weight of that, and then the structure's targets."""

LINE_TARGETS = 6
KNOWN, SMALL, SMALL_KNOWN = 4, 6, 7


def crop(page: LabelledPage, rng: Generator, *, sideways: bool = False) -> Crop:
    linear, scale = _view(page, rng, sideways=sideways)
    centre = rng.uniform(0.05, 0.95, 2) * page.pixels.shape[::-1]
    if page.lines and rng.random() < 0.65:
        baseline = page.lines[rng.integers(len(page.lines))].baseline
        centre = baseline[0] + (baseline[-1] - baseline[0]) * rng.random() + rng.normal(0, 40, 2) / scale[1]
    gaps = page.outlines.gaps
    if len(gaps) and rng.random() < min(0.75, 4 * len(gaps) / len(page.lines)):
        centre = gaps[rng.integers(len(gaps)), 1] + rng.normal(0, 55, 2) / scale[1]
    offset = np.array([_COLUMNS, _ROWS]) / 2 - linear @ centre
    lines = _targets(page, linear, offset, scale)
    structure = structure_targets(page, linear, offset, lines.shape[1:]) * (not sideways)
    small = np.zeros((2, *lines.shape[1:]), np.float32)
    small[1] = page.line_height * scale[1] > _PLAINLY_LARGE_PX
    return warped(page.pixels, linear, offset, (_ROWS, _COLUMNS), rng), np.concatenate([lines, small, structure])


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


def _targets(
    page: LabelledPage, linear: Ink, offset: NDArray[np.floating], scale: tuple[float, float]
) -> NDArray[np.float32]:
    maps = np.zeros((LINE_TARGETS, _ROWS // STRIDE, _COLUMNS // STRIDE), np.float32)
    marks = np.zeros((_ROWS, _COLUMNS), np.uint8)
    maps[KNOWN] = not page.partly_labelled
    for line in page.lines:
        points = line.baseline @ linear.T + offset
        (left, top), (right, bottom) = points.min(0).tolist(), points.max(0).tolist()
        if min(right, bottom) < -40 or top > _ROWS + 40 or left > _COLUMNS + 40:
            continue
        run, rise = np.abs(points[-1] - points[0])
        full, half = (((points / s - 0.5) * 2**_SUBPIXEL_BITS).round().astype(np.int32) for s in (1, STRIDE))
        height, pitch = line.height * scale[1], line.pitch * scale[0]
        cv2.polylines(maps[KNOWN], [half], False, (1,), max(1, int(height * 0.8)), cv2.LINE_8, _SUBPIXEL_BITS)
        if line.cell and page.partly_labelled:
            # All that stands in a table's rows is labelled, so a mark beside a cell is known not to be writing.
            beyond = (half[-1] - half[0]) / max(1, run) * _BESIDE_CELL * height
            row = np.array([half[0] - beyond, half[-1] + beyond], np.int32)
            cv2.polylines(maps[KNOWN], [row], False, (1,), max(1, int(height * 0.6)), cv2.LINE_8, _SUBPIXEL_BITS)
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
