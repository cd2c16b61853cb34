"""Lines of text drawn in fonts."""

from dataclasses import dataclass

import cv2
import numpy as np
from PIL import Image, ImageDraw

from ductus_training.data.geometry import SOURCE, Ink, fraction

from .fonts import Font
from .prose import Prose


@dataclass(frozen=True)
class DrawnLine:
    ink: Ink
    text: str
    left: float
    right: float
    baseline_row: float
    line_height: float

    @property
    def pitch(self) -> float:
        """The columns of an average character. For a short text it is pulled towards the usual proportion."""
        return (self.right - self.left + 2 * 0.45 * self.line_height) / (len(self.text) + 2)


class LineRenderer:
    def __init__(self, fonts: list[Font], prose: Prose) -> None:
        self._hands = [font for font in fonts if font.kind == "hand"] or fonts
        self._prints = [font for font in fonts if font.kind != "hand"] or fonts
        self._prose = prose

    def any_font(self, rng: np.random.Generator, hand_share: float = 0.7) -> Font:
        fonts = self._hands if rng.random() < hand_share else self._prints
        return fonts[rng.integers(len(fonts))]

    def draw(self, rng: np.random.Generator, font: Font, length: int) -> DrawnLine:
        """Some text of about `length` characters that the font has glyphs for."""
        words: list[str] = []
        while not words:
            text = self._prose.line(rng, length)
            if font.has_plain_capitals or not text.isupper():
                words = [word for word in text.split() if font.characters.issuperset(word)]
        space = max(font.face.getlength(" ") / font.line_height, 0.22) * rng.uniform(0.7, 1.7)
        return draw_words(words, font, rng, space=space, unevenness=1 if font.kind == "hand" else 0.1)

    def strip(self, rng: np.random.Generator, font: Font | None = None, *, word: bool = False) -> tuple[Ink, str]:
        """A line or a word in SOURCE geometry, and its text."""
        length = 1 if word else rng.integers(2, 16) if rng.random() < 0.2 else rng.integers(16, 56)
        line = self.draw(rng, font or self.any_font(rng), int(length))
        return as_strip(line), line.text


def as_strip(line: DrawnLine, pitch: float | None = None) -> Ink:
    """The line as a strip in SOURCE geometry. A `pitch` replaces the line's own."""
    across, down = SOURCE.pitch / (pitch or line.pitch), SOURCE.line_height / line.line_height
    ink = cv2.resize(line.ink, None, fx=across, fy=down, interpolation=cv2.INTER_AREA)
    shift = [[1, 0, SOURCE.margin - line.left * across], [0, 1, SOURCE.baseline_row - line.baseline_row * down]]
    width = round((line.right - line.left) * across + 2 * SOURCE.margin)
    return np.asarray(cv2.warpAffine(ink, np.array(shift), (width, SOURCE.rows)), np.float32)


def draw_words(words: list[str], font: Font, rng: np.random.Generator, *, space: float, unevenness: float) -> DrawnLine:
    """`space` is in line heights. At an `unevenness` of 1, spaces vary and words leave the baseline as by hand."""
    height = font.line_height
    starts, x = [], float(height)
    for word in words:
        starts.append(x)
        right = x + font.face.getlength(word)
        x = right + space * height * np.exp(rng.normal(0, 0.25 * unevenness))
    baseline_row = round(1.3 * height)
    image = Image.new("L", (round(right + height), 2 * height))
    draw = ImageDraw.Draw(image)
    for word, start in zip(words, starts, strict=True):
        draw.text((start, baseline_row + rng.normal(0, 0.025 * height * unevenness)), word, 255, font.face, "ls")
    return DrawnLine(fraction(np.asarray(image)), " ".join(words), height, right, baseline_row, height)
