"""Text with the modern words and the names that old novels lack, drawn from wordfreq's lists."""

import re
from collections import Counter
from pathlib import Path

import numpy as np
import wordfreq

from ductus_training.data.alphabet import LATIN

from .prose import read_text

_COMMONEST = 1000
"""The commonest words are left out. Novels have them in their real order, which a random order would blur."""
_DAMPING = 0.7
_SMOOTHING = 0.05
"""A word that the prose has once, with a capital, is nearly always a name."""
_WORDS_A_LINE = 12
_INSIDE_SENTENCE = re.compile(r"(?<=[\w,] )\w+")


def write_vocabulary(language: str, count: int, prose: list[Path], path: Path) -> None:
    """Writes `count` words in a seeded random order. Rare words come more often than they do in running text.

    The lists are in small letters, names too. So a word takes a capital about as often as it has one inside the
    sentences of `prose`, and half the time if that lacks it.
    """
    if language not in wordfreq.available_languages("large"):
        raise ValueError(f"{language}: wordfreq has no large list for this language")
    letters = set(filter(str.isalpha, LATIN))
    listed = list(wordfreq.get_frequency_dict(language, "large").items())[_COMMONEST:]
    frequencies = {word: frequency for word, frequency in listed if len(word) > 3 and letters.issuperset(word)}
    words, weights = list(frequencies), np.array(list(frequencies.values())) ** _DAMPING
    rng = np.random.default_rng(0)
    chosen = rng.choice(len(words), count, p=weights / weights.sum())
    seen = Counter(word for file in prose for word in _INSIDE_SENTENCE.findall(read_text(file)))
    drawn = [words[i].title() if rng.random() < _capital_share(words[i], seen) else words[i] for i in chosen]
    lines = (" ".join(drawn[i : i + _WORDS_A_LINE]) + "\n" for i in range(0, count, _WORDS_A_LINE))
    path.write_text("".join(lines), "utf-8")


def _capital_share(word: str, seen: Counter[str]) -> float:
    return (seen[word.title()] + _SMOOTHING) / (seen[word.title()] + seen[word] + 2 * _SMOOTHING)
