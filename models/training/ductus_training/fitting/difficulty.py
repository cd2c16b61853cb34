"""Draws the lines of badly read pages more often than those of well read ones."""

from collections.abc import Hashable

_MEMORY = 0.9
_MAX_FACTOR = 2.0


class PageDifficulty:
    """Keeps each page's recent loss a character. A single line's loss would single out the wrongly labelled lines."""

    def __init__(self, power: float) -> None:
        """A page is drawn in proportion to its loss raised to `power`, so 0 draws all pages alike."""
        self._power = power
        self._losses: dict[Hashable, float] = {}
        self._mean = 0.0

    def record(self, page: Hashable, loss: float) -> None:
        self._mean = 0.995 * (self._mean or loss) + 0.005 * loss
        self._losses[page] = _MEMORY * self._losses.get(page, self._mean) + (1 - _MEMORY) * loss

    def acceptance(self, page: Hashable) -> float:
        """The probability of keeping a line that was drawn from the page."""
        if not self._power or not self._mean:
            return 1
        factor = float((self._losses.get(page, self._mean) / self._mean) ** self._power)
        return min(_MAX_FACTOR, max(1 / _MAX_FACTOR, factor)) / _MAX_FACTOR
