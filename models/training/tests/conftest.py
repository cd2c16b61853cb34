import itertools
import json
from pathlib import Path

import cv2
import numpy as np
import pytest
from PIL import ImageFont

from ductus_training.data.alphabet import Alphabet
from ductus_training.fitting import loop
from ductus_training.synthetic.fonts import Font
from ductus_training.synthetic.prose import Prose
from ductus_training.synthetic.render import LineRenderer

ROOT = Path(__file__).parents[3]


@pytest.fixture(autouse=True)
def _one_second_a_step(monkeypatch):
    """Recorded times then count steps, whatever the machine's speed."""
    monkeypatch.setattr(loop, "monotonic", itertools.count().__next__)


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def renderer(tmp_path_factory):
    """Draws the sample page's words in the font that Pillow carries."""
    font = tmp_path_factory.mktemp("font") / "default.ttf"
    font.write_bytes(ImageFont.load_default(20).font_bytes)
    return LineRenderer([Font("print", font)], Prose([ROOT / "samples/synthetic-note.gt.txt"], Alphabet()))


@pytest.fixture(scope="session")
def prepared_set(tmp_path_factory, renderer):
    """A set in format version 1, spelt out here so that a change of the reader cannot move it."""
    folder = tmp_path_factory.mktemp("set")
    rng = np.random.default_rng(0)
    lines = []
    for number in range(12):
        strip, text = renderer.strip(rng)
        cv2.imwrite(str(folder / f"{number}.png"), (255 * (1 - strip)).astype(np.uint8))
        baseline = [90, 318 + 84 * (number % 4), 800, 318 + 84 * (number % 4)]
        lines.append({"baseline": baseline, "height": 52, "pitch": 16, "text": text, "strip": f"{number}.png"})
    cv2.imwrite(str(folder / "page.png"), cv2.imread(str(ROOT / "samples/synthetic-note.jpg"), cv2.IMREAD_GRAYSCALE))
    strip = {"rows": 84, "baselineRow": 51, "lineHeight": 48, "pitch": 16.5, "margin": 33}
    page = {"group": "notes", "name": "a", "labels": "page", "image": "page.png", "lines": lines}
    (folder / "set.json").write_text(json.dumps({"formatVersion": 1, "strip": strip, "pages": [page]}))
    return folder
