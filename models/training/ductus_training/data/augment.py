"""Augmentation of line strips.

Covers Table 1 of Kang et al., "Candidate Fusion" (2021): blurring and sharpening, elastic mesh, shear, rotation,
translation and scaling, gamma, blending with a background, and sign flipping. The rest imitates archival scans.
"""

import cv2
import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

from .geometry import NETWORK, SOURCE, Ink
from .ruling import ruling

_SQUARED_SHARE = 0.09


def _ink(image: ArrayLike) -> Ink:
    return np.asarray(image, np.float32)


def smooth_noise(rng: Generator, shape: tuple[int, ...], cell_rows: float, cell_columns: float) -> Ink:
    """Gaussian noise on a mesh with cells of the given size, interpolated to `shape`."""
    mesh = rng.standard_normal((int(shape[0] / cell_rows) + 2, int(shape[1] / cell_columns) + 2), np.float32)
    return _ink(cv2.resize(mesh, (shape[1], shape[0]), interpolation=cv2.INTER_CUBIC))


def blur(ink: Ink, sigma: float) -> Ink:
    return _ink(cv2.GaussianBlur(ink, (0, 0), sigma))


def augment(strip: Ink, other: Ink, rng: Generator, *, drawn: bool, strength: float = 1) -> Ink:
    """A SOURCE strip, varied, in NETWORK geometry.

    `other` is any second strip, for neighbours and show-through. A `drawn` strip is clean and regular, and gets more.
    `strength` scales how far a real strip is warped and how often its tones change. The paper's ruling is as frequent
    at any strength, because few real pages of the training data have any.
    """
    strength = 1 if drawn else strength
    if rng.random() < strength:
        strip = _blotted(strip, rng) if rng.random() < (0.12 if drawn else 0.02) else _stroke_width(strip, rng)
    other = np.tile(other, (1, strip.shape[1] // other.shape[1] + 1))[:, : strip.shape[1]]
    if rng.random() < (0.6 if drawn else 0.12 * strength):
        strip = _neighbours(strip, other, rng)
    if rng.random() < 0.12 * strength:
        strip = np.maximum(strip, show_through(np.roll(other, rng.integers(-25, 25), 0), rng) * rng.uniform(0.1, 0.45))
    if rng.random() < _SQUARED_SHARE:
        strip = squared_paper(strip, rng)
    elif rng.random() < 0.15:
        strip = _rules(strip, rng)
    warped = warp(strip, rng, 1.3 if drawn else strength)
    return degrade(warped, rng) if rng.random() < strength else warped


def squared_paper(strip: Ink, rng: Generator) -> Ink:
    """A SOURCE strip on squared or Seyès paper. A 5 mm square is about half to one line high."""
    square = SOURCE.line_height * float(np.exp(rng.uniform(-1.0, 0.25)))
    paper = ruling(strip.shape, square, square * rng.uniform(0.55, 1.3), rng.uniform(0.9, 3), rng)
    return _ink(strip + (1 - strip) * paper)


def show_through(ink: Ink, rng: Generator) -> Ink:
    """Writing as seen from the back of its sheet."""
    return blur(np.ascontiguousarray(ink[:, ::-1]), rng.uniform(0.7, 2.2))


def warp(strip: Ink, rng: Generator, strength: float) -> Ink:
    """Scaling, translation, shear, rotation and an elastic mesh in one resampling. Strength 0 only rescales."""
    across = SOURCE.pitch / NETWORK.pitch * np.exp(np.clip(rng.normal(0, 0.12), -0.3, 0.25) * min(strength, 1))
    down = SOURCE.line_height / NETWORK.line_height * np.exp(np.clip(rng.normal(0, 0.13), -0.33, 0.3) * strength)
    spare = SOURCE.margin - NETWORK.margin * across
    left, right = spare + rng.uniform(-0.5, 0.45, 2) * SOURCE.pitch * min(strength, 1)
    shape = (NETWORK.rows, max(8, round((strip.shape[1] - left - right) / across)))
    x = np.arange(shape[1], dtype=np.float32)[None] + 0.5
    y = np.arange(shape[0], dtype=np.float32)[:, None] + 0.5 - NETWORK.baseline_row
    shear = rng.normal(0, 0.2) * strength
    # Strips are cut along the baseline, so only a turn that keeps both ends near it is realistic.
    turn = rng.normal(0, min(0.03, 2.5 / shape[1])) * strength
    elastic = rng.uniform(0, 1.0) * strength
    source_x = x + (shear - turn) * (y + 5) + elastic * smooth_noise(rng, shape, 14, 12)
    source_x += 2 * elastic * smooth_noise(rng, (1, shape[1]), 1, 45)
    source_y = (
        y + rng.normal(0, 1.3) * strength + turn * (x - shape[1] / 2) + elastic * smooth_noise(rng, shape, 14, 14)
    )
    source_y += elastic * smooth_noise(rng, (1, shape[1]), 1, 90)
    map_x, map_y = left + source_x * across - 0.5, SOURCE.baseline_row + source_y * down - 0.5
    return _ink(cv2.remap(strip, _ink(map_x), _ink(map_y), cv2.INTER_LINEAR))


def degrade(ink: Ink, rng: Generator) -> Ink:
    """What pen, paper and scanner do to the tones."""
    if rng.random() < 0.3:
        ink = ink * np.clip(0.9 + 0.22 * smooth_noise(rng, ink.shape, rng.uniform(4, 30), rng.uniform(4, 80)), 0.3, 1)
    focus = rng.random()
    if focus < 0.15:
        ink = blur(ink, rng.uniform(0.4, 0.95))
    elif focus < 0.3:
        ink = ink + (ink - blur(ink, 1.0)) * rng.uniform(0.3, 1.5)
    elif focus < 0.4:
        small = cv2.resize(ink, None, fx=rng.uniform(0.6, 0.9), fy=rng.uniform(0.45, 0.8), interpolation=cv2.INTER_AREA)
        ink = _ink(cv2.resize(small, ink.shape[::-1]))
    ink = np.clip(ink / max(float(np.percentile(ink[::2, ::2], 99)), 0.3), 0, 1) ** float(np.exp(rng.normal(0, 0.25)))
    if rng.random() < 0.4:
        texture = smooth_noise(rng, ink.shape, *rng.uniform(1, 30, 2)) + 0.5 * smooth_noise(rng, ink.shape, 1, 1)
        ink = ink + (1 - ink) * texture * rng.uniform(0.02, 0.1)
    if rng.random() < 0.08:
        ink = (ink - rng.uniform(0.25, 0.5)) * 5 + 0.5
    ink = np.clip(ink * rng.uniform(0.85, 1.15), 0, 1)
    return _ink(1 - ink if rng.random() < 0.005 else ink)


def _stroke_width(strip: Ink, rng: Generator) -> Ink:
    choice = rng.random()
    if choice > 0.4:
        return strip
    kernel = np.ones([(2, 2), (1, 3), (3, 1), (3, 3)][rng.integers(4)], np.uint8)
    changed = cv2.dilate(strip, kernel) if choice < 0.2 else cv2.erode(strip, kernel)
    # A blend, since full erosion would wipe out hairlines.
    return _ink(strip + (changed - strip) * rng.uniform(0.3, 0.75))


def _blotted(strip: Ink, rng: Generator) -> Ink:
    """Ink that has spread unevenly and filled the loops, as from a worn ribbon or in a carbon copy."""
    pressure = 1 + 0.25 * smooth_noise(rng, strip.shape, 5, 5) + 0.2 * smooth_noise(rng, strip.shape, 40, 16)
    return _ink(np.clip((blur(strip, rng.uniform(0.8, 1.7)) * pressure - 0.1) * rng.uniform(2, 4), 0, 1))


def _neighbours(strip: Ink, other: Ink, rng: Generator) -> Ink:
    """The descenders of a line above and the ascenders of one below."""
    spacing = int(SOURCE.line_height * rng.uniform(0.8, 1.3))
    core = other * (np.abs(np.arange(SOURCE.rows) - SOURCE.baseline_row + 8) < 30)[:, None]
    strip = strip.copy()
    strip[:-spacing] = np.maximum(strip[:-spacing], core[spacing:])
    strip[spacing:] = np.maximum(strip[spacing:], np.roll(core, rng.integers(strip.shape[1]), 1)[:-spacing])
    return strip


def _rules(strip: Ink, rng: Generator) -> Ink:
    """Ruled paper, an underline, a form's dotted leader or a thin strike-out; at times a column rule too."""
    marks = np.zeros(strip.shape, np.uint8)
    width = strip.shape[1]
    start, end = (0, width) if rng.random() < 0.6 else sorted(rng.integers(0, width, 2))
    row = SOURCE.baseline_row + (rng.uniform(-2, 10) if rng.random() < 0.85 else rng.uniform(-14, -4))
    ends = (int(start), int(row + rng.normal(0, 2))), (int(end), int(row + rng.normal(0, 2)))
    cv2.line(marks, *ends, (255,), int(rng.integers(1, 3)), cv2.LINE_AA)
    if rng.random() < 0.25:
        marks[:, np.arange(width) % rng.integers(6, 12) > 2] = 0
    if rng.random() < 0.25:
        column = rng.integers(width)
        marks[:, column : column + 2] = 255
    return _ink(np.maximum(strip, _ink(marks) * (rng.uniform(0.25, 1) / 255)))
