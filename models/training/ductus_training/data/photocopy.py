"""What copiers, fax machines and bitonal scanners do to a page: dither, halftone, thresholds, shading and specks."""

import cv2
import numpy as np
from numpy.random import Generator
from PIL import Image

from .augment import blur, smooth_noise
from .geometry import Ink

_BAYER_2 = np.array([[0, 2], [3, 1]])
_BAYER_4 = np.block([[4 * _BAYER_2, 4 * _BAYER_2 + 2], [4 * _BAYER_2 + 3, 4 * _BAYER_2 + 1]])
_BAYER_8 = np.block([[4 * _BAYER_4, 4 * _BAYER_4 + 2], [4 * _BAYER_4 + 3, 4 * _BAYER_4 + 1]])
_SCANNED_LINE_HEIGHT_PX = (34, 100)
_PAPER_QUANTILE = 35
"""The percentile of a strip's darkness that the Java class `Strip` takes for paper."""


def photocopied(ink: Ink, line_height: float, rng: Generator) -> Ink:
    """The darkness of a copy of `ink`, whose lines are `line_height` pixels high.

    The copy is made at a scanner's resolution and then averaged back, as reading does with a scan.
    """
    scale = float(np.exp(rng.uniform(*np.log(_SCANNED_LINE_HEIGHT_PX)))) / line_height
    fine = np.clip(
        np.asarray(cv2.resize(ink, None, fx=scale, fy=scale, interpolation=cv2.INTER_CUBIC), np.float32), 0, 1
    )
    kind = rng.choice(["dithered", "speckled", "shaded", "thresholded"], p=[0.36, 0.28, 0.2, 0.16])
    if kind == "dithered":
        copy = dithered(_on_paper(fine, rng), rng)
    else:
        copy = thresholded(fine, rng) if kind == "thresholded" or rng.random() < 0.55 else _on_paper(fine, rng)
    if kind == "shaded":
        copy = np.maximum(copy, dot_shading(copy.shape, scale * line_height, rng))
    if kind == "speckled" or rng.random() < 0.15:
        copy = np.maximum(copy, specks(copy.shape, rng))
    return np.asarray(cv2.resize(copy, ink.shape[::-1], interpolation=cv2.INTER_AREA), np.float32)


def photocopied_strip(strip: Ink, line_height: float, rng: Generator) -> Ink:
    """A copy of a line's strip, with its paper at 0 and its ink at 1 again."""
    copy = photocopied(strip, line_height, rng)
    ink = np.clip(copy - np.percentile(copy[::2, ::2], _PAPER_QUANTILE), 0, 1)
    return np.asarray(np.clip(ink / max(float(np.percentile(ink[::2, ::2], 99)), 0.2), 0, 1), np.float32)


def dithered(dark: Ink, rng: Generator) -> Ink:
    """Black and white dots with the same mean tone: by error diffusion, by Bayer's matrix or by a halftone screen."""
    method = rng.random()
    if method < 0.6:
        return np.asarray(Image.fromarray(np.uint8(255 * dark)).convert("1"), np.float32)
    rows, columns = np.indices(dark.shape)
    if method < 0.8:
        matrix = (_BAYER_4, _BAYER_8)[rng.integers(2)]
        thresholds = (matrix[rows % len(matrix), columns % len(matrix)] + 0.5) / matrix.size
    else:
        thresholds = _screen(dark.shape, rng.uniform(3, 7), rng)
    return np.asarray(dark > thresholds, np.float32)


def thresholded(ink: Ink, rng: Generator) -> Ink:
    """Black and white by one threshold, which breaks pale strokes or blots heavy ones."""
    pressure = np.clip(1 + rng.uniform(0, 0.2) * smooth_noise(rng, ink.shape, 30, 60), 0.4, 1.5)
    grain = rng.standard_normal(ink.shape, np.float32) * rng.uniform(0, 0.06)
    return np.asarray(blur(ink, rng.uniform(0.3, 0.9)) * pressure + grain > rng.uniform(0.2, 0.58), np.float32)


def dot_shading(shape: tuple[int, ...], line_height: float, rng: Generator) -> Ink:
    """A printed tint, or a highlighter as a bitonal scan shows it, over all of an image or a band of it."""
    tint = np.full(shape, rng.uniform(0.05, 0.33), np.float32)
    dots = dithered(tint, rng) if rng.random() < 0.4 else np.float32(tint > _screen(shape, rng.uniform(3, 9), rng))
    if rng.random() < 0.5:
        top = int(rng.uniform(-0.5, 0.6) * shape[0])
        rows = np.arange(shape[0])[:, None]
        dots = dots * ((rows >= top) & (rows < top + max(line_height * rng.uniform(1, 8), 0.6 * shape[0])))
    return np.asarray(dots, np.float32)


def specks(shape: tuple[int, ...], rng: Generator) -> Ink:
    """Toner dust, which covers from 0.1% to 5% of the paper, evenly or in clouds."""
    side = int(rng.choice([1, 2, 3, 4], p=[0.25, 0.45, 0.2, 0.1]))
    density = np.exp(rng.uniform(np.log(0.001), np.log(0.05))) / side**2
    clouds = np.exp(rng.choice([0, 0.7]) * smooth_noise(rng, shape, 80, 80))
    seeds = np.asarray(rng.random(shape, np.float32) < density * clouds, np.uint8)
    return np.asarray(cv2.dilate(seeds, np.ones((side, side), np.uint8)), np.float32)


def _on_paper(ink: Ink, rng: Generator) -> Ink:
    paper = rng.uniform(0.02, 0.42)
    return np.asarray(paper + (rng.uniform(paper + 0.35, 1) - paper) * ink, np.float32)


def _screen(shape: tuple[int, ...], period: float, rng: Generator) -> Ink:
    """The thresholds of a screen of round dots, level or at 45 degrees."""
    rows, columns = np.indices(shape, np.float32) / np.float32(period)
    if rng.random() < 0.5:
        rows, columns = (rows + columns) * 0.707, (rows - columns) * 0.707
    return np.asarray(np.minimum(np.pi * ((rows % 1 - 0.5) ** 2 + (columns % 1 - 0.5) ** 2), 0.99), np.float32)
