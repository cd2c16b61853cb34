"""How a line of writing is laid out in an image strip."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

Ink = NDArray[np.float32]
"""An image in which paper is 0 and ink is 1."""


def fraction(pixels: ArrayLike) -> Ink:
    """8-bit levels on a scale from 0 to 1."""
    return np.divide(pixels, 255, dtype=np.float32)


def darkness(grey: ArrayLike) -> Ink:
    """8-bit grey levels with white at 0 and black at 1."""
    return np.subtract(1, fraction(grey), dtype=np.float32)


@dataclass(frozen=True)
class StripGeometry:
    rows: int
    baseline_row: float
    line_height: float
    """Rows that the line's height maps to."""
    pitch: float
    """Columns that an average character maps to."""
    margin: float
    """Columns before the start of the baseline and after its end."""

    @staticmethod
    def from_json(json: dict[str, float]) -> "StripGeometry":
        return StripGeometry(int(json["rows"]), json["baselineRow"], json["lineHeight"], json["pitch"], json["margin"])

    def to_json(self) -> dict[str, float]:
        return {
            "rows": self.rows,
            "baselineRow": self.baseline_row,
            "lineHeight": self.line_height,
            "pitch": self.pitch,
            "margin": self.margin,
        }


NETWORK = StripGeometry(rows=40, baseline_row=26, line_height=32, pitch=11, margin=11)
"""The average geometry of the strips in training, which augmentation squeezes and stretches."""

READING = replace(NETWORK, pitch=12)
"""The geometry of the strips in use.

It is a little wider, since cramped writing loses more than loose writing gains.
"""

SOURCE = StripGeometry(rows=84, baseline_row=51, line_height=48, pitch=16.5, margin=33)
"""The geometry of prepared strips. It is finer than NETWORK and has wider margins, so that a warp loses nothing."""
