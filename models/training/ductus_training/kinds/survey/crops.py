"""The crops of pages that the survey network learns from: turned, mirrored, negative and of every size."""

from dataclasses import dataclass

import cv2
import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from ductus_training.data.augment import blur, smooth_noise
from ductus_training.data.geometry import Ink
from ductus_training.data.pages import LabelledPage, degrade_page, warped
from ductus_training.synthetic.textless import textless_ink

from .network import DIRECTIONS, LINE_HEIGHT, STRIDE

SIDE = 208
_FINE = 4
"""Targets are drawn at this many pixels a point, and then averaged over each cell."""
WRITING, KNOWN, NEGATIVE, HEIGHT, POSES = range(5)
"""The channels of the targets. The poses' shares of a cell take the rest, and add up to its share of writing."""
_ANY_LINE_HEIGHT_PX = (2.5, 150)


@dataclass(frozen=True)
class Crop:
    dark: Ink
    lines: NDArray[np.float32]
    """[5, SIDE / _FINE, SIDE / _FINE]: the channels up to POSES, which holds the pose as one real number."""

    def targets(self) -> NDArray[np.float32]:
        """[POSES + 2 * DIRECTIONS, cells, cells]. A direction between two poses is shared between them."""
        cells, points = SIDE // STRIDE, STRIDE // _FINE
        targets = np.zeros((POSES + 2 * DIRECTIONS, cells, cells), np.float32)
        means = self.lines[:POSES].copy()
        means[NEGATIVE:] *= means[WRITING]
        targets[:POSES] = means.reshape(POSES, cells, points, cells, points).mean((2, 4))
        targets[NEGATIVE:POSES] /= np.maximum(targets[WRITING], 1e-3)
        rows, columns = np.nonzero(self.lines[WRITING])
        pose = self.lines[POSES][rows, columns]
        below = pose.astype(int)
        above = below // DIRECTIONS * DIRECTIONS + (below + 1) % DIRECTIONS
        for index, share in ((below, 1 - pose % 1), (above, pose % 1)):
            np.add.at(targets, (POSES + index, rows // points, columns // points), share / points**2)
        return targets


def crop(page: LabelledPage, rng: Generator, *, few_lines: bool = False) -> Crop:
    """With `few_lines`, only up to four lines have targets, for pasting into another crop."""
    height = float(np.exp(rng.normal(2.85, 0.4) if rng.random() < 0.75 else rng.uniform(*np.log(_ANY_LINE_HEIGHT_PX))))
    scale, mirrored = height / page.line_height, rng.random() < 0.3
    turn = rng.choice([0, 0.5, 0.25, 0.75, rng.random()], p=[0.42, 0.26, 0.07, 0.07, 0.18]) + rng.normal(0, 0.008)
    cos, sin = np.cos(2 * np.pi * turn), np.sin(2 * np.pi * turn)
    # A wide range of slants keeps a backhand from being taken for mirror writing.
    style = np.array([[np.exp(rng.normal(0, 0.15)), rng.normal(0.05, 0.22)], [0, 1]])
    linear = scale * np.array([[cos, -sin], [sin, cos]]) @ np.diag([-1 if mirrored else 1, 1]) @ style
    centre, lines = rng.uniform(0.05, 0.95, 2) * page.pixels.shape[::-1], page.lines
    if lines and (few_lines or rng.random() < 0.8):
        first = int(rng.integers(len(lines)))
        baseline = lines[first].baseline
        centre = baseline[0] + (baseline[-1] - baseline[0]) * rng.random() + rng.normal(0, 35, 2) / scale
        lines = lines[first : first + int(rng.integers(1, 5))] if few_lines else lines
    offset = SIDE / 2 - linear @ centre
    maps = np.zeros((POSES + 1, SIDE // _FINE, SIDE // _FINE), np.float32)
    maps[KNOWN] = not page.partly_labelled
    for line in lines:
        run = line.baseline[-1] - line.baseline[0]
        up = np.array([run[1], -run[0]]) / (np.hypot(*run) + 1e-6)
        middle = ((line.baseline + 0.2 * line.height * up) @ linear.T + offset) / _FINE - 0.5
        if (middle.max(0) < -20).any() or (middle.min(0) > SIDE / _FINE + 20).any():
            continue
        along = linear @ run * (-1 if mirrored else 1)
        pose = min(np.arctan2(along[1], along[0]) / (2 * np.pi) % 1, 0.9999) * DIRECTIONS + mirrored * DIRECTIONS
        width = max(2, round(line.height * scale / _FINE))
        values = {WRITING: 1, KNOWN: 1, HEIGHT: np.log(line.height * scale / LINE_HEIGHT), POSES: pose}
        for channel, value in values.items():
            cv2.polylines(maps[channel], [(middle * 8).astype(np.int32)], False, (float(value),), width, shift=3)
    return Crop(_pixels(page, linear.astype(np.float32), offset, scale, rng), maps)


def _pixels(page: LabelledPage, linear: Ink, offset: NDArray[np.floating], scale: float, rng: Generator) -> Ink:
    pixels = page.pixels
    if scale < 0.45:
        pixels = np.asarray(cv2.resize(pixels, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA), np.uint8)
        linear = linear / np.float32(scale)
    dark = warped(pixels, linear, offset, (SIDE, SIDE), rng)
    if scale > 1.5 and rng.random() < 0.6:
        # Large writing is seldom done with a pen that is as much broader.
        paper = np.median(dark[::4, ::4])
        thin = cv2.erode(dark, np.ones((round(scale * rng.uniform(0.6, 1.3)),) * 2, np.uint8)) - paper
        dark = np.asarray(paper + np.clip(thin, 0, 1) ** 2 * 0.7 / max(0.02, thin.max() ** 2), np.float32)
    return dark


def textless_crop(rng: Generator) -> Crop:
    maps = np.zeros((POSES + 1, SIDE // _FINE, SIDE // _FINE), np.float32)
    maps[KNOWN] = 1
    ink = cv2.resize(textless_ink((2 * SIDE, 2 * SIDE), rng), (SIDE, SIDE), interpolation=cv2.INTER_AREA)
    return Crop(np.asarray(0.1 + 0.8 * np.rot90(ink, int(rng.integers(4))), np.float32), maps)


def scanned(clean: Crop, other: Crop, rng: Generator) -> Crop:
    """The crop with other tones, at times faint, at times as a negative. `other` may show through it."""
    dark = degrade_page(clean.dark, other.dark, rng)
    if rng.random() < 0.12:
        dark = np.clip(dark + _weave(rng), 0, 1)
    if rng.random() < 0.2:
        dark = dark * np.float32(rng.uniform(0.25, 0.7))
    lines = clean.lines.copy()
    lines[NEGATIVE] = rng.random() < 0.1
    return Crop(1 - dark if lines[NEGATIVE, 0, 0] else dark, lines)


def _weave(rng: Generator) -> Ink:
    """The threads of linen or laid paper, which pass for lines of very small writing."""
    long, short = int(rng.integers(4, 25)), int(rng.integers(1, 3))
    threads = smooth_noise(rng, (SIDE, SIDE), long, short) + rng.random() * smooth_noise(rng, (SIDE, SIDE), short, long)
    return np.asarray(np.rot90(threads, int(rng.integers(2))) * rng.uniform(0.015, 0.07), np.float32)


def with_note(main: Crop, note: Crop, rng: Generator) -> Crop:
    """`main` with the lines of `note` that have targets, on a clearing or on a slip of their own paper."""
    margin = int(rng.integers(3, 10))
    place = cv2.dilate(note.lines[WRITING], np.ones((margin, margin), np.uint8))
    rim = cv2.resize(place - note.lines[WRITING], (SIDE, SIDE), interpolation=cv2.INTER_NEAREST)
    paper = np.median(note.dark[::4, ::4])
    piece = note.dark + (paper - note.dark) * blur(np.asarray(rim, np.float32), 2)
    if main.lines[NEGATIVE, 0, 0] == note.lines[NEGATIVE, 0, 0] and rng.random() < 0.75:
        piece = piece - paper + np.median(main.dark[::4, ::4])
    inside = cv2.resize(place, (SIDE, SIDE), interpolation=cv2.INTER_NEAREST) > 0
    lines = np.where(place > 0, note.lines, main.lines)
    lines[KNOWN][place > 0] = 1
    return Crop(np.where(inside, piece, main.dark).astype(np.float32), lines)
