from collections import Counter
from pathlib import Path

import numpy as np
import pytest

from ductus_training.data.alphabet import Alphabet
from ductus_training.data.augment import augment, warp
from ductus_training.data.geometry import NETWORK, SOURCE
from ductus_training.data.lines import RealLine
from ductus_training.data.pages import LabelledPage
from ductus_training.data.prepared import PreparedLine, PreparedPage, group_shares, read_set
from ductus_training.data.restyle import restyle
from ductus_training.fitting.batches import batches_by_width
from ductus_training.fitting.line_samples import LineSamples, Rarity, Sample, novelty
from ductus_training.kinds.finder.crops import crop
from ductus_training.kinds.finder.network import LINE_HEIGHT
from ductus_training.synthetic.fonts import listed_fonts
from ductus_training.synthetic.pages import synthetic_page


def test_text_is_spelt_in_the_alphabet_or_not_at_all():
    alphabet = Alphabet()
    assert alphabet.spell("l’œuvre  de Dvořák — ﬁn") == "l'œuvre de Dvorák - fin"
    assert alphabet.spell("λόγος") is None
    assert alphabet.collapse([0, 2, 2, 0, 2, 3]) == "aab"


def test_there_are_enough_fonts():
    kinds = Counter(kind for kind, _, _ in listed_fonts())
    assert kinds["hand"] >= 80
    assert kinds["print"] + kinds["typewriter"] >= 36


def test_a_plain_warp_puts_baseline_and_start_where_the_network_expects_them():
    strip = np.zeros((SOURCE.rows, 300), np.float32)
    strip[33 : int(SOURCE.baseline_row), int(SOURCE.margin) : -int(SOURCE.margin)] = 1
    rows, columns = np.nonzero(warp(strip, np.random.default_rng(0), 0) > 0.5)
    assert (rows.max() + 1, columns.min()) == (NETWORK.baseline_row, NETWORK.margin)


@pytest.mark.parametrize("seed", range(5))
def test_augmentation_is_seeded_varied_and_in_range(renderer, seed):
    strip, _ = renderer.strip(np.random.default_rng(seed))
    first, again = (augment(strip, strip, np.random.default_rng(seed), drawn=True) for _ in range(2))
    assert np.array_equal(first, again)
    rng = np.random.default_rng(seed)
    variants = [augment(strip, strip, rng, drawn=True) for _ in range(60)]
    assert len({variant.tobytes() for variant in variants}) == 60
    for variant in variants:
        assert (len(variant), variant.dtype) == (NETWORK.rows, np.float32)
        assert 0 <= variant.min() < variant.max() - 0.3 <= 0.7


def test_a_copied_passage_is_weighed_down_and_its_words_are_shuffled():
    passage = "I agree to the use of my hand"
    assert novelty([passage] * 300 + ["something that stands once"])[-2:] == [0.1, 1]

    page = PreparedPage("copies", "a", None, [])
    spaces = tuple(SOURCE.margin + SOURCE.pitch * (i + 0.5) for i, c in enumerate(passage) if c == " ")
    line = RealLine(np.full((SOURCE.rows, 545), 200, np.uint8), passage, spaces, page)
    texts = [s.text for s in LineSamples([line] * 300, None, 0, {}).draw(np.random.default_rng(0), 100)]
    assert 0 < texts.count(passage) < 20
    assert {word for text in texts for word in text.split()} == set(passage.split())


def test_lines_and_words_with_rare_characters_are_drawn_more_often():
    common, rare = "ee ee ee ee", "Q7 ee ee ee"
    assert Rarity([common] * 99 + [rare]).of("ee") < 1 < Rarity([common] * 99 + [rare]).of("Q7") == 3

    page = PreparedPage("group", "a", None, [])
    spaces = tuple(SOURCE.margin + SOURCE.pitch * (i + 0.5) for i in (2, 5, 8))
    lines = [RealLine(np.full((SOURCE.rows, 240), 200, np.uint8), text, spaces, page) for text in [common] * 9 + [rare]]
    samples = LineSamples(lines, None, 0, {}, word_share=1).draw(np.random.default_rng(0), 600)
    assert [sample.text for sample in samples].count("Q7") > 2 * 600 / 40


