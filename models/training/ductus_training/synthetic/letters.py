"""Real writing in layouts that ground truth seldom has: tight spreads, marginal notes, insertions and letterheads."""

from collections import Counter
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from ductus_training.data.geometry import Ink
from ductus_training.data.pages import LabelledPage
from ductus_training.data.prepared import PreparedLine

from .pens import Pen
from .sheet import LINE_HEIGHT, Place, Sheet

_ROWS, _COLUMNS = 520, 720
_FEWEST_LINES = 5


@dataclass(frozen=True)
class Body:
    """The largest text region of a real page."""

    page: LabelledPage
    lines: list[PreparedLine]

    @staticmethod
    def of(page: LabelledPage) -> "Body | None":
        regions = Counter(line.region for line in page.level_lines if not line.cell).most_common(1)
        if not regions or regions[0][1] < _FEWEST_LINES:
            return None
        return Body(page, [line for line in page.level_lines if line.region == regions[0][0]])

    def placed(self, height: float, turn: float, edge: tuple[int, float], x: float, rng: Generator) -> Ink:
        """The map that puts a percentile of the lines' starts (0) or ends (-1) at column `x`, and a line mid-sheet."""
        scale = height / float(np.median([line.height for line in self.lines]))
        linear = scale * np.array([[np.cos(turn), -np.sin(turn)], [np.sin(turn), np.cos(turn)]])
        end, percentile = edge
        points = np.array([line.baseline[end] for line in self.lines]) @ linear.T
        row = points[rng.integers(len(points) // 4, len(points) * 3 // 4 + 1), 1]
        near = points[np.abs(points[:, 1] - row) < _ROWS / 2, 0]
        return np.column_stack([linear, [x - np.percentile(near, percentile), _ROWS / 2 - row]]).astype(np.float32)


def spread_sheet(left: Body, right: Body, rng: Generator) -> Sheet:
    """Facing pages whose lines nearly touch, or do. Their rows are level with each other or not."""
    sheet = Sheet(_ROWS, _COLUMNS)
    fold = _COLUMNS * rng.uniform(0.4, 0.6)
    gap = rng.choice([rng.uniform(0, 0.5), rng.uniform(0.3, 3)], p=[0.7, 0.3]) * LINE_HEIGHT
    # On ruled paper, the rows go straight on across the fold.
    ruled = left is right and rng.random() < 0.6
    turns = rng.normal(0, 0.002 if ruled else rng.choice([0.005, 0.035]), 2)
    heights = LINE_HEIGHT * np.exp(np.array([1, -1]) * rng.normal(0, 0 if ruled else 0.1))
    sheet.paste(left.page, left.lines, left.placed(heights[0], turns[0], (-1, rng.uniform(85, 100)), fold, rng), 0)
    matrix = right.placed(heights[1], turns[1], (0, 0), fold + gap, rng)
    matrix[1, 2] += rng.normal(0, 0.5 if ruled else rng.choice([1, LINE_HEIGHT]))
    sheet.paste(right.page, right.lines, matrix, 1)
    sheet.fold(fold + gap * rng.random(), rng)
    return sheet


def annotated_sheet(body: Body, pen: Pen, rng: Generator) -> Sheet:
    """A text with notes in one margin, and words inserted above its lines."""
    sheet = Sheet(_ROWS, _COLUMNS)
    on_left = rng.random() < 0.65
    edge = _COLUMNS * (0.4 if on_left else 0.6)
    lines = sheet.paste(
        body.page, body.lines, body.placed(LINE_HEIGHT, 0, (0, 0) if on_left else (-1, 100), edge, rng), 0
    )
    height, room = LINE_HEIGHT * min(1, rng.uniform(0.55, 1.15)), LINE_HEIGHT * rng.uniform(2, 9)
    gap = LINE_HEIGHT * rng.uniform(0.25, 2)
    if rng.random() < 0.3:
        x = edge + (-gap if on_left else gap) / 2
        sheet.rule((x, 0), (x, _ROWS), rng.uniform(0.15, 0.8))
    rows = sorted(float(line.baseline[0 if on_left else -1, 1]) for line in lines)
    spacing = (
        max(float(np.median(np.diff([0, *rows, _ROWS]))), height)
        if rng.random() < 0.3
        else height * rng.uniform(0.95, 1.3)
    )
    free_from, left = 0.0, edge - gap - room if on_left else edge + gap
    for region, row in enumerate(rows, 1):
        if free_from < row < _ROWS and rng.random() < 0.4:
            first, count = row + rng.normal(0, rng.choice([1, 8])), int(rng.choice([1, 1, 2, 3, 4, 6]))
            tone, slope, align = rng.uniform(0.5, 1), rng.normal(0, 0.03), float(on_left and rng.random() < 0.5)
            for i in range(count):
                place = Place(left, room, first + i * spacing, height, region, align=align, slope=slope)
                sheet.fill(pen, place, rng, tone=tone)
            free_from = first + (count + 2) * spacing
    for line in lines:
        if rng.random() < 0.15:
            _insert_above(sheet, line, pen, rng)
    return sheet


def _insert_above(sheet: Sheet, line: PreparedLine, pen: Pen, rng: Generator) -> None:
    x = rng.uniform(line.baseline[0, 0], line.baseline[-1, 0] + 1)
    row = float(np.interp(x, *line.baseline.T))
    room = min(line.baseline[-1, 0] - x, 7 * line.height)
    slope = (float(np.interp(x + room, *line.baseline.T)) - row) / max(1, room)
    place = Place(
        x, room, row - line.height * rng.uniform(0.5, 0.7), line.height * rng.uniform(0.55, 0.8), 0, slope=slope
    )
    if sheet.write(pen.words(rng, int(rng.integers(3, 14))), place) and rng.random() < 0.5:
        for side in (-4, 4):
            sheet.rule((x + 8, row), (x + 8 + side, row + 9), 0.8)


def letterhead_sheet(hand: Pen, presses: tuple[Pen, Pen], rng: Generator) -> Sheet:
    """A heading between lists of officers in small print, above the start of a letter."""
    sheet = Sheet(_ROWS, _COLUMNS)
    small, margin = LINE_HEIGHT * rng.uniform(0.45, 0.9), rng.uniform(5, 40)
    room, gap = _COLUMNS * rng.uniform(0.15, 0.27), LINE_HEIGHT * rng.uniform(0.5, 2.5)
    bottom, align, spacing = 0.0, float(rng.choice([0, 0.5])), small * rng.uniform(0.95, 1.4)
    for region, left in enumerate([margin, _COLUMNS - margin - room]):
        for i in range(int(rng.integers(2, 11)) * (rng.random() < 0.85)):
            place = Place(left, room, 50 + i * spacing, small, region, align=align)
            sheet.fill(presses[0], place, rng, rng.uniform(0.4, 0.7))
            bottom = max(bottom, place.row)
    row, middle = rng.uniform(20, 50), _COLUMNS - 2 * (margin + room + gap)
    for _ in range(rng.integers(1, 6)):
        height = LINE_HEIGHT * rng.uniform(0.6, 1.6)
        row += height * rng.uniform(1, 1.5)
        place = Place(margin + room + gap, middle, row, height, 2, align=0.5)
        sheet.fill(presses[rng.integers(2)], place, rng, rng.uniform(0.3, 0.7))
    row, spacing = max(row, bottom) + LINE_HEIGHT * rng.uniform(1.3, 3), LINE_HEIGHT * rng.uniform(1.1, 1.8)
    width = _COLUMNS - 2 * margin
    for i, row_of_line in enumerate(np.arange(row, _ROWS - 10, spacing)):
        place = Place(margin, width, float(row_of_line), LINE_HEIGHT, 3, align=float(i == 0))
        sheet.fill(hand, place, rng, 0.3 if i < 2 else 1)
    return sheet
