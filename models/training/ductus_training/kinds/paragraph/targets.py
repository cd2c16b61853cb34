"""The targets of `paragraph`, from known baselines: the attention at each step, and the text size map."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import cv2
import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from ductus_training.data.geometry import NETWORK

from .network import CELL, CLEARANCE, PLACE_COLUMNS, PLACE_ROWS
from .regions import Region, RegionLine

_SURELY_IN, _SURELY_OUT = 24, 50
"""Distances in pixels from a line's end. A place between the two may attend to the line or not."""
_SAME_ROW = 0.45 * NETWORK.line_height
_HIGHEST_BASELINE = 10
_MISSED_SHARE = 0.08

Floats = NDArray[np.float32]


@dataclass(frozen=True)
class Step:
    previous: Floats
    covered: Floats
    wanted: Floats
    """[rows + 1, columns]. The last row is for nothing, and a column of zeros has no right answer."""
    lines: list[RegionLine]
    """The lines that the step reads whole."""
    going: bool


class _LinePath(NamedTuple):
    """For each column of places: the row of a step's line, and how many pixels away from the line the column is."""

    level: NDArray[np.float64]
    away: NDArray[np.float64]
    lines: list[RegionLine]
    missed: NDArray[np.bool_]
    """The columns where the step is taken to have failed, so that the next step learns to read them."""


def rows_of(lines: list[RegionLine]) -> list[list[RegionLine]]:
    """Groups the lines into rows, from the top down. Lines that continue each other share a row."""
    rows: list[list[RegionLine]] = []
    for line in sorted(lines, key=lambda line: line.baseline[0, 0]):
        x, y = line.baseline[0]
        ends = np.array([row[-1].baseline[-1] for row in rows]).reshape(-1, 2)
        drops = np.where(ends[:, 0] < x + NETWORK.line_height, np.abs(ends[:, 1] - y), np.inf)
        if rows and drops.min() < _SAME_ROW:
            rows[drops.argmin()].append(line)
        else:
            rows.append([line])
    runs = np.array([line.baseline[-1] - line.baseline[0] for line in lines]).reshape(-1, 2).sum(0)
    slope = runs[1] / max(1, runs[0])
    return sorted(rows, key=lambda row: float(np.vstack([line.baseline for line in row]).mean(0) @ [-slope, 1]))


def steps_of(region: Region, rng: Generator, most: int) -> list[Step]:
    """Up to `most` of the steps that read the region, each as if those before it had gone nearly right."""
    height, width = region.darkness.shape
    place, columns = np.arange(height // PLACE_ROWS)[:, None], width // PLACE_COLUMNS
    paths = [
        *_line_paths(region, rng),
        _LinePath(np.zeros(columns), np.full(columns, np.inf), [], np.zeros(columns, bool)),
    ]
    chosen = set(rng.permutation(len(paths))[:most])
    steps = []
    frontier, previous = np.full(columns, -np.inf), np.zeros((len(place), columns), np.float32)
    for i, (level, away, lines, missed) in enumerate(paths):
        if i in chosen:
            here = np.clip(1 - np.abs(place - level), 0, 1) * (place > frontier) * (away < _SURELY_IN)
            wanted = np.vstack([here, away > _SURELY_OUT]).astype(np.float32)
            steps.append(Step(previous, (place <= frontier).astype(np.float32), wanted, lines, i + 1 < len(paths)))
        seen = np.round(level + rng.normal(0, 0.3, columns))
        read = (away < rng.uniform(_SURELY_IN, _SURELY_OUT)) & ~missed
        previous = ((place == seen) & read).astype(np.float32)
        frontier = np.where(read, np.maximum(frontier, seen + CLEARANCE), frontier)
    return steps


def _line_paths(region: Region, rng: Generator) -> Iterator[_LinePath]:
    height, width = region.darkness.shape
    x = (np.arange(width // PLACE_COLUMNS) + 0.5) * PLACE_COLUMNS
    for row in rows_of([line for line in region.lines if _is_seen(line, height, width)]):
        points = np.vstack([line.baseline for line in row])
        y = np.interp(x, np.maximum.accumulate(points[:, 0]), points[:, 1])
        away = np.min([np.maximum(line.baseline[0, 0] - x, x - line.baseline[-1, 0]) for line in row], 0)
        away[(y < _HIGHEST_BASELINE) | (y > height - 2)] = np.inf
        inside, level = away < 0.5 * PLACE_COLUMNS, y / PLACE_ROWS - 0.5
        missed = (x > rng.uniform(0, width)) ^ (rng.random() < 0.5)
        if rng.random() < _MISSED_SHARE and min((inside & missed).sum(), (inside & ~missed).sum()) > 2:
            yield _LinePath(level, away, row, missed)
            yield _LinePath(level, np.where(missed, away, np.inf), [], np.zeros_like(missed))
        elif inside.any():
            yield _LinePath(level, away, row, np.zeros_like(missed))


def _is_seen(line: RegionLine, height: int, width: int) -> bool:
    run, rise = line.baseline[-1] - line.baseline[0]
    return bool(run > abs(rise) and (line.baseline.max(0) > 0).all() and (line.baseline.min(0) < (width, height)).all())


def text_size_map(region: Region) -> Floats:
    """[3, rows / 8, columns / 32]: 1 on small letters, and there the logarithms of height and pitch over NETWORK's."""
    cell = np.array([PLACE_COLUMNS, PLACE_ROWS * CELL[0]])
    maps = np.zeros((3, *(np.array(region.darkness.shape) // cell[::-1])), np.float32)
    for line in region.lines:
        if _is_seen(line, *region.darkness.shape):
            band = np.vstack([line.baseline, line.baseline[::-1] - (0, 0.3 * line.height)])
            outline = ((band / cell - 0.5) * 16).round().astype(np.int32)
            values = 1, np.log(line.height / NETWORK.line_height), np.log(line.pitch / NETWORK.pitch)
            for plane, value in zip(maps, values, strict=True):
                cv2.fillPoly(plane, [outline], (float(value),), shift=4)
    return maps
