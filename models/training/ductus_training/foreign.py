"""Lines in scripts that the recogniser cannot read, from which it learns to say so."""

from dataclasses import replace
from functools import cached_property
from pathlib import Path

import numpy as np
import wordfreq
from PIL import ImageFont

from .fonts import Font, font_file, listed_fonts
from .geometry import Ink
from .render import as_strip, draw_words

# By Fontsource's names for the scripts.
_LANGUAGES = {
    "cyrillic": "ru",
    "greek": "el",
    "hebrew": "he",
    "arabic": "ar",
    "devanagari": "hi",
    "chinese-simplified": "zh",
    "thai": None,
}
_SCRIPT_SHARES = np.array([5, 2, 1, 2, 1, 1, 0.5])
_THAI_LETTERS = [chr(code) for code in range(0xE01, 0xE3B)]
_COMMON_WORDS = 3000
_UPSIDE_DOWN_SHARE = 0.25


def _words(language: str | None) -> list[str]:
    """wordfreq has no Thai, so its words are runs of random letters."""
    if language is None:
        rng = np.random.default_rng(0)
        return ["".join(rng.choice(_THAI_LETTERS, rng.integers(3, 10))) for _ in range(_COMMON_WORDS)]
    return [word for word in wordfreq.top_n_list(language, _COMMON_WORDS) if min(word) > "\u0370"]


class _ForeignFont(Font):
    @cached_property
    def face(self) -> ImageFont.FreeTypeFont:
        """It has no Latin letters to measure."""
        return ImageFont.truetype(self.path, round(0.9 * self.line_height))


class ForeignLines:
    """Words in every script that the listed fonts have a file for."""

    def __init__(self, folder: Path) -> None:
        self._fonts = {
            script: [
                _ForeignFont(kind, path)
                for kind, name, _ in listed_fonts()
                for cut in ("400-normal", "400-italic", "700-normal")
                if (path := font_file(folder, name, script, cut)).exists()
            ]
            for script in _LANGUAGES
        }
        self._words = {script: _words(language) for script, language in _LANGUAGES.items()}
        if missing := [script for script, fonts in self._fonts.items() if not fonts]:
            raise FileNotFoundError(f"{folder}: has no font for {missing[0]}; run the `fonts` command first")

    def strip(self, rng: np.random.Generator) -> Ink:
        """A line in SOURCE geometry."""
        script = str(rng.choice(list(_LANGUAGES), p=_SCRIPT_SHARES / _SCRIPT_SHARES.sum()))
        font = self._fonts[script][rng.integers(len(self._fonts[script]))]
        words = [self._words[script][i] for i in rng.integers(len(self._words[script]), size=rng.integers(2, 8))]
        words = [word.capitalize() if rng.random() < 0.15 else word for word in words]
        line = draw_words(words, font, rng, space=rng.uniform(0.2, 0.5), unevenness=0.1)
        # The line finder knows Latin alone: it misjudges the size of other writing, and may see it upside down.
        height, pitch = line.line_height * rng.uniform(0.7, 1.2), line.line_height * rng.uniform(0.35, 0.7)
        strip = as_strip(replace(line, line_height=height), pitch)
        return np.ascontiguousarray(strip[::-1, ::-1]) if rng.random() < _UPSIDE_DOWN_SHARE else strip
