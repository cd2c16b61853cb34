"""The targets of the finder's structure maps: text regions, gutters, and the separators between cells."""

import cv2
import numpy as np
from numpy.typing import NDArray

from ductus_training.data.geometry import Ink
from ductus_training.data.outlines import Outlines
from ductus_training.data.pages import LabelledPage

from .network import STRIDE

REGION, GUTTER, CELL, REGION_KNOWN, SEPARATORS_KNOWN = range(5)

_SUBPIXEL_BITS = 3
_LEAST_SHOWN_PX = 10
"""A gutter is learnt only where the crop shows this much of the line on its left."""


def structure_targets(page: LabelledPage, linear: Ink, offset: NDArray[np.floating], shape: tuple[int, ...]) -> Ink:
    """The five maps named above, each of `shape`, for a crop under the map `linear` and `offset`."""
    maps = np.zeros((5, *shape), np.float32)
    if any(line.region is None for line in page.lines):
        return maps

    def fill(outlines: Outlines, values: dict[int, int]) -> None:
        points = (outlines @ linear.T + offset) / STRIDE - 0.5
        shown = ((points.max(1) > 0) & (points.min(1) < shape[::-1])).all(1)
        for outline in (points[shown] * 2**_SUBPIXEL_BITS).round().astype(np.int32):
            for channel, value in values.items():
                cv2.fillPoly(maps[channel], [outline], (value,), cv2.LINE_8, _SUBPIXEL_BITS)

    outlines = page.outlines
    if page.partly_labelled:
        fill(outlines.surroundings, {REGION_KNOWN: 1})
    else:
        maps[[REGION_KNOWN, SEPARATORS_KNOWN]] = 1
    fill(outlines.regions, {REGION: 1})
    fill(outlines.gaps, {SEPARATORS_KNOWN: 0})
    both_sides_shown = (outlines.gutter_reaches @ linear.T + offset)[:, 0] > _LEAST_SHOWN_PX
    fill(outlines.gutters[both_sides_shown], {GUTTER: 1, SEPARATORS_KNOWN: 1})
    fill(outlines.cell_separators, {CELL: 1, SEPARATORS_KNOWN: 1})
    fill(outlines.writing, {GUTTER: 0, CELL: 0, SEPARATORS_KNOWN: 1})
    return maps
