"""Chooses the pages that no model learns from, and that serve for validation and for fitting confidences."""

import re
import zlib
from pathlib import Path

_TRUTH_FILE = re.compile(r"([^.].*?)(\.gt\.txt|(\.alto|\.page)?\.xml)", re.IGNORECASE)


def is_held_back(page_name: str) -> bool:
    """One page in 40 is held back. The choice rests on the page's name, so it is the same in every run."""
    return zlib.crc32(page_name.encode()) % 40 == 0


def truth_files(folder: Path, *, held_back: bool) -> list[Path]:
    """The files of ground truth under the folder that are held back, or those that are not."""
    matches = {file: _TRUTH_FILE.fullmatch(file.name) for file in sorted(folder.rglob("*"))}
    return [file for file, match in matches.items() if match and is_held_back(match[1]) == held_back]
