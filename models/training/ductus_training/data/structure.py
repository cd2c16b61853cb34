"""The structure of a page, worked out from its lines: what separates those side by side, and which share a region."""

from dataclasses import dataclass, replace
from enum import Enum

import numpy as np
from numpy.typing import NDArray

from .prepared import PreparedLine

_ABREAST = 0.9
_LEVEL = 0.5
"""Lines whose baselines differ by less than these line heights stand side by side, and in one row of a table."""
_FURTHEST_ABOVE = 3
_FEWEST_COLUMN_REGIONS = 4


class Separation(Enum):
    GUTTER = "gutter"
    """Between pages, columns, or a note and the body, which are read one after the other."""
    CELL = "cell"
    """Between the cells of a table, which are read across."""
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class Separator:
    """What lies between the start of a line and the nearest line on its left."""

    kind: Separation
    left: PreparedLine
    right: PreparedLine

    @property
    def gap(self) -> float:
        return float(self.right.baseline[0, 0] - self.left.baseline[-1, 0])


def is_level(line: PreparedLine) -> bool:
    """Whether the line runs from left to right."""
    run, rise = line.baseline[-1] - line.baseline[0]
    return bool(run > 2 * abs(rise))


def separators(lines: list[PreparedLine]) -> list[Separator]:
    """`lines` are level and in reading order. Lines that go on from each other in one row have no separator."""
    found = []
    for i, j in _left_neighbours(lines, _ABREAST).items():
        left, right = lines[j], lines[i]
        if left.region != right.region:
            found.append(Separator(Separation.GUTTER, left, right))
        elif left.cell and right.cell and left.cell[1] != right.cell[1]:
            found.append(Separator(Separation.CELL, left, right))
        elif abs(left.baseline[-1, 1] - right.baseline[0, 1]) < _LEVEL * right.height or abs(i - j) > 2:
            # Ground truth may hold a small table or a note in the region of the body.
            found.append(Separator(Separation.UNKNOWN, left, right))
    return found


def stacked_pairs(lines: list[PreparedLine]) -> list[tuple[PreparedLine, PreparedLine]]:
    """Each line after the one just above it, where both are in one text region or in one cell."""
    pairs = ((lines[j], lines[i]) for i, j in _upper_neighbours(lines).items())
    return [(above, below) for above, below in pairs if (above.region, above.cell) == (below.region, below.cell)]


def with_cells(lines: list[PreparedLine]) -> list[PreparedLine]:
    """Gives cells to the lines of a page of tables whose ground truth has none.

    A few regions are taken for whole tables, and many for the columns of one. A line with nothing on its left goes
    on the cell above it, unless that is in the first column.
    """
    if len({line.region for line in lines}) >= _FEWEST_COLUMN_REGIONS:
        lines = [replace(line, region=0) for line in lines]
    left = {i: j for i, j in _left_neighbours(lines, _LEVEL).items() if lines[i].region == lines[j].region}
    above = _upper_neighbours(lines)

    def first_line_of_cell(i: int) -> int:
        top = i
        while top not in left and top in above:
            top = above[top]
        return top if top in left else i

    # Training asks only whether two cells differ, so the number of a cell's first line serves as its row and column.
    return [replace(line, cell=(first_line_of_cell(i),) * 2) for i, line in enumerate(lines)]


def _ends(lines: list[PreparedLine]) -> tuple[NDArray[np.float32], ...]:
    starts, ends = (np.array([line.baseline[i] for line in lines], np.float32).reshape(-1, 2) for i in (0, -1))
    return starts, ends, np.array([line.height for line in lines], np.float32)


def _left_neighbours(lines: list[PreparedLine], tolerance: float) -> dict[int, int]:
    starts, ends, heights = _ends(lines)
    height = np.maximum(heights[:, None], heights)
    gap, drop = ((starts[:, None, axis] - ends[:, axis]) / height for axis in (0, 1))
    before = (gap > -0.7) & (starts[:, 0] < starts[:, None, 0] - 0.3 * height) & (np.abs(drop) < tolerance)
    return _nearest(np.where(before, gap + np.abs(drop), np.inf))


def _upper_neighbours(lines: list[PreparedLine]) -> dict[int, int]:
    starts, ends, heights = _ends(lines)
    first, last = np.maximum(starts[:, None, 0], starts[:, 0]), np.minimum(ends[:, None, 0], ends[:, 0])
    slopes = (ends[:, 1] - starts[:, 1]) / np.maximum(1, ends[:, 0] - starts[:, 0])
    rows = starts[:, 1] + slopes * ((first + last) / 2 - starts[:, 0])
    step = (rows.T - rows) / heights[:, None]
    middles = starts[:, 1] + ends[:, 1]
    above = (last > first) & (step > 0.3) & (step < _FURTHEST_ABOVE) & (middles < middles[:, None])
    return _nearest(np.where(above, step, np.inf))


def _nearest(distances: NDArray[np.floating]) -> dict[int, int]:
    return {i: int(row.argmin()) for i, row in enumerate(distances) if np.isfinite(row.min())}
