"""A sheet on which a page is composed, with exact labels for all that is written on it."""

from dataclasses import dataclass, replace

import cv2
import numpy as np
from numpy.random import Generator

from ductus_training.data.augment import blur, smooth_noise
from ductus_training.data.geometry import Ink, darkness
from ductus_training.data.pages import LabelledPage
from ductus_training.data.prepared import PreparedLine

from .pens import Pen
from .render import DrawnLine

LINE_HEIGHT = 24
_TIGHTEST = 0.72
"""How far a text is squeezed to fit its room."""


@dataclass(frozen=True)
class Place:
    """Where a line goes, in pixels, and what it belongs to."""

    left: float
    room: float
    row: float
    height: float
    region: int
    cell: tuple[int, int] | None = None
    align: float = 0
    """0 sets the line at the left of its room, and 1 at the right."""
    slope: float = 0


class Sheet:
    def __init__(self, rows: int, columns: int) -> None:
        self.rows, self.columns = rows, columns
        self.lines: list[PreparedLine] = []
        self._ink = np.zeros((rows, columns), np.float32)
        self._shade = np.zeros(columns, np.float32)

    def write(self, drawn: DrawnLine, place: Place, tone: float = 1) -> PreparedLine | None:
        """Writes the text if it fits its place."""
        down = place.height / drawn.line_height
        across = min(down, place.room / max(1, drawn.right - drawn.left))
        if across < _TIGHTEST * down or min(drawn.ink.shape) * across < 1:
            return None
        width = (drawn.right - drawn.left) * across
        left = place.left + place.align * (place.room - width)
        small = cv2.resize(drawn.ink, None, fx=across, fy=down, interpolation=cv2.INTER_AREA)
        x, y = drawn.left * across, drawn.baseline_row * down
        self._add(small * tone, np.array([[1, 0, left - x], [place.slope, 1, place.row - y - place.slope * x]]))
        baseline = np.array([[left, place.row], [left + width, place.row + place.slope * width]], np.float32)
        self.lines.append(
            PreparedLine(baseline, place.height, drawn.pitch * across, region=place.region, cell=place.cell)
        )
        return self.lines[-1]

    def fill(self, pen: Pen, place: Place, rng: Generator, fullness: float = 1, tone: float = 1) -> None:
        """Writes as many words as fit a share of the place's room."""
        for pitch in (0.28, 0.4, 0.6):
            length = int(np.clip(fullness * place.room / (pitch * place.height), 1, 90))
            if self.write(pen.words(rng, length), place, tone):
                return

    def paste(self, page: LabelledPage, lines: list[PreparedLine], matrix: Ink, region: int) -> list[PreparedLine]:
        """Copies some lines of a real page, under an affine map that keeps their proportions."""
        scale = float(np.hypot(*matrix[:, 0]))
        moved = [
            replace(
                line,
                baseline=(line.baseline @ matrix[:, :2].T + matrix[:, 2]).astype(np.float32),
                height=line.height * scale,
                pitch=line.pitch * scale,
                region=region,
            )
            for line in lines
        ]
        mask = np.zeros_like(self._ink)
        for line in moved:
            wider = line.baseline.copy()
            wider[[0, -1], 0] += 0.35 * line.height * np.array([-1, 1])
            outline = np.vstack([wider - [0, 1.15 * line.height], wider[::-1] + [0, 0.6 * line.height]])
            cv2.fillPoly(mask, [outline.astype(np.int32)], (1,))
        if mask[::4, ::4].any():
            grey = cv2.warpAffine(page.pixels, matrix, (self.columns, self.rows), borderMode=cv2.BORDER_REPLICATE)
            dark = darkness(grey)
            paper, ink = np.percentile(dark[::4, ::4][mask[::4, ::4] > 0], [50, 99.5]).tolist()
            np.maximum(self._ink, (dark - paper) / max(0.25, ink - paper) * blur(mask, 1.5), out=self._ink)
        shown = [part for line in moved if (part := self._clipped(line))]
        self.lines += shown
        return shown

    def _clipped(self, line: PreparedLine) -> PreparedLine | None:
        """The part of a line that lies on the sheet."""
        x = np.linspace(max(0, line.baseline[0, 0]), min(self.columns, line.baseline[-1, 0]), 12)
        y = np.interp(x, line.baseline[:, 0], line.baseline[:, 1])
        points = np.column_stack([x, y])[(y > 0.2 * line.height) & (y < self.rows + 0.1 * line.height)]
        return replace(line, baseline=points.astype(np.float32)) if len(points) > 1 and x[-1] > x[0] else None

    def rule(self, start: tuple[float, float], end: tuple[float, float], tone: float, thickness: int = 1) -> None:
        (left, top), (right, bottom) = np.sort([start, end], 0).astype(int) + [[-3], [4]]
        stroke = np.zeros((bottom - top, right - left), np.uint8)
        first, last = ((int(x - left), int(y - top)) for x, y in (start, end))
        cv2.line(stroke, first, last, (255,), thickness, cv2.LINE_AA)
        self._add(stroke * np.float32(tone / 255), np.array([[1.0, 0, left], [0, 1, top]]))

    def fold(self, column: float, rng: Generator) -> None:
        """Draws what may show of a fold: a crease, a shadow, or paper of another tone beyond it."""
        beyond = np.arange(self.columns, dtype=np.float32) - column
        if rng.random() < 0.4:
            self._shade += np.exp(-np.abs(beyond) / rng.uniform(0.7, 2.5)) * rng.uniform(0.05, 0.6)
        if rng.random() < 0.3:
            self._shade += np.exp(-np.abs(beyond) / rng.uniform(5, 30)) * rng.uniform(0.05, 0.3)
        if rng.random() < 0.4:
            self._shade += (beyond * rng.choice([-1, 1]) > 0) * rng.uniform(0.02, 0.2)

    def scanned(self, rng: Generator) -> LabelledPage:
        paper = rng.uniform(0.75, 1) + smooth_noise(rng, self._ink.shape, 5, 5) * rng.uniform(0, 0.015)
        grey = paper * (1 - self._shade) * (1 - np.clip(self._ink, 0, 1) * rng.uniform(0.55, 0.9))
        return LabelledPage(np.asarray(np.clip(grey, 0, 1) * 255, np.uint8), self.lines)

    def _add(self, ink: np.ndarray, matrix: np.ndarray) -> None:
        rows, columns = ink.shape
        corners = np.array([[0, 0, 1], [columns, 0, 1], [0, rows, 1], [columns, rows, 1]]) @ matrix.T
        left, top = np.maximum(corners.min(0), 0).astype(int)
        right, bottom = np.maximum(corners.max(0) + 1, 0).astype(int)
        area = self._ink[top:bottom, left:right]
        if area.size:
            shifted = matrix - [[0, 0, left], [0, 0, top]]
            np.maximum(area, cv2.warpAffine(np.asarray(ink, np.float32), shifted, area.shape[::-1]), out=area)
