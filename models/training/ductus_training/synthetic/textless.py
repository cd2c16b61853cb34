"""Ink that is not writing: dirt, rules, drawings, plots and pictures."""

from collections.abc import Callable

import cv2
import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from ductus_training.data.augment import smooth_noise
from ductus_training.data.geometry import Ink, fraction

from .patterns import pattern_strip

_Canvas = NDArray[np.uint8]
_BLACK = (255,)


def textless_ink(shape: tuple[int, int], rng: Generator) -> Ink:
    """One or two kinds of such ink, or at times clean paper."""
    canvas = np.zeros(shape, np.uint8)
    painters: list[Callable[[_Canvas, Generator], None]] = [_dirt, _strokes, _rules, _plots, _clouds, _ornaments]
    for index in rng.integers(len(painters), size=rng.choice(3, p=[0.15, 0.6, 0.25])):
        painters[index](canvas, rng)
    return fraction(canvas)


def _place(canvas: _Canvas, rng: Generator) -> tuple[int, int]:
    return int(rng.integers(canvas.shape[1])), int(rng.integers(canvas.shape[0]))


def _dirt(canvas: _Canvas, rng: Generator) -> None:
    largest = int(rng.choice([2, 4, 10, 25]))
    for _ in range(int(rng.uniform(50, 2500) / largest**1.3) + 1):
        axes = int(rng.integers(1, largest + 1)), int(rng.integers(1, largest + 1))
        cv2.ellipse(canvas, _place(canvas, rng), axes, 0, 0, 360, _BLACK, int(rng.choice([-1, -1, 1])), cv2.LINE_AA)


def _strokes(canvas: _Canvas, rng: Generator) -> None:
    reach, width = int(rng.choice([15, 60, 300])), int(rng.integers(1, 3))
    for _ in range(rng.integers(5, 60)):
        axes = int(rng.integers(reach)), int(rng.integers(reach) * (rng.random() < 0.6))
        turn, sweep = rng.uniform(0, 360), rng.uniform(60, 300)
        cv2.ellipse(canvas, _place(canvas, rng), axes, turn, 0, sweep, _BLACK, width, cv2.LINE_AA)


def _rules(canvas: _Canvas, rng: Generator) -> None:
    """Rows of short parallel strokes: hatching, combs, boxes and leader lines."""
    step, height, lean = int(rng.integers(4, 30)), int(rng.choice([0, 6, 20, 90])), int(rng.normal(0, 20))
    lean, boxed = lean * (rng.random() < 0.4), rng.random() < 0.4
    for row in range(40 + height, canvas.shape[0] - 20, height + int(rng.integers(14, 50))):
        for x in range(40, canvas.shape[1] - 40, step):
            cv2.line(canvas, (x, row), (x + lean + int(rng.integers(3)), row - height), _BLACK, 1, cv2.LINE_AA)
            if boxed:
                cv2.rectangle(canvas, (x, row), (x + step, row - height), _BLACK, 1)


def _plots(canvas: _Canvas, rng: Generator) -> None:
    """Jagged traces, some with spikes."""
    step, swing, memory = int(rng.integers(2, 9)), rng.uniform(1, 10), rng.uniform(0, 0.9)
    columns = np.arange(30, canvas.shape[1] - 30, step)
    for row in range(50, canvas.shape[0] - 20, int(rng.integers(40, 110))):
        heights = np.convolve(rng.normal(0, swing, len(columns)), memory ** np.arange(12))[: len(columns)]
        heights[:: int(rng.integers(5, 25))] -= rng.choice([0, 0, 30])
        trace = np.column_stack([columns, row + heights]).astype(np.int32)
        cv2.polylines(canvas, [trace], False, _BLACK, int(rng.integers(1, 3)), cv2.LINE_AA)


def _clouds(canvas: _Canvas, rng: Generator) -> None:
    """Stains, grain and photographs."""
    sizes = np.exp(rng.uniform(np.log(1.5), np.log(90), rng.integers(1, 4))).round().astype(int).tolist()
    tones = np.sum([smooth_noise(rng, canvas.shape, size, size) for size in sizes], 0) * rng.uniform(0.05, 0.3)
    np.maximum(canvas, np.asarray(255 * np.clip(tones + rng.uniform(-0.3, 0.4), 0, 1), np.uint8), out=canvas)


def _ornaments(canvas: _Canvas, rng: Generator) -> None:
    for _ in range(rng.integers(1, 10)):
        piece, (x, y) = pattern_strip(rng)[:, : rng.integers(30, 200)], _place(canvas, rng)
        place = canvas[y : y + piece.shape[0], x : x + piece.shape[1]]
        np.maximum(place, np.asarray(255 * piece[: place.shape[0], : place.shape[1]], np.uint8), out=place)
