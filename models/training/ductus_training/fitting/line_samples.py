"""The endless mix of real, recombined and synthetic lines that the recognisers learn from."""

from collections import Counter
from collections.abc import Callable, Mapping
from statistics import fmean
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from ductus_training.data.augment import augment, degrade, show_through, warp
from ductus_training.data.geometry import SOURCE, Ink, darkness
from ductus_training.data.lines import RealLine
from ductus_training.data.photocopy import photocopied_strip
from ductus_training.data.prepared import group_shares
from ductus_training.data.restyle import restyle
from ductus_training.synthetic.foreign import ForeignLines
from ductus_training.synthetic.forms import form_strip, on_leader
from ductus_training.synthetic.patterns import pattern_strip
from ductus_training.synthetic.render import LineRenderer

from .difficulty import PageDifficulty

BATCH_COLUMNS = 9000
"""The usual size of a batch, as the total width of its strips."""
_UNREADABLE_SHARES = {"mirrored": 0.012, "none": 0.012, "upside-down": 0.008, "foreign": 0.03}
"""The share of samples of each kind of writing that has no text to read."""
_FLIPPED_SHARE = 0.2
"""Some foreign samples are real lines flipped top to bottom, so that foreign does not come to mean a font."""
_SHARP_SHARE = 0.3
"""Some mirrored samples are as sharp as film that is scanned from the wrong side. The rest show through paper."""
_UNREADABLE_COLUMNS = 480
_RECOMBINED_SHARE = 0.3
_MIN_CHARACTER_SHARE = 0.001
_MAX_RARITY = 3
_TRIES = 40


class Sample(NamedTuple):
    ink: Ink
    text: str | None
    """None where the line has no text that could be learnt."""
    writing: str | None = None
    """One of WRITING_KINDS, where that is known."""
    page: int | None = None
    """Identifies the page of a real line."""


def novelty(texts: list[str]) -> list[float]:
    """Near 1 for wording that stands once, and near 0 for a passage that many writers copied."""
    phrases = [[text[i : i + 16] for i in range(max(1, len(text) - 15))] for text in map(str.lower, texts)]
    counts = Counter(phrase for line in phrases for phrase in line)
    return [min(1, (3 / float(np.median([counts[phrase] for phrase in line]))) ** 0.5) for line in phrases]


class Rarity:
    """How much more often than an average text one should be drawn for its capitals, digits and uncommon letters."""

    def __init__(self, texts: list[str]) -> None:
        counts = Counter(character for text in texts for character in text if character.isalnum())
        weights = {c: max(count / counts.total(), _MIN_CHARACTER_SHARE) ** -0.5 for c, count in counts.items()}
        average = sum(weights[c] * count for c, count in counts.items()) / max(1, counts.total())
        self._weights = {character: weight / average for character, weight in weights.items()}

    def of(self, text: str) -> float:
        return min(_MAX_RARITY, fmean(self._weights.get(character, 1) for character in text))


