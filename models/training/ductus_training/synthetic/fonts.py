"""Fetches the fonts of fonts.txt from npm's Fontsource packages, and opens them."""

import subprocess
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from fontTools.ttLib import TTFont
from PIL import ImageFont

_LINE_HEIGHT_PX = 56


@dataclass
class Font:
    kind: str
    """One of hand, print, typewriter and blackletter; or foreign or foreign-hand for a font of another script."""
    path: Path

    @cached_property
    def characters(self) -> frozenset[str]:
        with TTFont(self.path) as file:
            return frozenset(map(chr, file.getBestCmap()))

    @cached_property
    def face(self) -> ImageFont.FreeTypeFont:
        """The font at the size where its line height is `line_height`, whatever its design size."""
        probe = ImageFont.truetype(self.path, 100)
        x_height = -probe.getbbox("xzunm", anchor="ls")[1]
        _, top, _, bottom = probe.getbbox("bdhlgpy", anchor="ls")
        # Line polygons of real pages hug the ink, so their height follows both of these measures.
        height = 0.57 * (2.4 * x_height + bottom - top)
        return ImageFont.truetype(self.path, round(100 * self.line_height / height))

    @cached_property
    def has_plain_capitals(self) -> bool:
        """Whether a word in capitals is legible. Those of script fonts tower over the small letters and tangle."""
        capitals, small = (-self.face.getbbox(letters, anchor="ls")[1] for letters in ("EHNT", "xzunm"))
        return self.kind in ("print", "typewriter") or (self.kind == "hand" and capitals < 1.7 * small)

    @property
    def line_height(self) -> int:
        return _LINE_HEIGHT_PX


def listed_fonts() -> list[list[str]]:
    """The kind, package name and version of each font."""
    rows = Path(__file__).with_name("fonts.txt").read_text("utf-8").splitlines()
    return [row.split() for row in rows if not row.startswith("#")]


def fetch_fonts(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    packages = [f"@fontsource/{name}@{version}" for _, name, version in listed_fonts()]
    options = ["--prefix", str(folder), "--ignore-scripts", "--no-audit", "--no-fund"]
    subprocess.run(["npm", "install", *options, *packages], check=True)


def font_file(folder: Path, name: str, script: str, cut: str) -> Path:
    return folder / "node_modules" / "@fontsource" / name / "files" / f"{name}-{script}-{cut}.woff"


def open_fonts(folder: Path) -> list[Font]:
    """Every listed font for Latin, with the bold and italic cuts of those for print."""
    fonts = []
    for kind, name, _ in listed_fonts():
        if kind.startswith("foreign"):
            continue
        cuts = ["400-normal"] if kind == "hand" else ["400-normal", "400-italic", "700-normal"]
        paths = [path for cut in cuts if (path := font_file(folder, name, "latin", cut)).exists()]
        if not paths:
            raise FileNotFoundError(f"{folder}: the font {name} is missing; run the `fonts` command first")
        fonts += [Font(kind, path) for path in paths]
    return fonts
