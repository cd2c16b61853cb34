import numpy as np
import pytest
import torch

from ductus_training.data.geometry import NETWORK
from ductus_training.kinds.paragraph.network import BAND, ParagraphNetwork, ParagraphShape, ink_of
from ductus_training.kinds.paragraph.regions import Region, RegionLine
from ductus_training.kinds.paragraph.targets import rows_of, steps_of
from ductus_training.kinds.scan.network import STATE, ScanNetwork, ScanShape


def line(text, left, right, row, slope=0.0):
    baseline = np.array([[left, row + slope * left], [right, row + slope * right]], np.float32)
    return RegionLine(baseline, NETWORK.line_height, NETWORK.pitch, text, "hand")


def test_rows_run_down_a_sloping_page_and_join_what_is_level():
    lines = [line("c", 0, 90, 85, 0.1), line("b", 500, 600, 50, 0.1), line("a", 0, 470, 50, 0.1)]
    lines.append(line("top", 480, 600, 15, 0.1))
    assert [[piece.text for piece in row] for row in rows_of(lines)] == [["top"], ["a", "b"], ["c"]]


@pytest.mark.parametrize("seed", range(20))
def test_no_step_wants_what_is_masked_and_only_the_last_stops(seed):
    rng = np.random.default_rng(seed)
    rows = np.cumsum(rng.uniform(26, 60, 6))
    lines = [line(str(i), rng.uniform(0, 200), rng.uniform(300, 640), row) for i, row in enumerate(rows)]
    steps = steps_of(Region(np.zeros((384, 640), np.float32), lines), rng, 99)

    assert [piece.text for step in steps for piece in step.lines] == list("012345")
    assert [step.going for step in steps] == [True] * (len(steps) - 1) + [False]
    assert steps[-1].wanted[-1].all()
    for step in steps:
        assert not (step.wanted[:-1] * step.covered).any()
        for piece in step.lines:
            assert step.wanted[:-1, 8] @ (4 * np.arange(96) + 2) == pytest.approx(piece.baseline[0, 1], abs=0.01)


@torch.no_grad()
def test_a_collapse_is_the_weighted_sum_of_the_bands():
    torch.manual_seed(0)
    features, weights = torch.randn(1, 3, 5 + BAND - 1, 16), torch.zeros(1, 5, 2)
    weights[0, 1], weights[0, 4] = 0.25, 0.75
    expected = 0.25 * features[:, :, 1 : 1 + BAND] + 0.75 * features[:, :, 4 : 4 + BAND]
    torch.testing.assert_close(ParagraphNetwork(ParagraphShape(5)).collapse(features, weights), expected)


def test_ink_is_the_same_on_any_paper_and_a_dark_border_is_none():
    strokes = torch.zeros(1, 1, 96, 192)
    strokes[..., 30:60, 80:180:9] = 1
    faint, strong = 0.4 + 0.15 * strokes, 0.8 * strokes
    assert ink_of(strong)[strokes > 0].min() > 0.8
    torch.testing.assert_close(ink_of(faint), ink_of(strong), atol=0.02, rtol=0)
    faint[..., :32] = 1
    assert ink_of(faint)[..., :28].max() == 0


@pytest.mark.parametrize("reader", ["line", "mdlstm"])
@torch.no_grad()
def test_either_encoder_gives_the_scan_the_same_places(reader):
    network = ScanNetwork(ScanShape(9, reader=reader)).eval()
    encoded = network(torch.rand(2, 1, 80, 50))
    scores, attention, _ = network.step(encoded, torch.zeros_like(encoded.content), torch.zeros(2, 2 * STATE))
    assert (encoded.content.shape, scores.shape) == ((2, 22, 8), (2, 9))
    torch.testing.assert_close(attention.exp().sum(1), torch.ones(2))
