"""The classifier of lines, and the copies and textless pages that the networks learn from."""

import json

import numpy as np
import pytest

from ductus_training.classifier.fit import read_examples, write_classifier
from ductus_training.data.photocopy import dithered, photocopied
from ductus_training.synthetic.textless import textless_ink


def write_table(path, rows):
    header = "page\tkind\tshare\tturned\tlegibility\thead foreign\n"
    path.write_text(header + "".join("\t".join(map(str, row)) + "\n" for row in rows))
    return path


def test_the_stored_layers_classify_raw_features(tmp_path):
    rng = np.random.default_rng(1)
    centres = {0: (0.9, -5), 1: (0.6, 4), 3: (0.2, -5)}
    rows = [(f"p{i}", kind, 1, 0, *rng.normal(centre, 0.03)) for i in range(60) for kind, centre in centres.items()]
    (tmp_path / "base").mkdir()
    (tmp_path / "base/model.json").write_text('{"kind": "line"}')

    write_classifier(write_table(tmp_path / "table", rows), tmp_path / "base", tmp_path / "out")

    layers = json.loads((tmp_path / "out/model.json").read_text())["classifier"]
    for kind, centre in centres.items():
        units = np.tanh(np.array(layers["hidden"]) @ [*centre, 1])
        assert (np.array(layers["output"]) @ [*units, 1]).argmax() == kind


def test_lines_of_unclear_kind_are_not_learnt_from(tmp_path):
    clear = [("a", 0, 1, 0, 0.9, 0), ("a", 4, 1, 0, 0.3, 0), ("a", 0, 1, 0, 0.1, 0)]
    unclear = [("a", 0, 0.5, 0, 0.9, 0), ("a", 2, 1, 1, 0.9, 0), ("a", 4, 1, 0, 0.9, 0)]

    assert read_examples(write_table(tmp_path / "table", clear + unclear)).kinds.tolist() == [0, 3, 3]


@pytest.mark.parametrize("seed", range(12))
def test_a_copy_keeps_its_size_and_its_ink_darker_than_its_paper(seed):
    rng = np.random.default_rng(seed)
    ink = np.zeros((60, 200), np.float32)
    ink[20:30] = 1

    copy, dots = photocopied(ink, 20, rng), dithered(np.full((96, 96), 0.3, np.float32), rng)

    assert copy.shape == textless_ink(ink.shape, rng).shape == ink.shape
    assert copy[22:28].mean() > copy[40:].mean() + 0.1
    assert set(np.unique(dots)) == {0, 1}
    assert dots.mean() == pytest.approx(0.3, abs=0.15)
