"""The outlines of a page's structure, as arrays [outlines, points, 2] that one product moves into a crop."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .prepared import PreparedLine
from .structure import Separation, Separator, is_level, separators, stacked_pairs

Outlines = NDArray[np.float32]

_POINTS = 6
_NARROWEST, _WIDEST = 0.4, 1.2
"""A separator is marked just before the line on its right, this many line heights wide. Left edges are straight."""
_FURTHEST_GUTTER = 9


@dataclass(frozen=True)
class StructureOutlines:
    writing: Outlines
    """The small letters of each line, short of its ends."""
    surroundings: Outlines
    """Each line with its ascenders and descenders."""
    regions: Outlines
    """The lines, and the paper between those of one text region or cell."""
    gaps: Outlines
    """The paper between lines that stand side by side."""
    gutters: Outlines
    gutter_reaches: NDArray[np.float32]
    """[gutters, 2]: the end of the line on the left of each."""
    cell_separators: Outlines

    @staticmethod
    def of(lines: list[PreparedLine]) -> "StructureOutlines":
        level = [line for line in lines if is_level(line)]
        found = separators(level)
        gutters = [s for s in found if s.kind == Separation.GUTTER and s.gap < _FURTHEST_GUTTER * s.right.height]
        between = [_between(above, below) for above, below in stacked_pairs(level)]
        baselines = _stack([_resampled(line, *line.baseline[[0, -1], 0]) for line in level], _POINTS)
        heights = np.array([line.height for line in level], np.float32)[:, None]
        return StructureOutlines(
            _bands(baselines, heights, 0.5, 0.1, inset=0.3),
            _bands(baselines, heights, 1, 0.4),
            np.concatenate([_bands(baselines, heights, 0.4, 0.05), _stack(between, 2 * _POINTS)]),
            _stack([_gap(separator, np.inf) for separator in found], 4),
            _stack([_gap(separator, _WIDEST) for separator in gutters], 4),
            _stack([separator.left.baseline[-1] for separator in gutters], 1)[:, 0],
            _stack([_gap(separator, _WIDEST) for separator in found if separator.kind == Separation.CELL], 4),
        )


def _stack(outlines: list[NDArray[np.floating]], points: int) -> Outlines:
    return np.array(outlines, np.float32).reshape(-1, points, 2)


def _resampled(line: PreparedLine, first: float, last: float) -> NDArray[np.floating]:
    x = first + (last - first) / (_POINTS - 1) * np.arange(_POINTS)
    return np.array([x, np.interp(x, line.baseline[:, 0], line.baseline[:, 1])]).T


def _bands(baselines: Outlines, heights: Outlines, above: float, below: float, inset: float = 0) -> Outlines:
    """The distances are in line heights."""
    x, y = baselines[..., 0], baselines[..., 1]
    shortened = np.minimum(inset * heights, (x[:, -1:] - x[:, :1]) / 2)
    x = x.clip(x[:, :1] + shortened, x[:, -1:] - shortened)
    return np.concatenate([np.dstack([x, y - above * heights]), np.dstack([x, y + below * heights])[:, ::-1]], 1)


def _between(above: PreparedLine, below: PreparedLine) -> NDArray[np.floating]:
    first, last = max(above.baseline[0, 0], below.baseline[0, 0]), min(above.baseline[-1, 0], below.baseline[-1, 0])
    return np.vstack([_resampled(above, first, last), _resampled(below, first, last)[::-1]])


def _gap(separator: Separator, widest: float) -> NDArray[np.floating]:
    height = max(separator.left.height, separator.right.height)
    start, row = separator.right.baseline[0].tolist()
    width = max(separator.gap, _NARROWEST * height)
    right = start + (width - separator.gap) / 2
    left, top, bottom = right - min(width, widest * height), row - height, row + 0.45 * height
    return np.array([[left, top], [right, top], [right, bottom], [left, bottom]])
