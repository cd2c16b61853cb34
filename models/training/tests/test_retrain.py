"""`bin/retrain` from ground truth to installed packages, with the real commands."""

import hashlib
import itertools
import json
import lzma
import shutil
from pathlib import Path

import pytest

from ductus_training.data.held_back import is_held_back
from ductus_training.kinds import load_checkpoint
from ductus_training.retrain import actions
from ductus_training.retrain.__main__ import main

TINY = Path(__file__).with_name("tiny.toml")
RESOURCES = "models/src/main/resources/dev/ductus/models"
HELD_BACK = next(name for name in map(str, itertools.count()) if is_held_back(name))


@pytest.fixture
def retrain(root, tmp_path):
    """Runs the tiny recipe on a corpus of two pages, and installs into a project that has one checkpoint."""
    notes = tmp_path / "corpus/notes"
    notes.mkdir(parents=True)
    for name, ending in itertools.product(["trained", HELD_BACK], ["jpg", "gt.txt"]):
        shutil.copy(root / f"samples/synthetic-note.{ending}", notes / f"{name}.{ending}")
    (tmp_path / "corpus/prose.txt.xz").write_bytes(lzma.compress((root / "LICENSE").read_bytes()))
    shutil.copytree(
        root / "models/checkpoints",
        tmp_path / "project/models/checkpoints",
        ignore=lambda _, names: [name for name in names if not name.startswith(("line.", "line-", "start"))],
    )

    def run(*more, work="work"):
        folders = ["--work", tmp_path / work, "--project", tmp_path / "project"]
        return main([str(word) for word in [tmp_path / "corpus", "--recipe", TINY, *folders, "--threads", 1, *more]])

    return run


def stages_run(capfd):
    return [line.split()[1].rstrip(":") for line in capfd.readouterr().err.splitlines() if line.startswith("== ")]


def test_a_recipe_goes_from_ground_truth_to_installed_packages_across_a_stop_and_a_move(retrain, tmp_path, capfd):
    project = tmp_path / "project"
    replaced = (project / "models/checkpoints/line.safetensors").read_bytes()
    assert retrain("--stages", "line") == 0
    assert stages_run(capfd) == ["aligned", "first", "line"]
    assert retrain("--keep") == 0
    capfd.readouterr()

    assert retrain(work="elsewhere") == 0
    printed = capfd.readouterr()
    assert "== line" not in printed.err
    pages, cer, *_ = printed.out.splitlines()[2].split()
    assert (pages, float(cer) < 10) == ("2", True)

    package = project / RESOURCES / "line"
    manifest = json.loads((package / "model.json").read_text("utf-8"))
    assert manifest["training"]["data"] == ["notes"]
    assert manifest["training"]["recipe"].items() >= {"name": "tiny.toml", "stage": "package"}.items()
    assert set(manifest["confidence"]) == {"withLanguage", "withoutLanguage"}
    assert hashlib.sha256((package / "int8.onnx").read_bytes()).hexdigest() == manifest["graphs"]["int8"]["sha256"]
    assert (project / RESOURCES / "language/en.lm").stat().st_size > 1000
    assert json.loads((project / "models/src/test/resources/dev/ductus/models/line-reference.json").read_text())
    assert load_checkpoint(project / "models/checkpoints/line.safetensors").run.steps == 2
    assert replaced in [file.read_bytes() for file in (project / "models/checkpoints/start").iterdir()]

    assert retrain(work="elsewhere") == 0
    assert stages_run(capfd) == []


def test_a_stage_that_fails_is_named_and_runs_again(retrain, tmp_path, capfd):
    checkpoints = tmp_path / "project/models/checkpoints"
    checkpoints.rename(tmp_path / "away")
    assert retrain("--stages", "first") == 1
    assert f"{TINY}, stage first: no file under {checkpoints} has the SHA-256 digest" in capfd.readouterr().err

    (tmp_path / "away").rename(checkpoints)
    assert retrain("--stages", "first") == 0
    assert stages_run(capfd) == ["first"]


def test_a_language_model_does_not_learn_the_pages_that_confidences_are_fitted_on(retrain, monkeypatch):
    commands = []
    monkeypatch.setattr(actions, "run", lambda command, *_: commands.append(command))
    assert retrain("--stages", "english") == 0
    assert [Path(word).name for word in commands[0] if word.endswith(".gt.txt")] == ["trained.gt.txt"]
