"""Ruled paper, marks that are not writing, and historical German."""

import numpy as np
import pytest

from ductus_training.data.geometry import SOURCE
from ductus_training.data.ruling import ruling
from ductus_training.synthetic.historical_german import respell
from ductus_training.synthetic.patterns import pattern_strip


def test_ruling_is_pale_or_dark_and_has_the_squares_asked_for():
    tones, periods = [], set()
    for seed in range(40):
        ink = ruling((12, 800), 400, 25, 1.5, np.random.default_rng(seed))
        columns = ink.mean(0) - ink.mean()
        spectrum = np.abs(np.fft.rfft(columns))
        periods.add(round(800 / np.flatnonzero(spectrum > 0.7 * spectrum.max())[0]))
        tones.append(ink.max())
    assert periods == {25, 40}
    assert min(tones) < 0.2 < 0.7 < max(tones) <= 1


def test_patterns_are_seeded_strips_with_ink():
    for seed in range(60):
        strip = pattern_strip(np.random.default_rng(seed))
        assert np.array_equal(strip, pattern_strip(np.random.default_rng(seed)))
        assert strip.shape[0] == SOURCE.rows
        assert 0 <= strip.min() < strip.max() <= 1


@pytest.mark.parametrize(
    ("modern", "old"),
    [
        ("Der Rat tut seinen Teil.", "Der Rath thut seinen Theil."),
        ("Die Kommission gibt das Zeugnis.", "Die Commission giebt das Zeugniß."),
        ("Über Eigentum studieren", "Ueber Eigenthum studiren"),
        ("Die Steuer steht hier auf Papieren.", "Die Steuer steht hier auf Papieren."),
    ],
)
def test_german_is_respelt_as_before_1901(modern, old):
    assert respell(modern, 1) == old
    assert respell(modern, 0) == modern
