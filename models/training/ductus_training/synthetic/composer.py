"""Composes pages with exact structure from real writing and fonts, as training goes."""

from collections.abc import Iterator

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from ductus_training.data.pages import LabelledPage

from .forms import form_sheet
from .letters import Body, annotated_sheet, letterhead_sheet, spread_sheet
from .pens import FontPen, PagePen, Pen
from .render import LineRenderer
from .sheet import Sheet
from .tables import table_sheet

_LAYOUTS = {"spread": 0.38, "annotated": 0.22, "table": 0.3, "letterhead": 0.1}
_USES = 5
"""How often a page is drawn on average, since composing it costs more than learning from one crop."""
_POOL = 64


class Composer:
    def __init__(
        self,
        pages: list[LabelledPage],
        shares: NDArray[np.float64],
        renderer: LineRenderer | None,
        form_share: float = 0,
    ) -> None:
        """`shares` are the probabilities of drawing each page. `form_share` of the composed pages are forms."""
        self._renderer, self._form_share = renderer, form_share
        usable = [
            (body, pen, share)
            for page, share in zip(pages, shares, strict=True)
            if (body := Body.of(page)) and (pen := PagePen(page)).has_enough_words
        ]
        self._hands = [(body, pen) for body, pen, _ in usable]
        self._shares = np.array([share for *_, share in usable]) / sum(share for *_, share in usable)

    @property
    def has_hands(self) -> bool:
        """Whether any page has the lines and words to compose from."""
        return bool(self._hands)

    def pages(self, rng: Generator) -> Iterator[LabelledPage]:
        pool: list[LabelledPage] = []
        while True:
            if not pool or rng.random() < 1 / _USES:
                pool = [*pool[1 - _POOL :], self._sheet(rng).scanned(rng)]
            yield pool[rng.integers(len(pool))]

    def _sheet(self, rng: Generator) -> Sheet:
        (body, pen), (other_body, other_pen) = (self._hands[i] for i in rng.choice(len(self._hands), 2, p=self._shares))
        if self._renderer and self._form_share and rng.random() < self._form_share:
            return form_sheet(self._renderer, pen, rng)
        match rng.choice(list(_LAYOUTS), p=list(_LAYOUTS.values())):
            case "spread":
                return spread_sheet(body, body if rng.random() < 0.55 else other_body, rng)
            case "annotated":
                return annotated_sheet(body, pen if rng.random() < 0.65 else other_pen, rng)
            case "table":
                hand = pen if rng.random() < 0.7 else self._font(rng, 0.5, pen)
                return table_sheet(hand, self._font(rng, 0.1, pen), rng)
            case _:
                return letterhead_sheet(pen, (self._font(rng, 0, other_pen), self._font(rng, 0.2, other_pen)), rng)

    def _font(self, rng: Generator, hand_share: float, otherwise: Pen) -> Pen:
        return FontPen(self._renderer, self._renderer.any_font(rng, hand_share)) if self._renderer else otherwise
