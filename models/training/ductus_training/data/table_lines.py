"""Corrects the lines of a register's ground truth, whose outlines are often drawn from one template for all rows."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from .prepared import PreparedLine
from .structure import is_level, stacked_pairs

_FURTHEST_DROP = 0.3
"""How far a baseline may be lowered, in line heights."""


def fitted_to_rows(lines: list[PreparedLine], pixels: NDArray[np.uint8]) -> list[PreparedLine]:
    """The lines, no higher than the step between them, and lowered to where the ink of their small letters ends."""
    level = [line for line in lines if is_level(line)]
    steps = [below.baseline[:, 1].mean() - above.baseline[:, 1].mean() for above, below in stacked_pairs(level)]
    if not steps:
        return lines
    height = float(np.median([line.height for line in level]))
    shrink = min(1, float(np.median(steps)) / height)
    x = np.concatenate([np.linspace(line.baseline[0, 0], line.baseline[-1, 0], 50) for line in level])
    y = np.concatenate([np.interp(xs, *line.baseline.T) for xs, line in zip(x.reshape(-1, 50), level, strict=True)])
    drops = np.arange(int(_FURTHEST_DROP * height) + 2)
    rows, columns = (y + drops[:, None]).astype(int), x.astype(int)
    brightness = pixels[rows.clip(0, pixels.shape[0] - 1), columns.clip(0, pixels.shape[1] - 1)].mean(1)
    drop = np.array([0, np.diff(brightness).argmax()], np.float32)
    return [replace(line, baseline=line.baseline + drop, height=line.height * shrink) for line in lines]