@pytest.mark.parametrize(("writings", "kind"), [({}, "hand"), ({"group": "print"}, "print"), ({"group": None}, None)])
def test_a_group_is_learnt_as_its_kind_of_writing_and_a_mixed_one_as_none(writings, kind):
    line = RealLine(np.full((SOURCE.rows, 240), 200, np.uint8), "text", (), PreparedPage("group", "a", None, []))
    samples = LineSamples([line], None, 0, {}, writings).draw(np.random.default_rng(0), 10)
    assert {sample.writing for sample in samples if sample.text} == {kind}


@pytest.mark.parametrize(("turned", "kinds"), [(False, set()), (True, {"mirrored", "upside-down"})])
def test_turned_lines_need_no_fonts_and_have_no_text(turned, kinds):
    line = RealLine(np.full((SOURCE.rows, 80), 200, np.uint8), "text", (), PreparedPage("group", "a", None, []))
    samples = LineSamples([line], None, 0, {}, turned=turned).draw(np.random.default_rng(0), 1500)
    assert {sample.writing for sample in samples if sample.text is None} == kinds


def test_large_groups_are_damped_and_emphasis_applies():
    shares = group_shares(["large"] * 1000 + ["small", "wanted"], [1] * 1002, {"wanted": 3})
    assert shares[-2] / shares[0] == pytest.approx(1000**0.3)
    assert shares[-1] / shares[-2] == pytest.approx(3)


def test_batches_hold_every_sample_once():
    samples = [Sample(np.zeros((40, width), np.float32), str(width)) for width in range(20, 2000, 13)]
    batches = batches_by_width(samples[::-1])
    assert [sample.text for batch in batches for sample in batch] == [sample.text for sample in samples]
    assert max(len(batch) * batch[-1].ink.shape[1] for batch in batches) <= 9000


def test_the_finders_targets_follow_the_ink():
    pixels = np.full((400, 600), 255, np.uint8)
    pixels[197:203, 100:500] = 0
    page = LabelledPage(pixels, [PreparedLine(np.array([[100, 200], [500, 200]], np.float32), 30, 14)])
    crops = [crop(page, np.random.default_rng(seed)) for seed in range(20)]
    clear_of_edges = [(dark, maps) for dark, maps in crops if maps[0, 6:-6, 80].max() > 0.7]
    assert len(clear_of_edges) >= 8
    for dark, maps in clear_of_edges:
        row = maps[0, :, 80].argmax()
        assert dark[2 * row : 2 * row + 2, 160].mean() > 0.6
        thickness = dark[2 * row - 12 : 2 * row + 12, 160].sum()
        assert LINE_HEIGHT * np.exp(maps[1, row, 80]) == pytest.approx(5 * thickness, rel=0.15)


def test_a_synthetic_pages_lines_have_ink_on_them(renderer):
    page = synthetic_page(renderer, np.random.default_rng(1))
    assert len(page.lines) > 5
    for line in page.lines:
        (left, row), (right, _) = line.baseline.astype(int)
        assert np.ptp(page.pixels[row - int(line.height / 2) : row + 1, left : right + 1]) > 30


def test_a_set_of_a_later_version_is_refused(prepared_set, tmp_path: Path):
    assert len(read_set(prepared_set)[0].lines) == 12
    (tmp_path / "set.json").write_text('{"formatVersion": 2}')
    with pytest.raises(ValueError, match="set.json: format version 2"):
        read_set(tmp_path)


@pytest.mark.parametrize("seed", range(5))
def test_restyling_keeps_the_baseline_and_varies_the_ascenders(seed):
    baseline = int(SOURCE.baseline_row)
    strip = np.zeros((SOURCE.rows, 300), np.float32)
    strip[baseline - 30 : baseline + 1, 100:200] = 1
    rng = np.random.default_rng(seed)
    inked_rows = [np.nonzero(restyle(strip, rng)[:, 150] > 0.5)[0] for _ in range(100)]
    assert {rows.max() for rows in inked_rows} == {baseline}
    heights = [len(rows) for rows in inked_rows]
    assert 18 < min(heights) < 28
    assert 33 < max(heights) < 49
