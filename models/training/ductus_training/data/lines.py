"""Real lines of a prepared set, held in memory."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .alphabet import Alphabet
from .geometry import SOURCE, Ink, darkness
from .prepared import PreparedPage, read_grey

WRITING_KINDS = ("hand", "print", "foreign", "none", "mirrored", "upside-down")
"""What a line can be labelled as, in the order of the classes of the recogniser's writing head."""


@dataclass(frozen=True)
class RealLine:
    pixels: NDArray[np.uint8]
    text: str
    spaces: tuple[float, ...]
    page: PreparedPage

    @property
    def ink(self) -> Ink:
        return darkness(self.pixels)

    def words(self) -> list[tuple[NDArray[np.uint8], str]]:
        """The image and text of each word, with half a space on either side.

        Empty if the spaces' columns are unknown.
        """
        words = self.text.split(" ")
        if len(words) < 2 or len(self.spaces) != len(words) - 1:
            return []
        edge = SOURCE.margin - SOURCE.pitch / 2
        cuts = [round(cut) for cut in (edge, *self.spaces, self.pixels.shape[1] - edge)]
        return [(self.pixels[:, a:b], word) for a, b, word in zip(cuts, cuts[1:], words, strict=False) if b > a]


def real_lines(pages: list[PreparedPage], alphabet: Alphabet) -> list[RealLine]:
    """The lines whose text the alphabet can spell."""
    return [
        RealLine(read_grey(line.strip), text, line.spaces, page)
        for page in pages
        for line in page.lines
        if line.strip and line.text and (text := alphabet.spell(line.text))
    ]
