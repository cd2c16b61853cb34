"""Lines in scripts that the recogniser cannot read, from which it learns to say so."""

from functools import cached_property
from pathlib import Path

import numpy as np
from PIL import ImageFont

from .fonts import Font, font_file, listed_fonts
from .geometry import Ink
from .render import as_strip, draw_words


def _letters(first: int, last: int, step: int = 1) -> str:
    return "".join(map(chr, range(first, last + 1, step)))


# By Fontsource's names for the scripts. Common letters are repeated: they are also those that look most like Latin.
_LETTERS = {
    "cyrillic": _letters(0x430, 0x44F) + _letters(0x43E, 0x442) * 2 + "\u0430\u0435\u0438\u043d\u043e" * 4,
    "greek": _letters(0x3AC, 0x3CE) + "\u03b1\u03b5\u03b9\u03bd\u03bf\u03c4" * 3,
    "hebrew": _letters(0x5D0, 0x5EA),
    "arabic": _letters(0x627, 0x63A) + _letters(0x641, 0x64A) * 2,
    "devanagari": _letters(0x915, 0x939) + _letters(0x93E, 0x942) * 2,
    "thai": _letters(0xE01, 0xE3A),
    "chinese-simplified": _letters(0x4E00, 0x9FA5, 7),
}
_SCRIPT_SHARES = np.array([5, 2, 1, 1, 1, 0.5, 1])


class _ForeignFont(Font):
    @cached_property
    def face(self) -> ImageFont.FreeTypeFont:
        """It has no Latin letters to measure."""
        return ImageFont.truetype(self.path, round(0.9 * self.line_height))


class ForeignLines:
    """Random words in every script that the listed fonts have a file for."""

    def __init__(self, folder: Path) -> None:
        self._fonts = {
            script: [
                _ForeignFont(kind, path)
                for kind, name, _ in listed_fonts()
                for cut in ("400-normal", "400-italic", "700-normal")
                if (path := font_file(folder, name, script, cut)).exists()
            ]
            for script in _LETTERS
        }
        if missing := [script for script, fonts in self._fonts.items() if not fonts]:
            raise FileNotFoundError(f"{folder}: has no font for {missing[0]}; run the `fonts` command first")

    def strip(self, rng: np.random.Generator) -> Ink:
        """A line in SOURCE geometry."""
        script = str(rng.choice(list(_LETTERS), p=_SCRIPT_SHARES / _SCRIPT_SHARES.sum()))
        font = self._fonts[script][rng.integers(len(self._fonts[script]))]
        letters = [letter for letter in _LETTERS[script] if letter in font.characters] or list(_LETTERS[script])
        words = ["".join(rng.choice(letters, rng.integers(2, 10))) for _ in range(rng.integers(2, 7))]
        words = [word.capitalize() if rng.random() < 0.15 else word for word in words]
        return as_strip(draw_words(words, font, rng, space=rng.uniform(0.2, 0.5), unevenness=0.1))
