"""The real and synthetic data that a run's options ask for."""

from argparse import Namespace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ductus_training.data.alphabet import Alphabet
from ductus_training.data.lines import RealLine, real_lines
from ductus_training.data.pages import LabelledPage
from ductus_training.data.prepared import PreparedPage, group_shares, read_grey, read_set
from ductus_training.data.structure import with_cells
from ductus_training.data.table_lines import fitted_to_rows
from ductus_training.synthetic.fonts import open_fonts
from ductus_training.synthetic.foreign import ForeignLines
from ductus_training.synthetic.pages import synthetic_page
from ductus_training.synthetic.prose import Prose
from ductus_training.synthetic.render import LineRenderer

from .line_samples import LineSamples
from .task import Progress

_SYNTHETIC_PAGES = 400

PageMix = tuple[list[LabelledPage], NDArray[np.float64]]
"""Pages, and the probability of drawing each."""


def split_pages(options: Namespace) -> tuple[list[PreparedPage], list[PreparedPage]]:
    """The pages to train on, and the pages held back for validation."""
    pages = [page for folder in options.sets for page in read_set(folder)]
    named = {*dict(options.emphasis), *options.partly_labelled, *options.tables, *options.printed, *options.mixed}
    if unknown := named - {page.group for page in pages}:
        raise ValueError(f"the sets have no group named {', '.join(sorted(unknown))}")
    if options.held_back:
        return pages, read_set(options.held_back)
    return [page for page in pages if not page.held_back], [page for page in pages if page.held_back]


class TrainingData:
    """Loads only the parts that a kind of network asks for."""

    def __init__(
        self, options: Namespace, pages: list[PreparedPage], held: list[PreparedPage], alphabet: Alphabet
    ) -> None:
        self.alphabet, self.progress = alphabet, Progress()
        self._options, self._pages, self._held = options, pages, held
        self._writings: dict[str, str | None] = dict.fromkeys(options.mixed) | dict.fromkeys(options.printed, "print")

    @cached_property
    def prose(self) -> Prose:
        return Prose(self._options.text, self.alphabet)

    def line_samples(self, *, writing_kinds: bool = False) -> LineSamples:
        """With `writing_kinds`, the samples include turned lines and, if the run has fonts, other scripts."""
        options = self._options
        return LineSamples(
            real_lines(self._pages, self.alphabet),
            self.renderer,
            options.synthetic,
            dict(options.emphasis),
            self._writings,
            ForeignLines(options.fonts) if writing_kinds and options.fonts else None,
            options.words,
            self._augmentation_strength,
            options.hard_lines,
            options.batch_columns,
            turned=writing_kinds,
            restyled_share=options.restyled,
            photocopied_share=options.photocopied,
            form_share=options.forms,
        )

    def held_back_lines(self) -> list[RealLine]:
        return real_lines(self._held, self.alphabet)

    def page_mix(self) -> PageMix:
        return self._mix(self._pages, self.renderer)

    def held_back_pages(self) -> list[LabelledPage]:
        return self._labelled(self._held)

    def held_back_page_mix(self) -> PageMix | None:
        return self._mix(self._held, None) if any(page.image for page in self._held) else None

    @cached_property
    def renderer(self) -> LineRenderer | None:
        if bool(self._options.fonts) != bool(self._options.text):
            raise ValueError("synthetic lines need both --fonts and --text")
        return LineRenderer(open_fonts(self._options.fonts), self.prose) if self._options.fonts else None

    def _augmentation_strength(self) -> float:
        strengths = self._options.augmentation
        return float(np.interp(self.progress.share, np.linspace(0, 1, len(strengths)), strengths))

    def _labelled(self, pages: list[PreparedPage]) -> list[LabelledPage]:
        labelled = []
        for page in pages:
            if page.image:
                pixels, partly = read_grey(page.image), page.group in self._options.partly_labelled
                lines = (
                    with_cells(fitted_to_rows(page.lines, pixels)) if page.group in self._options.tables else page.lines
                )
                labelled.append(LabelledPage(pixels, lines, partly, self._writings.get(page.group, "hand")))
        return labelled

    def _mix(self, pages: list[PreparedPage], renderer: LineRenderer | None) -> PageMix:
        real, synthetic_share = [page for page in pages if page.image], self._options.synthetic
        rng = np.random.default_rng(self._options.seed)
        drawn = [synthetic_page(renderer, rng) for _ in range(_SYNTHETIC_PAGES)] if renderer else []
        if not real and not drawn:
            raise ValueError("nothing to train on: give a set with page images, or fonts and text")
        real_shares = group_shares([page.group for page in real], [1] * len(real), dict(self._options.emphasis))
        drawn_shares = np.full(len(drawn), synthetic_share / _SYNTHETIC_PAGES)
        shares = np.append(real_shares * (1 - synthetic_share), drawn_shares)
        return self._labelled(real) + drawn, shares / shares.sum()
