"""Makes pages of ground truth harder to read, and writes a folder for each difficulty, for `ductus eval`."""

import argparse
import shutil
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from PIL import Image, ImageOps

# The scans state no size, so each is taken to be as long as a sheet of A4.
PAGE_LENGTH_MM = 297
GRID_PITCH_MM = 5
GRID_LINE_MM = 0.25

Difficulty = Callable[[Image.Image, np.random.Generator], Image.Image]


def under_grid(page: Image.Image, _: np.random.Generator, tone: float) -> Image.Image:
    """Draws squared paper, whose lines leave the share `tone` of the light."""
    pixels_per_mm = max(page.size) / PAGE_LENGTH_MM
    across, down = (np.arange(length) / pixels_per_mm % GRID_PITCH_MM < GRID_LINE_MM for length in page.size)
    light = np.where(down[:, None] | across, tone, 1)
    return Image.fromarray((np.asarray(page) * light).astype(np.uint8))


def on_background(page: Image.Image, random: np.random.Generator, grey: int, weave: int) -> Image.Image:
    """Lays the page anywhere in a frame of which it fills from a tenth to four fifths."""
    width, height = (round(length) for length in np.array(page.size) / np.sqrt(random.uniform(0.1, 0.8)))
    threads = random.normal(size=(height, 1)) + random.normal(size=width)
    frame = Image.fromarray(np.clip(grey + weave * threads, 0, 255).astype(np.uint8))
    frame.paste(page, (int(random.integers(width - page.width)), int(random.integers(height - page.height))))
    return frame


def turned(page: Image.Image, random: np.random.Generator) -> Image.Image:
    paper = int(np.median(np.asarray(page)))
    return page.rotate(random.uniform(30, 135), Image.Resampling.BICUBIC, expand=True, fillcolor=paper)


def showing_through(page: Image.Image, _: np.random.Generator) -> Image.Image:
    """The back of the leaf: the page mirrored, with 30% of its contrast."""
    paper = Image.new("L", page.size, int(np.median(np.asarray(page))))
    return Image.blend(paper, ImageOps.mirror(page), 0.3)


def speckled(page: Image.Image, random: np.random.Generator) -> Image.Image:
    """Covers a hundredth of the page with dark specks of 2 by 2 pixels."""
    seeds = random.random((page.height // 2 + 1, page.width // 2 + 1)) < 0.01
    specks = seeds.repeat(2, 0).repeat(2, 1)[: page.height, : page.width]
    return Image.fromarray(np.where(specks, 20, np.asarray(page)).astype(np.uint8))


def binarised(page: Image.Image, _: np.random.Generator) -> Image.Image:
    """One threshold, a sixth below the tone of the paper in the page's middle."""
    greys = np.asarray(page)
    paper = np.median(greys[page.height // 4 : -page.height // 4, page.width // 4 : -page.width // 4])
    return Image.fromarray(np.where(greys < paper * 5 / 6, 0, 255).astype(np.uint8))


def dot_shaded(page: Image.Image, _: np.random.Generator) -> Image.Image:
    """Prints a tint of black dots over the middle third of the page."""
    rows, columns = np.indices((page.height, page.width))
    dots = (3 * rows // page.height == 1) & (rows % 5 < 2) & (columns % 5 < 2)
    return Image.fromarray(np.where(dots, 0, np.asarray(page)).astype(np.uint8))


DIFFICULTIES: dict[str, Difficulty] = {
    "unchanged": lambda page, _: page,
    "upside-down": lambda page, _: page.rotate(180),
    "on-black": partial(on_background, grey=15, weave=0),
    "on-grey": partial(on_background, grey=128, weave=0),
    "on-cloth": partial(on_background, grey=90, weave=14),
    "pale-grid": partial(under_grid, tone=0.8),
    "dark-grid": partial(under_grid, tone=0.4),
    "dithered": lambda page, _: page.convert("1").convert("L"),
    "speckled": speckled,
    "binarised": binarised,
    "dot-shaded": dot_shaded,
    "turned": turned,
    "mirrored": lambda page, _: ImageOps.mirror(page),
    "show-through": showing_through,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path, help="folders of JPEG pages with their ground truth")
    parser.add_argument("--out", required=True, type=Path, help="a new folder")
    parser.add_argument("--pages", type=int, help="takes only the first pages of each folder")
    parser.add_argument("--only", nargs="+", choices=DIFFICULTIES, default=list(DIFFICULTIES))
    arguments = parser.parse_args()
    arguments.out.mkdir(parents=True)
    scans = [scan for folder in arguments.folders for scan in sorted(folder.glob("*.jpg"))[: arguments.pages]]
    for name in arguments.only:
        out = arguments.out / name
        out.mkdir()
        random = np.random.default_rng(1)
        for scan in scans:
            DIFFICULTIES[name](Image.open(scan).convert("L"), random).save(out / scan.name, quality=90)
            for truth in (scan.with_suffix(".xml"), scan.with_suffix(".gt.txt")):
                if truth.exists():
                    shutil.copyfile(truth, out / truth.name)


if __name__ == "__main__":
    main()
