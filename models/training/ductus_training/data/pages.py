"""Page images with their lines, and the augmentation of pieces of them."""

from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from .augment import blur, smooth_noise
from .geometry import Ink, darkness
from .outlines import StructureOutlines
from .prepared import PreparedLine
from .ruling import ruling
from .structure import is_level

_USUAL_LINE_HEIGHT = 28
_SQUARED_SHARE = 0.15
_SQUARE_PX = (7, 40)
"""The range of the size of ruled squares, on pages whose lines are 20 to 32 pixels high."""


@dataclass(frozen=True)
class LabelledPage:
    pixels: NDArray[np.uint8]
    lines: list[PreparedLine]
    partly_labelled: bool = False
    writing: str | None = None
    """One of WRITING_KINDS, if the whole page is known to be of that kind."""

    @property
    def line_height(self) -> float:
        return float(np.median([line.height for line in self.lines])) if self.lines else _USUAL_LINE_HEIGHT

    @cached_property
    def level_lines(self) -> list[PreparedLine]:
        return [line for line in self.lines if is_level(line)]

    @cached_property
    def outlines(self) -> StructureOutlines:
        return StructureOutlines.of(self.lines)


def warped(
    pixels: NDArray[np.uint8], linear: Ink, offset: NDArray[np.floating], shape: tuple[int, int], rng: Generator
) -> Ink:
    """The darkness of a page under an affine map, with paper or any grey around it."""
    # Drawn larger and then averaged down, since warping alone would skip over thin strokes.
    fine = max(1, round(1.2 / float(np.hypot(*linear[:, 1]))))
    matrix = np.column_stack([linear * fine, (offset + linear @ [0.5, 0.5]) * fine - 0.5])
    outside = float(np.median(pixels[::16, ::16]) if rng.random() < 0.7 else rng.uniform(0, 255))
    grey = cv2.warpAffine(pixels, matrix, (shape[1] * fine, shape[0] * fine), borderValue=(outside,))
    return darkness(cv2.resize(grey, shape[::-1], interpolation=cv2.INTER_AREA))


def degrade_page(dark: Ink, other: Ink, rng: Generator) -> Ink:
    """The same piece of a page with other tones, ruling and grain. At times `other` shows through it."""
    paper = float(np.median(dark[::4, ::4]))
    ink = dark - paper
    strength = max(float(np.percentile(ink[::2, ::2], 99.5)), 0.25)
    if rng.random() < 0.25:
        back = blur(np.ascontiguousarray(other[:, ::-1]), rng.uniform(0.5, 1.5)) - float(np.median(other[::4, ::4]))
        ink = ink + np.clip(back, 0, 1) * strength * rng.uniform(0.2, 0.7)
    if rng.random() < _SQUARED_SHARE:
        square = float(np.exp(rng.uniform(*np.log(_SQUARE_PX))))
        paper_ruling = ruling(dark.shape, square, square * rng.uniform(0.85, 1.15), rng.uniform(0.4, 1.6), rng)
        ink = ink + np.clip(strength - ink, 0, 1) * paper_ruling
    elif rng.random() < 0.1:
        ink[rng.integers(12) :: rng.integers(14, 40)] += strength * rng.uniform(0.15, 0.7)
    if rng.random() < 0.15:
        ink = blur(ink, rng.uniform(0.4, 1.0))
    if rng.random() < 0.08:
        return np.asarray(np.clip((ink / strength - rng.uniform(0.25, 0.5)) * 4 + 0.5, 0, 1), np.float32)
    ink = ink * (rng.uniform(0.35, 0.9) / strength if rng.random() < 0.7 else 1)
    shade = rng.uniform(0, 0.3) + smooth_noise(rng, dark.shape, 70, 70) * rng.uniform(0, 0.05)
    grain = rng.standard_normal(dark.shape, np.float32) * rng.exponential(0.01)
    return np.asarray(np.clip(ink + shade + grain, 0, 1), np.float32)
