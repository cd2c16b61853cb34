"""The printed ruling of exercise books and ledgers: squared paper and French Seyès paper."""

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from .geometry import Ink

_SEYES_SHARE = 0.3
_DARK_SHARE = 0.4
_SEYES_LINES_A_SQUARE = 4


def ruling(shape: tuple[int, ...], square_rows: float, square_columns: float, pen: float, rng: Generator) -> Ink:
    """Squared or Seyès ruling, pale or dark, and slightly turned. `pen` is the width of a printed line in pixels."""
    y, x = np.arange(shape[0], dtype=np.float32)[:, None], np.arange(shape[1], dtype=np.float32)[None]
    turn = float(rng.normal(0, 0.012))
    down, across = y + turn * x + float(rng.uniform(0, 1000)), x - turn * y + float(rng.uniform(0, 1000))
    if rng.random() < _SEYES_SHARE:
        # Seyès squares are 8 mm where common squares are 5 mm, and fainter lines divide each.
        square_rows, square_columns = 1.6 * square_rows, 1.6 * square_columns
        faint = _lines(down, square_rows / _SEYES_LINES_A_SQUARE, 0.7 * pen) * rng.uniform(0.4, 0.9)
        level = np.maximum(_lines(down, square_rows, pen), faint)
    else:
        level = _lines(down, square_rows, pen)
    tone = rng.uniform(0.4, 1) if rng.random() < _DARK_SHARE else rng.uniform(0.1, 0.4)
    return np.asarray(tone * np.maximum(level, _lines(across, square_columns, pen) * rng.uniform(0.7, 1)), np.float32)


def _lines(position: NDArray[np.floating], spacing: float, pen: float) -> Ink:
    """The share of each pixel that is covered by lines at every multiple of `spacing`."""
    distance = np.abs(position - spacing * np.round(position / spacing))
    return np.asarray(np.clip((pen + 1) / 2 - distance, 0, min(1, pen)), np.float32)
