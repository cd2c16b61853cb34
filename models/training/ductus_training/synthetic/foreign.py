"""Lines in scripts that the recogniser cannot read, from which it learns to say so."""

from dataclasses import replace
from functools import cached_property
from pathlib import Path

import cv2
import numpy as np
import wordfreq
from PIL import ImageFont, features

from ductus_training.data.augment import smooth_noise
from ductus_training.data.geometry import Ink

from .fonts import Font, font_file, listed_fonts
from .render import as_strip, draw_words

# By Fontsource's names for the scripts.
_LANGUAGES = {
    "cyrillic": "ru",
    "greek": "el",
    "hebrew": "he",
    "arabic": "ar",
    "devanagari": "hi",
    "chinese-simplified": "zh",
    "japanese": "ja",
    "korean": "ko",
    "thai": None,
}
_SCRIPT_SHARES = np.array([5, 2.5, 2, 4, 0.7, 1, 1, 0.5, 0.3])
_HANDWRITTEN_SHARE = 0.65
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
        if not features.check("raqm"):
            raise OSError("Pillow cannot join Arabic letters without the FriBiDi library; install libfribidi0")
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
        handwritten = rng.random() < _HANDWRITTEN_SHARE
        fonts = [font for font in self._fonts[script] if font.kind.endswith("hand") == handwritten]
        fonts = fonts or self._fonts[script]
        font = fonts[rng.integers(len(fonts))]
        words = [self._words[script][i] for i in rng.integers(len(self._words[script]), size=rng.integers(2, 7))]
        words = [word.capitalize() if rng.random() < 0.15 else word for word in words]
        line = draw_words(words, font, rng, space=rng.uniform(0.05, 0.5), unevenness=2 if handwritten else 0.1)
        # The line finder knows Latin alone: it misjudges the size of other writing, and may see it upside down.
        height, pitch = line.line_height * rng.uniform(0.7, 1.2), line.line_height * rng.uniform(0.35, 0.7)
        strip = as_strip(replace(line, line_height=height), pitch)
        if handwritten or rng.random() < 0.4:
            strip = _distorted(strip, rng)
        return np.ascontiguousarray(strip[::-1, ::-1]) if rng.random() < _UPSIDE_DOWN_SHARE else strip


def _distorted(strip: Ink, rng: np.random.Generator) -> Ink:
    """Bends each letter its own way, further than a line whose text must stay legible could bear."""
    y, x = np.mgrid[: strip.shape[0], : strip.shape[1]].astype(np.float32)
    reach = rng.uniform(0.5, 2.5)
    x += reach * smooth_noise(rng, strip.shape, 14, 12) + (y - y.mean()) * rng.normal(0, 0.2)
    y += reach * (smooth_noise(rng, strip.shape, 14, 12) + smooth_noise(rng, (1, strip.shape[1]), 1, 40))
    return np.asarray(cv2.remap(strip, x, y, cv2.INTER_LINEAR), np.float32)
