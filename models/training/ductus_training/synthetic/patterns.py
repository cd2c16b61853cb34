"""Marks that the line finder can take for writing. The recogniser learns that they read as nothing."""

import cv2
import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from ductus_training.data.augment import smooth_noise, squared_paper
from ductus_training.data.geometry import SOURCE, Ink, fraction

_Canvas = NDArray[np.uint8]


def pattern_strip(rng: Generator) -> Ink:
    """A strip in SOURCE geometry with repeated marks, plotted curves or points, a stave, dots or empty ruling."""
    pixels = np.zeros((SOURCE.rows, int(rng.integers(120, 600))), np.uint8)
    drawings = (_repeated_mark, _repeated_mark, _curves, _curves, _points, _stave, _dots, None)
    draw = drawings[rng.integers(len(drawings))]
    if draw:
        draw(pixels, rng)
    ruled = draw is None or rng.random() < (0.4 if draw is _curves else 0.05)
    return squared_paper(fraction(pixels), rng) if ruled else fraction(pixels)


def _repeated_mark(pixels: _Canvas, rng: Generator) -> None:
    """A halftone screen, hatching, a border or a perforation."""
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


def _curves(pixels: _Canvas, rng: Generator) -> None:
    """The traces of a plot or a recording instrument: waves, noise, random walks and pulses."""
    x = np.arange(pixels.shape[1])
    for trace in range(rng.choice([1, 2, 3], p=[0.6, 0.25, 0.15])):
        period = np.exp(rng.uniform(np.log(10), np.log(200)))
        match rng.integers(4):
            case 0:
                heights = np.sin(2 * np.pi * x / period) + rng.uniform(0, 0.5) * np.sin(x / rng.uniform(2, 40))
            case 1:
                heights = smooth_noise(rng, (1, len(x)), 1, period / 5)[0] * np.exp(np.sin(x / rng.uniform(30, 200)))
            case 2:
                heights = np.interp(x, x[:: int(period / 4)], np.cumsum(rng.normal(size=len(x[:: int(period / 4)]))))
            case _:
                heights = np.exp(-(((x % (period + 20) - 10) / rng.uniform(1, 5)) ** 2)) + rng.normal(0, 0.03, len(x))
        heights = (heights - np.median(heights)) / (heights.std() + 1e-6) * rng.uniform(2, 14)
        y = SOURCE.baseline_row - rng.uniform(0, 14) - heights + (rng.normal(0, 22) if trace else 0)
        points = (np.column_stack([x, y]) * 16).astype(np.int32)
        cv2.polylines(pixels, [points], False, (255,), int(rng.integers(1, 4)), cv2.LINE_AA, 4)


def _points(pixels: _Canvas, rng: Generator) -> None:
    """The points of a plot, all with one marker: a cross, a star, a diamond, a square, a triangle or a ring."""
    marker, size, stroke = int(rng.integers(8)), int(rng.integers(7, 22)), int(rng.integers(1, 4))
    step, scatter = size * rng.uniform(1.1, 2.6), size * rng.uniform(0.15, 0.8)
    for x in np.arange(SOURCE.margin, pixels.shape[1], step):
        centre = round(x + rng.normal(0, 0.05 * step)), round(SOURCE.baseline_row - size / 2 + rng.normal(0, scatter))
        if marker > cv2.MARKER_TRIANGLE_DOWN:
            cv2.circle(pixels, centre, size // 2, (255,), stroke, cv2.LINE_AA)
        else:
            cv2.drawMarker(pixels, centre, (255,), marker, size, stroke, cv2.LINE_AA)


def _stave(pixels: _Canvas, rng: Generator) -> None:
    """Five lines, mostly with notes, beams and bar lines."""
    space, width = int(rng.integers(6, 17)), pixels.shape[1]
    top = int(SOURCE.baseline_row - space * rng.uniform(1.5, 4.5))
    for line in range(5):
        cv2.line(pixels, (0, top + line * space), (width, top + line * space), (int(rng.integers(150, 256)),), 1)
    x = int(rng.integers(5, 40)) if rng.random() < 0.8 else width
    stem_end = None
    while x < width:
        y = top + int(rng.integers(-2, 11)) * space // 2
        if rng.random() < 0.15:
            cv2.line(pixels, (x, top), (x, top + 4 * space), (255,), 2)
        else:
            head = ((float(x), float(y)), (1.3 * space, 0.9 * space), -20.0)
            cv2.ellipse(pixels, head, (255,), cv2.FILLED if rng.random() < 0.75 else 2, cv2.LINE_AA)
            side = 1 if y > top + 2 * space else -1
            end = (x + side * space // 2, y - 3 * side * space)
            cv2.line(pixels, (end[0], y), end, (255,), 2)
            if stem_end and abs(stem_end[1] - end[1]) < 2 * space and rng.random() < 0.5:
                cv2.line(pixels, stem_end, end, (255,), max(2, space // 3), cv2.LINE_AA)
            stem_end = end
        x += int(space * rng.uniform(1.8, 5))


def _dots(pixels: _Canvas, rng: Generator) -> None:
    """A leader of dots or dashes, printed evenly or made by hand."""
    step, unevenness = rng.uniform(7, 40), rng.choice([0, 0.15])
    dash = step * rng.uniform(0.3, 0.7) * (rng.random() < 0.35)
    row, stroke = SOURCE.baseline_row - rng.uniform(0, 10), int(rng.integers(2, 7))
    for x in np.arange(SOURCE.margin * rng.random(), pixels.shape[1], step):
        left, y = round(x + rng.normal(0, unevenness * step)), round(row + rng.normal(0, 8 * unevenness))
        cv2.line(pixels, (left, y), (round(left + dash), y), (255,), 2 if dash else stroke, cv2.LINE_AA)
