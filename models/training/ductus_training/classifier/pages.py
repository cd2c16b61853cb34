"""Pages of writing and of what passes for it, each with a map of what is where."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from pathlib import Path

import cv2
import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from ductus_training.data.alphabet import LATIN, Alphabet
from ductus_training.data.augment import blur, smooth_noise
from ductus_training.data.geometry import SOURCE, Ink
from ductus_training.data.pages import LabelledPage, degrade_page, warped
from ductus_training.data.photocopy import photocopied
from ductus_training.data.prepared import group_shares, read_grey, read_set
from ductus_training.synthetic.composer import Composer
from ductus_training.synthetic.fonts import open_fonts
from ductus_training.synthetic.foreign import ForeignLines
from ductus_training.synthetic.forms import lone_figure
from ductus_training.synthetic.patterns import pattern_strip
from ductus_training.synthetic.prose import Prose
from ductus_training.synthetic.render import LineRenderer
from ductus_training.synthetic.textless import textless_ink

_ROWS, _COLUMNS = 420, 640


class Kind(IntEnum):
    """The first four are the classifier's outputs."""

    WRITING = 0
    OTHER_SCRIPT = 1
    SHOW_THROUGH = 2
    MARKS = 3
    UNLABELLED = 4
    """Paper of a real page, which may hold writing that its ground truth lacks."""
    SLANTING = 5
    """Writing at a steep angle, of which an upright view finds only scraps."""


@dataclass(frozen=True)
class Layer:
    ink: Ink
    kinds: NDArray[np.uint8]
    line_height: float = 28


class KindPages:
    def __init__(
        self, pages: list[LabelledPage], shares: NDArray[np.float64], renderer: LineRenderer, foreign: ForeignLines
    ) -> None:
        self._pages, self._shares, self._renderer, self._foreign = pages, shares, renderer, foreign

    def write(self, folder: Path, count: int, rng: Generator) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        composed = Composer(self._pages, self._shares, self._renderer, form_share=0.6).pages(rng)
        sources: dict[str, tuple[float, Callable[[], Layer]]] = {
            "lone": (0.08, lambda: self._lone(rng)),
            "slanting": (0.06, lambda: _beside(_slanted(self._writing(rng), rng), self._writing(rng), rng, few=False)),
            "writing": (0.14, lambda: self._writing(rng)),
            "composed": (0.1, lambda: _cropped(next(composed), Kind.MARKS, rng)),
            "sparse": (0.12, lambda: _beside(self._writing(rng), _textless(rng), rng, few=True)),
            "foreign": (0.12, lambda: _stacked(self._foreign.strip, Kind.OTHER_SCRIPT, rng)),
            "patterns": (0.06, lambda: _stacked(pattern_strip, Kind.MARKS, rng)),
            "textless": (0.1, lambda: _textless(rng)),
            "back": (0.06, lambda: self._back(rng)),
            "mixed": (0.16, lambda: _beside(self._writing(rng), self._other(rng), rng, few=rng.random() < 0.5)),
        }
        for number in range(count):
            name = str(rng.choice(list(sources), p=[share for share, _ in sources.values()]))
            layer = sources[name][1]()
            grey = np.asarray(255 * (1 - np.clip(_scanned(layer, rng), 0, 1)), np.uint8)
            cv2.imwrite(str(folder / f"{number:04d}-{name}.png"), grey)
            cv2.imwrite(str(folder / f"{number:04d}-{name}.kinds.png"), layer.kinds)

    def _writing(self, rng: Generator) -> Layer:
        return _cropped(self._pages[rng.choice(len(self._pages), p=self._shares)], Kind.UNLABELLED, rng)

    def _lone(self, rng: Generator) -> Layer:
        """A page number or a word, alone on its page."""
        font = self._renderer.any_font(rng)
        line = lone_figure(self._renderer, font, rng) if rng.random() < 0.8 else self._renderer.draw(rng, font, 4)
        scale = rng.uniform(24, 50) / line.line_height
        piece = cv2.resize(line.ink, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)[
            : _ROWS // 2, : _COLUMNS // 2
        ]
        layer = Layer(np.zeros((_ROWS, _COLUMNS), np.float32), np.full((_ROWS, _COLUMNS), Kind.MARKS, np.uint8))
        place = np.s_[100 : 100 + piece.shape[0], 200 : 200 + piece.shape[1]]
        layer.ink[place], layer.kinds[place] = piece, Kind.WRITING
        return layer

    def _back(self, rng: Generator) -> Layer:
        front = self._writing(rng)
        ink = blur(np.ascontiguousarray(front.ink[:, ::-1]), rng.uniform(0.3, 1.2)) * rng.uniform(0.12, 0.8)
        return Layer(ink, np.full(ink.shape, Kind.SHOW_THROUGH, np.uint8))

    def _other(self, rng: Generator) -> Layer:
        match rng.integers(5):
            case 0 | 1:
                return _stacked(self._foreign.strip, Kind.OTHER_SCRIPT, rng)
            case 2:
                return self._back(rng)
            case _:
                return _stacked(pattern_strip, Kind.MARKS, rng)


