"""The training loop: seeds, budgets and resuming."""

import pytest
from runs import same_weights, train

from ductus_training.__main__ import main
from ductus_training.fitting.difficulty import PageDifficulty
from ductus_training.fitting.loop import rate_factor


def test_a_seed_fixes_the_weights(tmp_path, prepared_set):
    first, again, other = (
        train("finder", tmp_path / str(i), prepared_set, 2, "--seed", s) for i, s in enumerate("556")
    )
    assert same_weights(first, again)
    assert not same_weights(first, other)


def test_a_run_resumes_and_learns(tmp_path, prepared_set, capsys):
    assert train("finder", tmp_path, prepared_set, 3).samples == 3 * 8
    resumed = train("finder", tmp_path, prepared_set, 30, "--rate", 0.05)
    assert (resumed.seconds, resumed.samples) == (30, 30 * 8)
    losses = [float(line.split("loss ")[1].split()[0]) for line in capsys.readouterr().err.splitlines()]
    assert losses[-1] < 0.9 * losses[0]
    assert same_weights(train("finder", tmp_path, prepared_set, 30), resumed)


def test_a_wrong_checkpoint_is_one_clear_line(root, tmp_path, prepared_set, capsys):
    for start, cause in [
        ("models/checkpoints/finder.safetensors", "holds a finder network"),
        ("LICENSE", "not a Ductus"),
    ]:
        assert main(["train", "line", "--run", str(tmp_path), "--minutes", "1", "--start", str(root / start)]) == 1
        assert capsys.readouterr().err.startswith(f"{root / start}: {cause}")


def test_a_budget_of_minutes_counts_the_steps_own_time(tmp_path, prepared_set):
    assert train("finder", tmp_path, prepared_set, 3 / 60, budget="--minutes").run.steps == 3


def test_a_run_goes_on_from_its_weights_alone(tmp_path, prepared_set):
    first = train("finder", tmp_path, prepared_set, 2, "--batches", 2)
    (tmp_path / "state.pt").unlink()
    resumed = train("finder", tmp_path, prepared_set, 3, "--batches", 2)
    assert (resumed.run.steps, resumed.samples, resumed.seconds) == (3, 3 * 2 * 8, 3)
    assert not same_weights(first, resumed)


def test_the_rate_warms_up_and_falls_over_the_share_asked_for():
    assert rate_factor(29, 0, 0.5) == 0.5
    assert [rate_factor(99, progress, 0.5) for progress in (0.5, 0.75, 1)] == pytest.approx([1, 0.5, 0.01])
    assert rate_factor(99, 1, 0) == 1


@pytest.mark.parametrize(("power", "ratio"), [(0, 1), (1, 2)])
def test_a_page_with_twice_the_loss_is_drawn_by_the_power_asked_for(power, ratio):
    difficulty = PageDifficulty(power)
    for _ in range(200):
        difficulty.record("hard", 1.0)
        difficulty.record("easy", 0.5)
    assert difficulty.acceptance("hard") / difficulty.acceptance("easy") == pytest.approx(ratio, rel=0.01)
