"""Pages for the line finder that real ground truth lacks: print, columns, forms, pictures, and no text at all."""

from dataclasses import replace

import cv2
import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from ductus_training.data.augment import smooth_noise
from ductus_training.data.geometry import Ink
from ductus_training.data.pages import LabelledPage
from ductus_training.data.prepared import PreparedLine

from .fonts import Font
from .render import LineRenderer

_ROWS, _COLUMNS = 720, 960
_LINE_HEIGHT = 28


def synthetic_page(renderer: LineRenderer, rng: Generator) -> LabelledPage:
    ink = np.zeros((_ROWS, _COLUMNS), np.float32)
    lines: list[PreparedLine] = []
    textless = rng.random() < 0.12
    margin, gutter = int(rng.uniform(10, 90)), int(rng.uniform(0.8, 4) * _LINE_HEIGHT)
    edges = np.linspace(margin, _COLUMNS - margin + gutter, rng.choice([2, 3, 4], p=[0.6, 0.3, 0.1])).astype(int)
    for left, right in zip(edges, edges[1:] - gutter, strict=False):
        top = margin
        while top < _ROWS - 100:
            block = ink[top : min(top + int(rng.uniform(100, 450)), _ROWS - 10), left:right]
            if rng.random() < (0.5 if textless else 0.1):
                _picture(block, rng)
            elif not textless:
                lines += [_moved(line, left, top, len(lines)) for line in _paragraph(block, renderer, rng)]
            top += len(block) + int(rng.uniform(0, 30))
        if rng.random() < 0.25:
            ink[:, right + gutter // 2 : right + gutter // 2 + 2] = rng.uniform(0.3, 1)
    return LabelledPage(_scanned(ink, rng), lines)


def _moved(line: PreparedLine, x: int, y: int, region: int) -> PreparedLine:
    return replace(line, baseline=line.baseline + np.array([x, y], np.float32), region=region)


def _paragraph(block: Ink, renderer: LineRenderer, rng: Generator) -> list[PreparedLine]:
    """Fills the block with running text, centred headings, or a form's labels and entries."""
    font = renderer.any_font(rng, hand_share=0.35)
    style = rng.choice(["text", "headings", "form"], p=[0.6, 0.2, 0.2])
    spacing = rng.uniform(0.95, 1.5) if style == "text" else rng.uniform(1.2, 2.2)
    size = _LINE_HEIGHT * np.exp(rng.normal(0, 0.12))
    width = block.shape[1]
    lines: list[PreparedLine | None] = []
    row = 0.0
    while True:
        height = size * np.exp(rng.normal(0.05, 0.35)) if style == "headings" else size
        row += height * spacing
        if row + 0.3 * height > len(block):
            return [line for line in lines if line]
        if style == "form":
            cv2.line(block, (width // 3, int(row + 3)), (width, int(row + 3)), (rng.uniform(0.4, 1),))
            cells = [_write(block, renderer, font, rng, (0, width // 3 - 1.5 * height), row, height * 0.85)]
            if rng.random() < 0.7:
                span = (width // 3 + 10, width * rng.uniform(0.6, 1))
                cells.append(_write(block, renderer, renderer.any_font(rng), rng, span, row, height))
            lines += [replace(line, cell=(int(row), column)) for column, line in enumerate(cells) if line]
        elif style == "headings":
            inset = width * rng.uniform(0, 0.42)
            lines.append(_write(block, renderer, renderer.any_font(rng, 0.2), rng, (inset, width - inset), row, height))
        else:
            end = width * (rng.uniform(0.15, 1) if rng.random() < 0.2 else 1)
            lines.append(_write(block, renderer, font, rng, (0, end), row, height))


def _write(
    block: Ink, renderer: LineRenderer, font: Font, rng: Generator, span: tuple[float, float], row: float, height: float
) -> PreparedLine | None:
    """Draws a line that fits the span, if there is one."""
    room = span[1] - span[0]
    drawn = renderer.draw(rng, font, max(1, int(room / (0.42 * height))))
    down = height / drawn.line_height
    across = min(down * rng.uniform(0.95, 1.2), room / max(1, drawn.right - drawn.left))
    if across < 0.7 * down:
        return None
    small = cv2.resize(drawn.ink, None, fx=across, fy=down, interpolation=cv2.INTER_AREA)
    shift = np.array([[1, 0, span[0] - drawn.left * across], [0, 1, row - drawn.baseline_row * down]])
    np.maximum(block, cv2.warpAffine(small, shift, block.shape[::-1]), out=block)
    baseline = np.array([[span[0], row], [span[0] + (drawn.right - drawn.left) * across, row]], np.float32)
    return PreparedLine(baseline, height, drawn.pitch * across)


def _picture(block: Ink, rng: Generator) -> None:
    """Draws a stand-in for a photograph, a drawing, or ruled and squared paper."""
    rows, columns = block.shape
    match rng.integers(3):
        case 0:
            tones = sum(smooth_noise(rng, block.shape, cell, cell) * rng.random() for cell in (80, 30, 10, 4, 1.5))
            block[:] = np.clip(0.5 + 0.25 * tones, 0, 1)
        case 1:
            for _ in range(rng.integers(3, 40)):
                stroke = np.cumsum(np.cumsum(rng.normal(0, rng.uniform(1, 5), (20, 2)), 0), 0)
                stroke += rng.uniform(0, [columns, rows])
                cv2.polylines(block, [stroke.astype(np.int32)], False, (rng.uniform(0.5, 1),), int(rng.integers(1, 4)))
        case _:
            block[:: rng.integers(12, 50)] = rng.uniform(0.3, 1)
            block[:, :: rng.integers(12, 400)] = rng.uniform(0.2, 1)


def _scanned(ink: Ink, rng: Generator) -> NDArray[np.uint8]:
    """The ink on stained, specked paper, at times on a dark scanner bed."""
    for _ in range(rng.integers(0, 60)):
        centre = int(rng.integers(_COLUMNS)), int(rng.integers(_ROWS))
        cv2.circle(ink, centre, int(rng.exponential(1.5)), (rng.uniform(0.2, 1),), -1)
    stains = np.clip(smooth_noise(rng, ink.shape, 90, 90) + 0.2 * smooth_noise(rng, ink.shape, 8, 8) - 0.9, 0, 0.2)
    paper = (
        rng.uniform(0.7, 1) - stains * rng.uniform(0, 1.5) + 0.02 * smooth_noise(rng, ink.shape, 3, 3) * rng.random()
    )
    grey = paper * (1 - cv2.GaussianBlur(ink, (0, 0), rng.uniform(0.3, 1)) * rng.uniform(0.55, 0.95))
    if rng.random() < 0.4:
        cv2.rectangle(grey, (0, 0), (_COLUMNS, _ROWS), (rng.uniform(0, 0.4),), int(rng.integers(4, 18)))
    return np.asarray(np.clip(grey, 0, 1) * 255, np.uint8)
