from dataclasses import replace

import cv2
import numpy as np
import pytest
import torch

from ductus_training.data.geometry import SOURCE
from ductus_training.data.pages import LabelledPage
from ductus_training.data.prepared import PreparedLine
from ductus_training.data.structure import Separation, separators, stacked_pairs, with_cells
from ductus_training.data.table_lines import fitted_to_rows
from ductus_training.kinds import KINDS
from ductus_training.kinds.finder.crops import SMALL, SMALL_KNOWN, crop
from ductus_training.kinds.finder.cuttings import with_cutting
from ductus_training.kinds.finder.structure_targets import CELL, GUTTER, REGION, structure_targets
from ductus_training.networks.checkpoint import Checkpoint
from ductus_training.synthetic.composer import Composer
from ductus_training.synthetic.letters import Body, spread_sheet
from ductus_training.synthetic.pens import FontPen
from ductus_training.synthetic.tables import table_sheet


def line(left, right, row, region=0):
    return PreparedLine(np.array([[left, row], [right, row]], np.float32), 20, 9, region=region)


def column(left, right, region, rows=6):
    return [line(left, right, 40 + 30 * i, region) for i in range(rows)]


def targets(lines):
    page = LabelledPage(np.zeros((300, 500), np.uint8), lines)
    return structure_targets(page, np.eye(2, dtype=np.float32), np.zeros(2), (150, 250))


@pytest.fixture(scope="module")
def bars(tmp_path_factory):
    """A page whose lines are black bars, each with a strip of four words."""
    strip = tmp_path_factory.mktemp("bars") / "strip.png"
    grey = np.full((SOURCE.rows, 400), 255, np.uint8)
    grey[38:54, 33:367] = 0
    cv2.imwrite(str(strip), grey)
    pixels = np.full((600, 900), 255, np.uint8)
    lines = []
    for row in range(40, 580, 40):
        pixels[row - 8 : row + 4, 100:800] = 0
        lines.append(
            replace(line(100, 800, row), height=30, text="one 22 three four", strip=strip, spaces=(99, 165, 270))
        )
    return LabelledPage(pixels, lines)


def test_a_gutter_is_marked_between_regions_and_nowhere_in_one():
    maps = targets(column(10, 200, 0) + column(240, 480, 1))
    assert maps[GUTTER, 12:95, 114].all()
    assert set(np.flatnonzero(maps[GUTTER].any(0))) <= set(range(106, 121))
    assert not maps[CELL].any()
    assert maps[REGION, 17:95, [50, 180]].all()
    assert not maps[REGION, :, 110].any()
    assert not targets(column(10, 200, 0) + column(240, 480, 0))[GUTTER].any()


def test_a_set_without_regions_teaches_no_structure():
    assert not targets(column(10, 200, None) + column(240, 480, None)).any()


def test_a_registers_entry_of_two_lines_is_one_cell():
    lines = with_cells([line(10, 50, 40), line(70, 400, 40), line(70, 300, 70), line(10, 50, 100), line(70, 400, 100)])
    assert [(s.kind, s.right.baseline[0, 1]) for s in separators(lines)] == [
        (Separation.CELL, 40),
        (Separation.CELL, 100),
    ]
    assert [(above.baseline[0, 1], below.baseline[0, 1]) for above, below in stacked_pairs(lines)] == [(40, 70)]


def test_a_registers_lines_are_fitted_to_its_rows(bars):
    loose = [replace(line, baseline=line.baseline - np.float32([0, 5]), height=55) for line in bars.lines]
    for fitted, true in zip(fitted_to_rows(loose, bars.pixels), bars.lines, strict=True):
        assert fitted.height == pytest.approx(40)
        np.testing.assert_allclose(fitted.baseline, true.baseline + [0, 3])


@pytest.mark.parametrize("seed", range(8))
def test_a_spread_has_a_gutter_at_its_fold(bars, seed):
    rng = np.random.default_rng(seed)
    page = spread_sheet(Body.of(bars), Body.of(bars), rng).scanned(rng)
    assert len(page.outlines.gutters) >= 5
    assert np.ptp(np.percentile(page.outlines.gutters[..., 0], [10, 90])) < 80


def test_a_tables_separators_are_between_cells_but_for_the_fold(renderer):
    rng = np.random.default_rng(0)
    pen = FontPen(renderer, renderer.any_font(rng))
    for _ in range(6):
        found = separators(table_sheet(pen, pen, rng).lines)
        assert sum(separator.kind == Separation.CELL for separator in found) >= 3
        for separator in found:
            assert (separator.kind == Separation.GUTTER) == (separator.left.region != separator.right.region)


def test_composed_pages_have_ink_under_their_baselines(bars):
    rng = np.random.default_rng(0)
    pages = Composer([bars], np.ones(1), None).pages(rng)
    inked, separated = [], 0
    for _ in range(60):
        dark, maps = crop(next(pages), rng)
        inked += list(cv2.dilate(dark, np.ones((5, 1)))[::2, ::2][maps[0] > 0.7] > 0.45)
        separated += maps[[SMALL_KNOWN + 1 + GUTTER, SMALL_KNOWN + 1 + CELL]].any()
    assert np.mean(inked) > 0.95
    assert separated > 30


def test_a_cutting_is_marked_as_small_writing_where_its_ink_is(bars):
    rng = np.random.default_rng(0)
    blank = LabelledPage(np.full((900, 900), 255, np.uint8), [])
    marked, inked = 0, []
    for _ in range(40):
        dark, maps = crop(blank, rng)
        dark, maps = with_cutting((np.zeros_like(dark), maps), bars, rng)
        assert not maps[0].any()
        marked += maps[SMALL].any()
        inked += list(cv2.dilate(maps[SMALL], np.ones((3, 3)))[dark[::2, ::2] > 0.4])
    assert marked > 35
    assert np.mean(inked) > 0.95


def test_a_checkpoint_without_structure_gains_it_and_finds_the_same_lines():
    old = KINDS["finder"].build({}).eval()
    grown = KINDS["finder"].starting_point(None, Checkpoint("finder", old), None).network.eval()
    image = torch.rand(1, 1, 48, 80)
    lines, structure = grown(image)
    torch.testing.assert_close(lines, old(image)[0])
    assert structure.shape == (1, 4, 12, 20)
