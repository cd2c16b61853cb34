"""Redraws a line with another writer's proportions.

Scaling and shear move all of a letter alike. Writers also differ in the parts of their letters: in how far ascenders
and descenders reach beside the x-height, in how those lean and curve, and in how size and slant wander along a line.
"""

import cv2
import numpy as np
from numpy.random import Generator

from .augment import smooth_noise
from .geometry import SOURCE, Ink

_HALF_X_HEIGHT = 0.15 * SOURCE.line_height
_ASCENDER = 0.5 * SOURCE.line_height
"""How far a usual ascender reaches from the middle of the x-height."""
_LEANING_SHARE = 0.25
"""Some lines lean far forwards, as Kurrent and Spencerian hands do and few hands of the training data."""


def restyle(strip: Ink, rng: Generator) -> Ink:
    """A SOURCE strip of the same size and text, whose baseline stays where it is."""
    columns = strip.shape[1]
    above_baseline = SOURCE.baseline_row - np.arange(SOURCE.rows, dtype=np.float32)[:, None]

    def along_line(spread: float, characters: float) -> Ink:
        return rng.uniform(0, spread) * smooth_noise(rng, (1, columns), 1, characters * SOURCE.pitch)

    def zone_scale(spread: float) -> Ink:
        return np.asarray(np.exp(np.clip(rng.normal(0, spread) + along_line(0.15, 2.5), -0.45, 0.45)), np.float32)

    x_height = 2 * _HALF_X_HEIGHT * zone_scale(0.15)
    ascent, descent = np.maximum(above_baseline - x_height, 0), np.maximum(-above_baseline, 0)
    source_height = 2 * _HALF_X_HEIGHT * np.clip(above_baseline / x_height, 0, 1)
    source_height += ascent / zone_scale(0.2) - descent / zone_scale(0.25)

    lean = rng.uniform(0.15, 0.55) if rng.random() < _LEANING_SHARE else 0
    shift = (above_baseline - _HALF_X_HEIGHT) * (along_line(0.25, 4) - lean)
    shift += (rng.normal(0, 0.3) * ascent**2 + rng.normal(0, 0.5) * descent**2) / (_ASCENDER + ascent + descent)
    # Letters and the gaps between them widen and narrow.
    shift += along_line(0.22 * SOURCE.pitch, 1.8)

    source_x = (np.arange(columns, dtype=np.float32)[None] + shift).astype(np.float32)
    source_y = (SOURCE.baseline_row - source_height).astype(np.float32)
    return np.asarray(cv2.remap(strip, source_x, source_y, cv2.INTER_LINEAR), np.float32)
