"""Pyramidal histograms of characters (PHOC), after Almazán et al.: which symbols stand in which part of a word.

A word has two. That of its letters and digits, case and accents folded, serves spotting, and Java computes the same.
That of its marks (capitals, accents and punctuation) is what reading needs besides.
"""

import unicodedata
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

LEVELS = (1, 2, 3, 4, 5)
MARK_LEVELS = (1, 2, 3)
_CAPITAL = "A"


def search_key(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFD", text.lower()) if c.isalnum())


def _marks(character: str) -> str:
    others = "".join(c for c in unicodedata.normalize("NFD", character) if not c.isalnum())
    return others + _CAPITAL * character.isupper()


def _distinct(symbols: Iterable[str]) -> str:
    return "".join(dict.fromkeys("".join(symbols)))


def _histogram(word: Sequence[str], symbols: str, levels: tuple[int, ...]) -> NDArray[np.float32]:
    """-> [symbols x regions]. A character counts in each region that holds at least half of it."""
    regions = [(region, level) for level in levels for region in range(level)]
    histogram = np.zeros((len(symbols), len(regions)), np.float32)
    for i, present in enumerate(word):
        for column, (region, level) in enumerate(regions if present else []):
            overlap = min((i + 1) * level, (region + 1) * len(word)) - max(i * level, region * len(word))
            if 2 * overlap >= level:
                for symbol in present:
                    histogram[symbols.index(symbol), column] = 1
    return histogram.ravel()


class Attributes:
    def __init__(self, characters: str) -> None:
        """Symbols follow the alphabet's order, so an alphabet that grows only adds attributes at the end."""
        self.letters, self.marks = _distinct(map(search_key, characters)), _distinct(map(_marks, characters))

    def of(self, word: str) -> NDArray[np.float32]:
        """The letters' histogram and then the marks'."""
        letters = _histogram(search_key(word), self.letters, LEVELS)
        return np.concatenate([letters, _histogram([_marks(c) for c in word], self.marks, MARK_LEVELS)])
