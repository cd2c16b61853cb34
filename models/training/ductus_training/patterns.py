"""Rows of marks that the line finder can take for writing: halftone screens, hatching, borders and perforations."""

import cv2
import numpy as np

from .geometry import SOURCE, Ink, fraction


def pattern_strip(rng: np.random.Generator) -> Ink:
    """One mark repeated over a strip in SOURCE geometry, in one row or as a screen."""
    pixels = np.zeros((SOURCE.rows, int(rng.integers(200, 700))), np.uint8)
    step, kind, stroke = rng.uniform(7, 32), rng.integers(4), int(rng.integers(1, 4))
    sizes, stretch, slant = step * rng.uniform(0.12, 0.55, 2), np.exp(rng.normal(0, 0.3)), rng.normal(0, 0.6)
    row_step = step * stretch if rng.random() < 0.7 else SOURCE.rows
    for y in np.arange((SOURCE.baseline_row - rng.uniform(0, 14)) % row_step, SOURCE.rows, row_step):
        for x in np.arange(rng.uniform(0, step), pixels.shape[1], step):
            size = float(np.interp(x, (0, pixels.shape[1]), sizes))
            half = np.array([size, size * stretch])
            centre = np.array([x, y])
            if kind < 2:
                box = ((x, y), (2 * half[0], 2 * half[1]), 0.0)
                cv2.ellipse(pixels, box, (255,), stroke if kind else cv2.FILLED, cv2.LINE_AA)
            else:
                arm = half * ([2 * slant, 2] if kind == 2 else 1)
                ends = [(round(point[0]), round(point[1])) for point in (centre - arm, centre + arm)]
                (cv2.line if kind == 2 else cv2.rectangle)(pixels, ends[0], ends[1], (255,), stroke)
    return fraction(pixels)
