from dataclasses import replace

import pytest
import torch

from ductus_training.__main__ import main
from ductus_training.kinds import load_checkpoint


@pytest.fixture
def line(root):
    return root / "models/checkpoints/line.safetensors"


def average(*checkpoints, out):
    return main(["average", *map(str, checkpoints), "--out", str(out)])


def test_each_weight_is_the_mean_and_the_training_is_that_of_the_furthest(line, tmp_path):
    shipped, halved = load_checkpoint(line), load_checkpoint(line)
    for tensor in halved.network.state_dict().values():
        if tensor.is_floating_point():
            tensor /= 2
    replace(halved, samples=1, seconds=1).save(tmp_path / "halved")

    assert average(tmp_path / "halved", line, out=tmp_path / "mean") == 0

    mean = load_checkpoint(tmp_path / "mean")
    assert (mean.samples, mean.seconds) == (shipped.samples, shipped.seconds)
    for name, tensor in shipped.network.state_dict().items():
        expected = 0.75 * tensor if tensor.is_floating_point() else tensor
        torch.testing.assert_close(mean.network.state_dict()[name], expected, rtol=1e-3, atol=1e-6)


def test_checkpoints_with_other_alphabets_are_refused(line, tmp_path, capsys):
    shipped = load_checkpoint(line)
    replace(shipped, alphabet=shipped.alphabet[::-1]).save(tmp_path / "other")

    assert average(line, tmp_path / "other", out=tmp_path / "mean") == 1
    assert f"{tmp_path / 'other'}: differs from {line}" in capsys.readouterr().err
    assert not (tmp_path / "mean").exists()


def test_a_file_is_not_overwritten(line, tmp_path):
    (tmp_path / "mine").write_text("kept")

    assert average(line, line, out=tmp_path / "mine") == 1
    assert (tmp_path / "mine").read_text() == "kept"
