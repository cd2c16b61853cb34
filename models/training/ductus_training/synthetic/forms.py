"""The fields of forms: letters in boxes or on a comb, writing on a leader line, and lone figures."""

from dataclasses import replace

import cv2
import numpy as np
from numpy.random import Generator
from PIL import Image, ImageDraw

from ductus_training.data.geometry import SOURCE, Ink, fraction

from .fonts import Font
from .pens import FontPen, Pen
from .render import DrawnLine, LineRenderer, as_strip, draw_words
from .sheet import LINE_HEIGHT, Place, Sheet


def form_strip(renderer: LineRenderer, rng: Generator) -> tuple[Ink, str]:
    """A field in a handwriting font as a SOURCE strip, and its text."""
    font = renderer.any_font(rng, hand_share=0.9)
    if rng.random() < 0.3:
        line = lone_figure(renderer, font, rng)
        return as_strip(line), line.text
    line = boxed_field(renderer, font, rng)
    # The line finder may end the line at its last letter, or run on along the empty boxes.
    whole = line if rng.random() < 0.6 else replace(line, right=line.ink.shape[1] - line.line_height)
    return as_strip(whole, line.pitch), line.text


def form_sheet(renderer: LineRenderer, hand: Pen, rng: Generator) -> Sheet:
    """Printed captions and fields, which are read across as a table is. Some sheets have only two or three."""
    sheet = Sheet(420, 760)
    press, font = FontPen(renderer, renderer.any_font(rng, 0)), renderer.any_font(rng, 0.9)
    kind, left, spacing = rng.random(), rng.uniform(110, 220), LINE_HEIGHT * rng.uniform(1.3, 2.6)
    for index, row in enumerate(np.arange(60, sheet.rows - 20, spacing)[: rng.choice([2, 3, 20], p=[0.15, 0.15, 0.7])]):
        if rng.random() < 0.8:
            sheet.fill(press, Place(20, left - 45, row, 0.7 * LINE_HEIGHT, 0, (index, 0)), rng)
        field = Place(left, sheet.columns - left - 20, row, LINE_HEIGHT, 0, (index, 1))
        if kind < 0.45:
            sheet.write(boxed_field(renderer, font, rng), field)
        elif kind < 0.75:
            dash, tone = rng.choice([1, 5]), rng.uniform(0.5, 1)
            for x in np.arange(left - 12, sheet.columns - 30, dash + rng.uniform(3, 6)):
                sheet.rule((x, row + 2), (x + dash, row + 2), tone)
            if rng.random() < 0.85:
                sheet.fill(hand, field, rng, fullness=rng.uniform(0.15, 1))
        else:
            for column, x in enumerate(np.arange(left, sheet.columns - 60, 5 * LINE_HEIGHT)):
                sheet.write(lone_figure(renderer, font, rng), replace(field, left=x, cell=(index, column + 1)))
    return sheet


def lone_figure(renderer: LineRenderer, font: Font, rng: Generator) -> DrawnLine:
    """One or two digits, as in a ledger's cell."""
    figure = str(rng.integers(10 if rng.random() < 0.7 else 100))
    if not font.characters.issuperset(figure):
        return renderer.draw(rng, font, 1)
    return draw_words([figure], font, rng, space=0, unevenness=1)


def boxed_field(renderer: LineRenderer, font: Font, rng: Generator) -> DrawnLine:
    """A text with one character in each box, or between each two teeth of a comb. Some boxes after it stay empty."""
    text = _entry(renderer, font, rng)
    height = font.line_height
    widths = [font.face.getlength(character) for character in text]
    cell = max(float(np.percentile(widths, 85)) * rng.uniform(1.0, 1.5), 0.5 * height)
    cells = len(text) + int(rng.integers(0, 8))
    baseline_row = round(1.3 * height)
    image = Image.new("L", (round(2 * height + cells * cell), 2 * height))
    draw = ImageDraw.Draw(image)
    for i, character in enumerate(text):
        place = height + (i + 0.5 + rng.normal(0, 0.05)) * cell, baseline_row + rng.normal(0, 0.025 * height)
        draw.text(place, character, 255, font.face, "ms")
    bottom = baseline_row + height * rng.uniform(0.04, 0.28)
    boxed = rng.random() < 0.55
    top = baseline_row - height * rng.uniform(0.6, 0.95) if boxed else bottom - height * rng.uniform(0.15, 0.45)
    frame = Image.new("L", image.size)
    rules, tone, width = (
        ImageDraw.Draw(frame),
        int(rng.uniform(90, 255)),
        max(1, round(height * rng.uniform(0.02, 0.05))),
    )
    gap = cell * rng.uniform(0.04, 0.1) if boxed and rng.random() < 0.3 else 0
    for i in range(cells):
        left, right = height + i * cell + gap, height + (i + 1) * cell - gap
        outline = [(left, top), (left, bottom), (right, bottom), (right, top)]
        rules.line([*outline, outline[0]] if boxed else outline, tone, width)
    ink = fraction(np.maximum(np.asarray(image), np.asarray(frame)))
    return DrawnLine(ink, text, height, height + len(text) * cell, baseline_row, height)


def on_leader(strip: Ink, rng: Generator) -> Ink:
    """A SOURCE strip on a row of dots or dashes, which may begin before the writing and run on after it."""
    before, after = (int(rng.integers(0, most)) * (rng.random() < 0.6) for most in (70, 300))
    strip = np.pad(strip, ((0, 0), (before, after)))
    thickness = int(rng.integers(1, 4))
    dash = thickness if rng.random() < 0.5 else int(rng.integers(4, 16))
    period = dash + int(rng.integers(3, 11))
    row = round(SOURCE.baseline_row + rng.uniform(-3, 7))
    marks = np.zeros(strip.shape, np.float32)
    marks[row : row + thickness, np.arange(strip.shape[1]) % period < dash] = rng.uniform(0.5, 1.4)
    return np.asarray(np.maximum(strip, np.minimum(cv2.GaussianBlur(marks, (0, 0), 0.6), 1)), np.float32)


def _entry(renderer: LineRenderer, font: Font, rng: Generator) -> str:
    """A number, or a few words that are mostly in capitals."""
    digits = "".join(map(str, rng.integers(10, size=rng.integers(2, 11))))
    if rng.random() < 0.25 and font.characters.issuperset(digits):
        return digits
    words = renderer.draw(rng, font, int(rng.integers(3, 18))).text
    capitals = "".join(letter.upper() if letter.isascii() else letter for letter in words)
    plain = font.has_plain_capitals and font.characters.issuperset(capitals.replace(" ", ""))
    return capitals if plain and rng.random() < 0.85 else words
