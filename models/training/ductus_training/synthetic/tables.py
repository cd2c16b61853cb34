"""Registers, ledgers and lists: ruled or not, with entries of one line or several, alone or on facing pages."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator

from .pens import Pen
from .sheet import LINE_HEIGHT, Place, Sheet

_WIDTHS = {"number": (1.8, 4.5), "word": (4, 9), "phrase": (8, 15), "paragraph": (9, 20)}
"""The kinds of column, and their widths in line heights."""


@dataclass(frozen=True)
class _Column:
    kind: str
    width: float
    filled: float
    """The share of its cells that hold writing."""
    align: float
    number_form: int


@dataclass(frozen=True)
class _Style:
    columns: list[_Column]
    spacing: float
    padding: float
    upright_rules: float
    """The tone of the rules between columns; 0 for none."""
    level_rules: float
    rules_every_line: bool
    has_header: bool


def table_sheet(hand: Pen, press: Pen, rng: Generator) -> Sheet:
    """`press` sets the header."""
    sheet = Sheet(620, 900)
    spread = rng.random() < 0.3
    style = _style(rng, sheet.columns / 2 - 20 if spread else rng.uniform(0.45, 0.95) * sheet.columns)
    width = sum(column.width for column in style.columns)
    top = rng.uniform(10, 60)
    if spread:
        # Facing tables are told from one wide table by the margins and the fold between them.
        margin = rng.uniform(0.5, 2.5) * LINE_HEIGHT
        middle = sheet.columns / 2
        sheet.fold(middle, rng)
        sheet.rule((middle, 0), (middle, sheet.rows), rng.uniform(0.2, 0.9), int(rng.integers(1, 6)))
        _table(sheet, style, (middle - margin - width, top), 0, hand, press, rng)
        _table(sheet, style, (middle + margin, top + rng.normal(0, 5)), 1, hand, press, rng)
        return sheet
    left = rng.uniform(0, max(1, sheet.columns - width))
    for _ in range(rng.choice([0, 1, 3])):
        top += style.spacing
        sheet.fill(hand, Place(left, width, top, LINE_HEIGHT, 1), rng)
    _table(sheet, style, (left, top + rng.uniform(0.3, 1.5) * LINE_HEIGHT), 0, hand, press, rng)
    return sheet


def _style(rng: Generator, room: float) -> _Style:
    ruled = rng.random() < 0.65
    columns: list[_Column] = []
    while len(columns) < 2 or sum(column.width for column in columns) < room - 6 * LINE_HEIGHT:
        kind = str(rng.choice(list(_WIDTHS), p=[0.38, 0.32, 0.2, 0.1]))
        if columns and not ruled and kind != "word" and columns[-1].kind in ("phrase", "paragraph"):
            # Two unruled columns of running text are not a table.
            kind = "number"
        width = rng.uniform(*_WIDTHS[kind]) * LINE_HEIGHT
        filled = 1 if not columns or rng.random() < 0.7 else rng.uniform(0.3, 1)
        align = float(rng.choice([0, 0.5, 1])) if kind == "number" else 0.5 * (rng.random() < 0.15)
        columns.append(_Column(kind, width, filled, align, int(rng.integers(100))))
    return _Style(
        columns,
        spacing=rng.uniform(1.05, 2) * LINE_HEIGHT,
        padding=(rng.uniform(0.05, 0.4) if ruled else rng.uniform(0.4, 1)) * LINE_HEIGHT,
        upright_rules=rng.uniform(0.15, 1) * ruled,
        level_rules=rng.uniform(0.1, 0.9) * (rng.random() < (0.6 if ruled else 0.3)),
        rules_every_line=rng.random() < 0.5,
        has_header=rng.random() < 0.5,
    )


def _table(
    sheet: Sheet, style: _Style, corner: tuple[float, float], region: int, hand: Pen, press: Pen, rng: Generator
) -> None:
    edges = corner[0] + np.cumsum([0, *(column.width for column in style.columns)])
    top, entry, lean = corner[1], 0, rng.normal(0, 0.006)
    size = LINE_HEIGHT * rng.uniform(0.5, 0.9)
    while top < sheet.rows - 2 * style.spacing:
        header = style.has_header and entry == 0
        depth = 1
        for index, column in enumerate(style.columns):
            room = column.width - 2 * style.padding
            row = top + 0.8 * style.spacing + lean * (edges[index] - edges[0])
            place = Place(edges[index] + style.padding, room, row, LINE_HEIGHT, region, (entry, index), column.align)
            if header:
                sheet.fill(press, replace(place, height=size, align=0.5), rng, 0.6)
            elif rng.random() < column.filled:
                depth = max(depth, _cell(sheet, column, place, style.spacing, hand, rng))
        for line in range(1 if style.rules_every_line else depth, depth + 1):
            row = top + line * style.spacing
            tone = max(style.level_rules, style.upright_rules * header)
            sheet.rule((edges[0], row), (edges[-1], row + lean * (edges[-1] - edges[0])), tone)
        top, entry = top + depth * style.spacing, entry + 1
    for edge in edges:
        for x in (edge, edge + 3)[: 1 + (rng.random() < 0.15)]:
            sheet.rule((x, corner[1]), (x, top), style.upright_rules * rng.uniform(0.7, 1))


def _cell(sheet: Sheet, column: _Column, place: Place, spacing: float, hand: Pen, rng: Generator) -> int:
    """Fills a cell, and returns how many lines deep it is."""
    depth = (
        int(rng.integers(1, 5)) if column.kind == "paragraph" else 1 + (column.kind == "phrase" and rng.random() < 0.1)
    )
    for line in range(depth):
        fullness = 1 if line < depth - 1 else rng.uniform(0.45, 1)
        nudged = replace(
            place,
            left=place.left + rng.normal(0, 2),
            row=place.row + line * spacing + rng.normal(0, 1.5),
            slope=rng.normal(0, 0.012),
        )
        if column.kind != "number" or not sheet.write(hand.number(rng, column.number_form), nudged):
            sheet.fill(hand, nudged, rng, fullness)
    return depth
