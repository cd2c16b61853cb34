"""Pastes cuttings into crops, so that the finder learns to mark writing that is too small for it to trace."""

import cv2
import numpy as np
from numpy.random import Generator

from ductus_training.data.geometry import darkness
from ductus_training.data.pages import LabelledPage

from .crops import KNOWN, SMALL, SMALL_KNOWN, Crop
from .network import STRIDE

_LINE_HEIGHT_PX = (2.2, 9.0)
_UNTRACEABLE_PX = 6
"""Under this line height no baseline is wanted. Above it, small writing may have baselines as well."""
_SUBPIXEL_BITS = 3


def with_cutting(main: Crop, page: LabelledPage, rng: Generator) -> Crop:
    """`main` with a much reduced piece of `page` on it. A page with no lines shows what small writing is not."""
    height = float(np.exp(rng.uniform(*np.log(_LINE_HEIGHT_PX))))
    factor = height / page.line_height
    columns, rows = (max(1, round(side * factor / STRIDE)) for side in page.pixels.shape[::-1])
    dark = darkness(cv2.resize(page.pixels, (columns * STRIDE, rows * STRIDE), interpolation=cv2.INTER_AREA))
    writing = np.zeros((rows, columns), np.float32)
    for line in page.lines:
        middle = (line.baseline - [0, 0.25 * line.height]) * np.divide((columns, rows), page.pixels.shape[::-1]) - 0.5
        points, width = (middle * 2**_SUBPIXEL_BITS).round().astype(np.int32), line.height * factor / STRIDE
        cv2.polylines(writing, [points], False, (1,), max(2, round(1.2 * width)), cv2.LINE_8, _SUBPIXEL_BITS)
    if rng.random() < 0.1:
        dark, writing = np.rot90(dark), np.rot90(writing)

    size = np.minimum(np.ceil(writing.shape * rng.uniform(0.3, 1.3, 2).clip(0, 1)), main[1].shape[1:]).astype(int)
    source, target = (rng.integers(0, np.array(whole) - size + 1) for whole in (writing.shape, main[1].shape[1:]))

    def window(corner: np.ndarray, stride: int) -> tuple[slice, ...]:
        return tuple(slice(start * stride, end * stride) for start, end in zip(corner, corner + size, strict=True))

    piece = dark[window(source, STRIDE)]
    tone = np.median(main[0][::4, ::4]) + (rng.normal(0, 0.05) if rng.random() < 0.5 else 0)
    main[0][window(target, STRIDE)] = (piece - np.median(piece)) * rng.uniform(0.7, 1.4) + tone
    maps = main[1][(slice(None), *window(target, 1))]
    maps[:] = 0
    maps[SMALL], maps[SMALL_KNOWN], maps[KNOWN] = writing[window(source, 1)], 1, height < _UNTRACEABLE_PX
    return main
