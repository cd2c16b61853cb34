"""Reads the training sets that `ductus prepare` writes. docs/reference/stored-formats.md describes them."""

import json
from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np
from numpy.typing import NDArray

from .geometry import SOURCE, StripGeometry
from .held_back import is_held_back

FORMAT_VERSION = 1


@dataclass(frozen=True)
class PreparedLine:
    baseline: NDArray[np.float32]
    """[points, 2], as x and y on the page image."""
    height: float
    pitch: float
    text: str | None = None
    """None where only the geometry is known."""
    strip: Path | None = None
    spaces: tuple[float, ...] = ()
    """The strip's column in the middle of each space of the text, where known."""
    region: int | None = None
    """A number that the lines of one text region or table share. None where the regions are not known."""
    cell: tuple[int, int] | None = None
    """The row and column of a table's line."""


@dataclass(frozen=True)
class PreparedPage:
    group: str
    name: str
    image: Path | None
    """None where the lines are not all that is on the page, which makes it unfit for the line finder."""
    lines: list[PreparedLine]
    right_to_left: bool = False
    """Whether its strips are mirrored, so that they run in the direction of reading."""

    @property
    def held_back(self) -> bool:
        return is_held_back(self.name)


def read_grey(path: Path) -> NDArray[np.uint8]:
    image = cv2.imdecode(np.fromfile(path, np.uint8), cv2.IMREAD_GRAYSCALE)
    if image is None:
        raise ValueError(f"{path}: not a readable image")
    return np.asarray(image, np.uint8)


def read_set(folder: Path) -> list[PreparedPage]:
    manifest = folder / "set.json"
    about = json.loads(manifest.read_text("utf-8"))
    if about.get("formatVersion") != FORMAT_VERSION:
        raise ValueError(f"{manifest}: format version {about.get('formatVersion')} is not {FORMAT_VERSION}")
    if StripGeometry.from_json(about["strip"]) != SOURCE:
        raise ValueError(f"{manifest}: the strips are not cut as {SOURCE}")
    return [
        PreparedPage(
            page["group"],
            page["name"],
            folder / page["image"] if "image" in page else None,
            [
                PreparedLine(
                    np.array(line["baseline"], np.float32).reshape(-1, 2),
                    line["height"],
                    line["pitch"],
                    line.get("text"),
                    folder / line["strip"] if "strip" in line else None,
                    tuple(line.get("spaces", ())),
                    line.get("region"),
                )
                for line in page["lines"]
            ],
            about["strip"].get("rightToLeft", False),
        )
        for page in about["pages"]
    ]


def group_shares(groups: list[str], sizes: list[float], emphasis: dict[str, float]) -> NDArray[np.float64]:
    """The probability of drawing each item. Large groups are damped, so that one hand does not drown the others."""
    totals: dict[str, float] = {}
    for group, size in zip(groups, sizes, strict=True):
        totals[group] = totals.get(group, 0) + size
    shares = np.array([s * totals[g] ** -0.3 * emphasis.get(g, 1) for g, s in zip(groups, sizes, strict=True)])
    return np.asarray(shares / shares.sum(), np.float64)