def write_kind_pages(sets: list[Path], fonts: Path, text: list[Path], count: int, out: Path) -> None:
    real = [page for folder in sets for page in read_set(folder) if page.lines]
    pages = [LabelledPage(read_grey(page.image), page.lines, writing="hand") for page in real if page.image]
    groups = [page.group for page in real if page.image]
    shares = group_shares(groups, [1] * len(groups), {})
    renderer = LineRenderer(open_fonts(fonts), Prose(text, Alphabet(LATIN)))
    KindPages(pages, shares, renderer, ForeignLines(fonts)).write(out, count, np.random.default_rng(0))


def _cropped(page: LabelledPage, paper: Kind, rng: Generator) -> Layer:
    """A piece of a page. Some are distorted or small, since the recogniser knows these hands too well."""
    height = rng.uniform(15, 34)
    down = height / page.line_height
    distortion = rng.choice([0.05, 0.3])
    linear = down * np.array([[np.exp(rng.normal(0, distortion)), rng.normal(0, 2 * distortion)], [0, 1]])
    line = page.lines[rng.integers(len(page.lines))] if page.lines else None
    centre = line.baseline.mean(0) if line else np.array(page.pixels.shape[::-1]) / 2
    offset = np.array([_COLUMNS, _ROWS]) / 2 - linear @ centre
    dark = warped(page.pixels, linear.astype(np.float32), offset, (_ROWS, _COLUMNS), rng)
    ink = np.clip(dark - np.median(dark[::4, ::4]), 0, 1)
    kinds = np.full(ink.shape, paper, np.uint8)
    for line in page.lines:
        middle = np.round(line.baseline @ linear.T + offset - [0, 0.2 * line.height * down]).astype(np.int32)
        cv2.polylines(kinds, [middle], False, (int(Kind.WRITING),), max(1, int(0.6 * line.height * down)))
    return Layer(np.asarray(ink / max(float(np.percentile(ink[::2, ::2], 99.5)), 0.25), np.float32), kinds, height)


def _stacked(strip: Callable[[Generator], Ink], kind: Kind, rng: Generator) -> Layer:
    ink = np.zeros((_ROWS, _COLUMNS), np.float32)
    scale = rng.uniform(20, 36) / SOURCE.line_height
    for top in range(10, _ROWS - 40, int(scale * SOURCE.line_height * rng.uniform(0.7, 2))):
        row = cv2.resize(np.hstack([strip(rng), strip(rng)]), None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)
        place = ink[top : top + row.shape[0], 20 : 20 + row.shape[1]]
        np.maximum(place, row[: place.shape[0], : place.shape[1]], out=place)
    if rng.random() < 0.4:
        # Manuscripts have broader and less even strokes than fonts.
        waves = [smooth_noise(rng, ink.shape, 12, 12) * rng.uniform(0.5, 2) for _ in range(2)]
        rows, columns = np.indices(ink.shape, np.float32)
        bent = cv2.remap(
            ink, (columns + waves[0]).astype(np.float32), (rows + waves[1]).astype(np.float32), cv2.INTER_LINEAR
        )
        ink = np.asarray(cv2.dilate(bent, np.ones(rng.integers(1, 4, 2), np.uint8)), np.float32)
    return Layer(ink, np.full(ink.shape, kind, np.uint8))


def _slanted(layer: Layer, rng: Generator) -> Layer:
    turn = cv2.getRotationMatrix2D((_COLUMNS / 2, _ROWS / 2), rng.choice([-1, 1]) * rng.uniform(30, 60), 1)
    ink = np.asarray(cv2.warpAffine(layer.ink, turn, (_COLUMNS, _ROWS)), np.float32)
    return Layer(ink, np.full(ink.shape, Kind.SLANTING, np.uint8), layer.line_height)


def _textless(rng: Generator) -> Layer:
    return Layer(textless_ink((_ROWS, _COLUMNS), rng), np.full((_ROWS, _COLUMNS), Kind.MARKS, np.uint8))


def _beside(writing: Layer, other: Layer, rng: Generator, *, few: bool) -> Layer:
    """A patch of `writing` in `other`. With `few`, the patch holds from a word to three lines."""
    rows = int(writing.line_height * rng.uniform(0.7, 2)) if few else int(rng.uniform(0.15, 0.35) * _ROWS)
    columns = int(_COLUMNS / 2 * (rng.uniform(0.12, 1) if few else 1))
    patch = np.s_[_ROWS // 2 - rows : _ROWS // 2 + rows, _COLUMNS // 2 - columns : _COLUMNS // 2 + columns]
    other.ink[patch], other.kinds[patch] = writing.ink[patch], writing.kinds[patch]
    return Layer(other.ink, other.kinds, writing.line_height)


def _scanned(layer: Layer, rng: Generator) -> Ink:
    way = rng.random()
    faint = bool((layer.kinds == Kind.SHOW_THROUGH).all())
    if way < 0.2 and not faint:
        return photocopied(layer.ink, layer.line_height, rng)
    if way < 0.45 and not faint:
        return degrade_page(0.8 * layer.ink, np.zeros_like(layer.ink), rng)
    paper = rng.uniform(0, 0.3) + smooth_noise(rng, layer.ink.shape, 4, 4) * rng.uniform(0, 0.015)
    return np.asarray(paper + (1 - paper) * layer.ink * rng.uniform(0.25, 1) ** 0.6, np.float32)
