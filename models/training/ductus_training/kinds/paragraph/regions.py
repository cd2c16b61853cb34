"""The regions that `paragraph` learns from: views of real and drawn pages, and stacks of lines."""

from dataclasses import dataclass, replace

import cv2
import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from ductus_training.data.augment import smooth_noise
from ductus_training.data.geometry import NETWORK, READING, Ink
from ductus_training.data.pages import LabelledPage, degrade_page, warped
from ductus_training.fitting.line_samples import LineSamples

_STACKED_SHARE = 0.25
_WIDTH_STEP, _WIDEST = 128, 1152
_BATCH_PIXELS = 600_000
_ANY_SIZE_SHAPE = (192, 384)
_TRIES = 8


@dataclass(frozen=True)
class RegionLine:
    baseline: NDArray[np.float32]
    """[points, 2], as x and y in the region, from the left."""
    height: float
    pitch: float
    text: str | None
    writing: str | None


@dataclass(frozen=True)
class Region:
    darkness: Ink
    lines: list[RegionLine]


@dataclass(frozen=True)
class _View:
    """A page under a linear map, and the extent there of one block of its lines."""

    page: LabelledPage
    linear: Ink
    lines: list[RegionLine]
    low: NDArray[np.float32]
    high: NDArray[np.float32]

    @property
    def columns(self) -> int:
        return min(_WIDEST, (int(self.high[0] - self.low[0] + 40) // _WIDTH_STEP + 1) * _WIDTH_STEP)


@dataclass
class RegionSamples:
    pages: list[LabelledPage]
    shares: NDArray[np.float64]
    strips: LineSamples | None = None

    def batch(self, rng: Generator, rows: int) -> list[Region]:
        """Regions of one size, with writing about as large as the recogniser reads it."""
        views = [self._view(rng, 1)]
        shape = rows, views[0].columns
        regions = []
        for _ in range(max(1, round(_BATCH_PIXELS / rows / shape[1]))):
            if self.strips and rng.random() < _STACKED_SHARE:
                regions.append(_stacked(self.strips, shape, rng))
                continue
            while len(views) < _TRIES and not (views and 0 <= shape[1] - views[-1].columns <= 2 * _WIDTH_STEP):
                views.append(self._view(rng, 1))
            regions.append(_cut(views.pop(), shape, rng))
        return _degraded(regions, rng)

    def any_size_batch(self, rng: Generator) -> list[Region]:
        """Regions with writing of any size, as in the first pass over a page."""
        count = _BATCH_PIXELS // _ANY_SIZE_SHAPE[0] // _ANY_SIZE_SHAPE[1]
        views = [self._view(rng, np.exp(rng.uniform(-1.2, 1.1)), natural=rng.random() < 0.7) for _ in range(count)]
        return _degraded([_cut(view, _ANY_SIZE_SHAPE, rng) for view in views], rng)

    def _view(self, rng: Generator, zoom: float, *, natural: bool = False) -> _View:
        page = self.pages[rng.choice(len(self.pages), p=self.shares)]
        block, height, pitch = page.lines, page.line_height, 0.45 * page.line_height
        if block:
            lengths = np.array([np.ptp(line.baseline[:, 0]) + 1 for line in block], np.float64)
            left, right = block[rng.choice(len(block), p=lengths / lengths.sum())].baseline[[0, -1], 0]
            block = [o for o in block if o.baseline[-1, 0] > left and o.baseline[0, 0] < right] or block
            height, pitch = np.median([(line.height, line.pitch) for line in block], 0)
        down = zoom * NETWORK.line_height / height * np.exp(rng.normal(0, 0.1))
        across = (down if natural else zoom * 0.96 * READING.pitch / pitch) * np.exp(rng.normal(0, 0.1))
        turn = rng.normal(0, rng.choice([0.012, 0.05], p=[0.8, 0.2]))
        linear = np.array([[across, (rng.normal(0, 0.05) - turn) * down], [turn * across, down]], np.float32)
        lines = [
            RegionLine(o.baseline @ linear.T, o.height * down, o.pitch * across, o.text, page.writing)
            for o in page.lines
        ]
        corners = [line.baseline for line in block] or [np.array([[0, 0], page.pixels.shape[::-1]], np.float32)]
        points = np.vstack(corners) @ linear.T
        return _View(page, linear, lines, points.min(0), points.max(0))


def _cut(view: _View, shape: tuple[int, int], rng: Generator) -> Region:
    spare = shape[1] - (view.high[0] - view.low[0])
    first, last = view.low[1] - rng.uniform(30, 30 + shape[0] / 3), view.high[1] - shape[0] * rng.uniform(0.4, 0.9)
    top = np.clip(first + (last - first) * rng.uniform(-0.15, 1.15), first, max(first, last))
    offset = np.array([spare * rng.uniform(0.1, 0.9) - view.low[0], -top], np.float32)
    lines = [replace(line, baseline=line.baseline + offset) for line in view.lines]
    return Region(warped(view.page.pixels, view.linear, offset, shape, rng), lines)


def _stacked(strips: LineSamples, shape: tuple[int, int], rng: Generator) -> Region:
    """Unrelated lines, of which some end early or begin late, on a sheet that is then bent."""
    ink = np.zeros(shape, np.float32)
    # A strip's edges hold cut-off parts of its own neighbours.
    fade = np.clip(np.minimum(np.arange(NETWORK.rows) + 1, NETWORK.rows - np.arange(NETWORK.rows)) / 4, 0, 1)[:, None]
    bend = 2 * smooth_noise(rng, (1, shape[1]), 1, 250)[0] + rng.normal(0, 0.012) * (np.arange(shape[1]) - shape[1] / 2)
    spacing, top, lines = rng.uniform(30, 56), int(rng.uniform(0, 40)), []
    while top + NETWORK.rows <= shape[0] and rng.random() > 0.04:
        sample = strips.draw(rng, 1, 0.9 * shape[1] / NETWORK.pitch)[0]
        width = sample.ink.shape[1]
        if width > shape[1] or sample.ink.mean() > 0.5:
            continue
        left = int((shape[1] - width) * rng.random() ** rng.choice([1, 6]))
        room = ink[top : top + NETWORK.rows, left : left + width]
        np.maximum(room, sample.ink * fade, out=room)
        x = np.linspace(left + min(NETWORK.margin, width / 3), left + width - min(NETWORK.margin, width / 3), 8)
        baseline = np.column_stack([x, top + NETWORK.baseline_row + bend[x.astype(int)]]).astype(np.float32)
        if sample.text != "":
            lines.append(RegionLine(baseline, NETWORK.line_height, NETWORK.pitch, sample.text, sample.writing))
        top += int(spacing * (rng.uniform(0.95, 1.1) if rng.random() < 0.9 else rng.uniform(1, 3)))
    y, x = np.indices(shape, np.float32)
    bent = cv2.remap(ink, x, (y - bend).astype(np.float32), cv2.INTER_LINEAR)
    return Region(np.asarray(0.7 * bent, np.float32), lines)


def _degraded(regions: list[Region], rng: Generator) -> list[Region]:
    varied = []
    for i, region in enumerate(regions):
        darkness = (
            degrade_page(region.darkness, regions[i - 1].darkness, rng) if rng.random() < 0.5 else region.darkness
        )
        varied.append(replace(region, darkness=_woven(darkness, rng) if rng.random() < 0.12 else darkness))
    return varied


def _woven(darkness: Ink, rng: Generator) -> Ink:
    """Puts the region on linen or laid paper, whose grain would otherwise pass for very small writing."""
    thread, run = rng.uniform(1, 3), rng.uniform(1, 12)
    grain = sum(smooth_noise(rng, darkness.shape, *cell) * rng.random() for cell in ((thread, run), (run, thread)))
    contrast = np.ptp(np.percentile(darkness[::3, ::3], [50, 99.5]))
    return np.asarray(np.clip(darkness + (0.25 + grain) * contrast * rng.uniform(0.03, 0.17), 0, 1), np.float32)
