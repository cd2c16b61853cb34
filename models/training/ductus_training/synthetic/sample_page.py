"""Draws the project's sample page: an invented note in a handwriting font that training does not use."""

from pathlib import Path

import cv2
import numpy as np

from ductus_training.data.augment import smooth_noise
from ductus_training.data.geometry import Ink

from .fonts import Font
from .render import draw_words

_TEXT = """\
A synthetic sample page

The river rose again during the night, and by
morning the lower meadow was under water.
We carried the books and letters up to the attic,
where they will stay until the weather turns.

The ferry has not crossed since 14 March, so
this note must travel by the northern road.
Please send candles, paper and 25 stamps."""
_ROWS, _COLUMNS, _MARGIN, _SPACING = 1040, 980, 90, 84


def draw_sample(font: Font, path: Path) -> None:
    """Writes the image, and its text beside it as NAME.gt.txt."""
    rng = np.random.default_rng(3)
    ink = np.zeros((_ROWS, _COLUMNS), np.float32)
    for number, text in enumerate(_TEXT.splitlines()):
        if text:
            line = draw_words(text.split(), font, rng, space=0.36, unevenness=0.4)
            squeeze = min(1, (_COLUMNS - 2 * _MARGIN) / (line.right - line.left))
            x, y = _MARGIN + rng.normal(0, 5) - line.left * squeeze, 150 + number * _SPACING - line.baseline_row
            placed = cv2.warpAffine(
                line.ink, np.array([[squeeze, 0, x], [rng.normal(0, 0.005), 1, y]]), ink.shape[::-1]
            )
            ink = np.maximum(ink, placed)
    ink = ink * np.clip(0.85 + 0.08 * smooth_noise(rng, ink.shape, 20, 40), 0, 1)
    paper = 1 + 0.012 * smooth_noise(rng, ink.shape, 150, 150) + 0.008 * smooth_noise(rng, ink.shape, 3, 3)
    colour = paper[..., None] * [208, 230, 240] * (1 - ink[..., None]) + ink[..., None] * [60, 30, 25]
    path.parent.mkdir(parents=True, exist_ok=True)
    cv2.imwrite(str(path), np.clip(colour, 0, 255).astype(np.uint8), [cv2.IMWRITE_JPEG_QUALITY, 85])
    path.with_suffix(".gt.txt").write_text(_TEXT + "\n", "utf-8")


def sample_piece(page: Ink, top: int, left: int, size: tuple[int, int], scaled: tuple[int, int]) -> Ink:
    """A piece of the sample page, scaled down. `size` and `scaled` are rows and columns."""
    piece = page[top : top + size[0], left : left + size[1]]
    return np.asarray(cv2.resize(piece, scaled[::-1], interpolation=cv2.INTER_AREA), np.float32)


def sample_strip(page: Ink) -> Ink:
    """The beginning of the sample page's first line of prose, as a recogniser takes it."""
    strip = sample_piece(page, 150 + 2 * _SPACING - 45, 70, (70, 400), (40, 200))
    return np.asarray(np.clip((strip - 0.12) / 0.6, 0, 1), np.float32)