class LineSamples:
    def __init__(
        self,
        lines: list[RealLine],
        renderer: LineRenderer | None,
        drawn_share: float,
        emphasis: dict[str, float],
        writings: Mapping[str, str | None] | None = None,
        foreign: ForeignLines | None = None,
        word_share: float = 0,
        strength: Callable[[], float] = lambda: 1,
        hard_lines: float = 0,
        batch_columns: int = BATCH_COLUMNS,
        turned: bool = False,
        restyled_share: float = 0,
        photocopied_share: float = 0,
        form_share: float = 0,
    ) -> None:
        """`writings` gives the kind of each group that is not handwriting, and None for one that has both.

        `strength` gives the augmentation's present strength. `hard_lines` is the power of `PageDifficulty`.
        With `turned`, a few lines are upside down or sharply mirrored. They have no text, and teach their kind alone.
        `restyled_share` of the lines that are not print are given another writer's proportions.
        `photocopied_share` of all lines pass through a copier. `form_share` of the drawn lines are a form's fields,
        and a quarter as large a share of all lines stand on a leader line.
        """
        if not lines and renderer is None:
            raise ValueError("nothing to train on: give a prepared set, or fonts and text")
        self._lines, self._renderer, self._writings, self._foreign = lines, renderer, writings or {}, foreign
        self.word_share, self.batch_columns, self._turned = word_share, batch_columns, turned
        self._strength, self._difficulty = strength, PageDifficulty(hard_lines)
        self._restyled_share, self._photocopied_share, self._form_share = restyled_share, photocopied_share, form_share
        self._drawn_share = 0 if renderer is None else drawn_share if lines else 1
        self._novelty = novelty([line.text for line in lines])
        self._words: dict[int, list[tuple[NDArray[np.uint8], str]]] = {}
        for line in lines:
            self._words.setdefault(id(line.page), []).extend(line.words())
        rarity = Rarity([line.text for line in lines])
        self._word_weights = {page: np.array([rarity.of(w) for _, w in words]) for page, words in self._words.items()}
        sizes = [
            (max(n, 0.6) if line.spaces else n) * rarity.of(line.text) ** 0.5
            for line, n in zip(lines, self._novelty, strict=True)
        ]
        self._cumulative = np.cumsum(group_shares([line.page.group for line in lines], sizes, emphasis))

    def draw(self, rng: Generator, count: int, longest: float = np.inf) -> list[Sample]:
        """Augmented strips in NETWORK geometry, of at most `longest` characters as far as a few tries find those."""
        drawn = rng.random(count) < self._drawn_share
        sources = [self._source(rng, longest, drawn=d) for d in drawn]
        samples = []
        for i, source in enumerate(sources):
            sample = self._unreadable(source.ink[:, :_UNREADABLE_COLUMNS], rng)
            if sample is None:
                restyled = self._restyled_share and source.writing != "print" and rng.random() < self._restyled_share
                ink = restyle(source.ink, rng) if restyled else source.ink
                sample = source._replace(ink=self._augmented(ink, sources[i - 1].ink, rng, drawn=drawn[i]))
            samples.append(sample)
        return samples

    def _augmented(self, ink: Ink, other: Ink, rng: Generator, *, drawn: bool) -> Ink:
        if self._form_share and rng.random() < self._form_share / 4:
            ink = on_leader(ink, rng)
        if self._photocopied_share and rng.random() < self._photocopied_share:
            return warp(photocopied_strip(ink, SOURCE.line_height, rng), rng, 1)
        return augment(ink, other, rng, drawn=drawn, strength=self._strength())

    def record(self, samples: list[Sample], losses: list[float]) -> None:
        """Takes note of each sample's CTC loss, so that hard pages can be drawn more often."""
        for sample, loss in zip(samples, losses, strict=True):
            if sample.page is not None and sample.text:
                self._difficulty.record(sample.page, loss / (len(sample.text) + 2))

    def _unreadable(self, ink: Ink, rng: Generator) -> Sample | None:
        """Now and then, a sample with no text to read. Some kinds are made from `ink`."""
        index = int(np.searchsorted(np.cumsum(list(_UNREADABLE_SHARES.values())), rng.random()))
        kind = [*_UNREADABLE_SHARES, None][index]
        if kind == "mirrored" and not (self._turned and rng.random() < _SHARP_SHARE):
            # Mirrored writing reads as nothing, so that a line found on show-through yields no words.
            return Sample(degrade(warp(show_through(ink, rng), rng, 1), rng), "", kind)
        if kind == "none":
            marks = pattern_strip(rng)
            if self._photocopied_share and rng.random() < 2 * self._photocopied_share:
                # A copier's dots and specks on empty paper must read as nothing.
                marks = photocopied_strip(marks * rng.integers(2), SOURCE.line_height, rng)
            return Sample(degrade(warp(marks, rng, 0.5), rng), "", kind)
        if kind in ("mirrored", "upside-down") and self._turned:
            drawn, strip = False, np.ascontiguousarray(ink[:, ::-1] if kind == "mirrored" else ink[::-1, ::-1])
        elif kind == "foreign" and self._foreign is not None:
            drawn = rng.random() > _FLIPPED_SHARE
            strip = self._foreign.strip(rng) if drawn else np.ascontiguousarray(ink[::-1])
        else:
            return None
        return Sample(augment(strip, strip[:, ::-1], rng, drawn=drawn), None, kind)

    def _source(self, rng: Generator, longest: float, *, drawn: bool) -> Sample:
        for _ in range(_TRIES):
            source = self._drawn(self._renderer, rng) if drawn and self._renderer else self._real(rng)
            if len(source.text or "") <= longest:
                break
        return source

    def _drawn(self, renderer: LineRenderer, rng: Generator) -> Sample:
        if self._form_share and rng.random() < self._form_share:
            return Sample(*form_strip(renderer, rng))
        font = renderer.any_font(rng)
        ink, text = renderer.strip(rng, font, word=rng.random() < self.word_share)
        return Sample(ink, text, "hand" if font.kind == "hand" else "print")

    def _real(self, rng: Generator) -> Sample:
        while True:
            index = min(int(np.searchsorted(self._cumulative, rng.random())), len(self._lines) - 1)
            line = self._lines[index]
            if rng.random() < self._difficulty.acceptance(id(line.page)):
                break
        words = self._words[id(line.page)]
        writing = self._writings.get(line.page.group, "hand")
        single = rng.random() < self.word_share
        # Copied passages are nearly always shuffled: their hands are worth learning, their wording is not.
        if len(words) < 8 or (not single and rng.random() < self._novelty[index] * (1 - _RECOMBINED_SHARE)):
            return Sample(line.ink, line.text, writing, id(line.page))
        weights = self._word_weights[id(line.page)]
        count = 1 if single else rng.integers(2, 10)
        chosen = [words[i] for i in rng.choice(len(words), count, p=weights / weights.sum())]
        paper = np.full((SOURCE.rows, round(SOURCE.margin - SOURCE.pitch / 2)), 255, np.uint8)
        pixels = np.hstack([paper, *(image for image, _ in chosen), paper])
        return Sample(darkness(pixels), " ".join(word for _, word in chosen), writing, id(line.page))
