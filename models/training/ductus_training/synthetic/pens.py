"""Sources of short texts in one hand: a font, or the words of a real page."""

from dataclasses import dataclass
from typing import Protocol

import cv2
import numpy as np
from numpy.random import Generator

from ductus_training.data.geometry import SOURCE, darkness
from ductus_training.data.pages import LabelledPage
from ductus_training.data.prepared import read_grey

from .fonts import Font
from .render import DrawnLine, LineRenderer, draw_words

_FEWEST_WORDS = 20
_NUMBER_FORMS = ["{n}", "{n}", "{n}.{c:02}", "{d}.{m}.{y}", "{d} {m} {y}", "{y}", "{d}", "{d} {c}"]


class Pen(Protocol):
    def words(self, rng: Generator, length: int) -> DrawnLine:
        """Whole words of up to about `length` characters."""
        ...

    def number(self, rng: Generator, form: int) -> DrawnLine:
        """A number or a date. The same `form` gives the same kind."""
        ...


@dataclass(frozen=True)
class FontPen:
    renderer: LineRenderer
    font: Font

    def words(self, rng: Generator, length: int) -> DrawnLine:
        return self.renderer.draw(rng, self.font, length)

    def number(self, rng: Generator, form: int) -> DrawnLine:
        n, c, d, m, y = rng.integers([1, 0, 1, 1, 1700], [10 ** int(rng.integers(1, 5)), 100, 32, 13, 1990])
        text = _NUMBER_FORMS[form % len(_NUMBER_FORMS)].format(n=n, c=c, d=d, m=m, y=y)
        if not self.font.characters.issuperset(text.replace(" ", "")):
            return self.words(rng, 3)
        return draw_words(text.split(), self.font, rng, space=0.4, unevenness=1)


class PagePen:
    """Cuts runs of words from the strips of a real page."""

    def __init__(self, page: LabelledPage) -> None:
        self._lines = [line for line in page.level_lines if line.strip and line.spaces]
        self._words = [(line.text or "").split(" ") for line in self._lines]
        places = [(i, k, word) for i, words in enumerate(self._words) for k, word in enumerate(words)]
        self._all = [(i, k) for i, k, _ in places]
        self._short = [(i, k) for i, k, word in places if len(word) < 5] or self._all
        self._numbers = [(i, k) for i, k, word in places if any(map(str.isdigit, word))]

    @property
    def has_enough_words(self) -> bool:
        return len(self._all) >= _FEWEST_WORDS

    def words(self, rng: Generator, length: int) -> DrawnLine:
        places = self._short if length < 6 else self._all
        i, first = places[rng.integers(len(places))]
        words, last = self._words[i], first + 1
        while last < len(words) and len(" ".join(words[first : last + 1])) <= length:
            last += 1
        while first > 0 and len(" ".join(words[first - 1 : last])) <= length:
            first -= 1
        return self._cut(i, first, last)

    def number(self, rng: Generator, form: int) -> DrawnLine:
        places = self._numbers if len(self._numbers) > 2 + form % 4 else self._short
        i, k = places[rng.integers(len(places))]
        return self._cut(i, k, k + 1)

    def _cut(self, i: int, first: int, last: int) -> DrawnLine:
        line = self._lines[i]
        assert line.strip
        dark = darkness(read_grey(line.strip))
        edges = [SOURCE.margin - SOURCE.pitch / 2, *line.spaces, dark.shape[1] - SOURCE.margin + SOURCE.pitch / 2]
        left = int(np.clip(edges[first], 0, dark.shape[1] - SOURCE.pitch))
        right = int(max(edges[last], left + SOURCE.pitch))
        ink = np.clip(dark[:, left:right] - np.median(dark[::3, ::3]) - 0.03, 0, 1)
        # The strip's top and bottom hold parts of the lines above and below.
        ink *= np.interp(np.arange(SOURCE.rows), [8, 20, 66, 78], [0, 1, 1, 0]).astype(np.float32)[:, None]
        ink /= max(0.25, float(np.percentile(dark[::2, ::2], 99.5) - np.median(dark[::3, ::3])))
        stretch = line.pitch / line.height * SOURCE.line_height / SOURCE.pitch
        width = max(4, round(ink.shape[1] * stretch))
        inset = min(0.4 * SOURCE.pitch * stretch, width / 4)
        text = " ".join(self._words[i][first:last])
        stretched = np.asarray(cv2.resize(ink, (width, SOURCE.rows)), np.float32)
        return DrawnLine(stretched, text, inset, width - inset, SOURCE.baseline_row, SOURCE.line_height)
