"""Reading recipes, and the fingerprints that decide which stages run again."""

import os
import shutil
import sys
from pathlib import Path

import pytest

from ductus_training.__main__ import command_parser
from ductus_training.retrain.actions import ACTIONS, Job
from ductus_training.retrain.commands import arguments
from ductus_training.retrain.project import Project
from ductus_training.retrain.recipe import read_recipe

RECIPE = """formatVersion = 1
[shared.quick]
steps = 2
rate = 0.1
[stages.fonts]
do = "fonts"
[stages.set]
do = "prepare"
inputs = ["{corpus}/pages"]
[stages.line]
with = ["quick"]
do = "train"
rate = 0.2
sets = ["{set}"]
"""


@pytest.fixture
def read(tmp_path):
    (tmp_path / "corpus/pages").mkdir(parents=True)
    (tmp_path / "corpus/pages/a.gt.txt").write_text("one")

    def read_text(text, corpus="corpus", encoding="utf-8"):
        (tmp_path / "recipe.toml").write_bytes(text.encode(encoding))
        return read_recipe(tmp_path / "recipe.toml", tmp_path / corpus, set(ACTIONS))

    return read_text


def changed(one, other):
    return [name for name in one.stages if one.stages[name].fingerprint != other.stages[name].fingerprint]


def test_a_stage_takes_shared_options_and_overrides_them(read):
    recipe = read(RECIPE)
    assert recipe.stages["line"].options == {"steps": 2, "rate": 0.2, "sets": ["{set}"]}
    assert recipe.stages["line"].needs == ("set",)
    assert recipe.last_stages == ["fonts", "line"]


def test_a_change_reaches_its_stage_and_those_that_need_it(read, tmp_path):
    before = read(RECIPE)
    assert changed(before, read(RECIPE.replace("steps = 2", "steps = 3"))) == ["line"]
    shutil.copytree(tmp_path / "corpus", tmp_path / "moved")
    assert changed(before, read(RECIPE, "moved")) == []
    (tmp_path / "corpus/pages/b.gt.txt").write_text("two")
    assert changed(before, read(RECIPE)) == ["set", "line"]


def test_a_windows_editors_file_is_the_same_recipe(read):
    assert changed(read(RECIPE), read(RECIPE.replace("\n", "\r\n"), encoding="utf-8-sig")) == []


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("steps = 2", "minutes = 2", "stage line: a recipe counts `steps`"),
        ("{set}", "{line}", "stage line: no earlier stage is named line"),
        ("/pages", "/absent", "stage set: .* has no absent"),
        ('"fonts"', '"type"', "stage fonts: `do` must be one of"),
        ('["quick"]', '["slow"]', "stage line: there is no table shared.slow"),
        ("formatVersion = 1", "formatVersion = 2", "not a recipe of format version 1"),
        ("[stages.set]", "[stages.set", "not a TOML file"),
    ],
)
def test_a_fault_is_named_with_its_file_and_stage(read, old, new, message):
    with pytest.raises(ValueError, match=f"recipe.toml.*{message}"):
        read(RECIPE.replace(old, new))


@pytest.mark.parametrize("name", ["shipped", "comparisons"])
def test_a_committed_recipe_has_its_checkpoints_and_only_options_that_training_takes(root, name):
    corpus = Path(os.environ.get("DUCTUS_SHARED", root.parent / "shared")) / "corpus"
    if not corpus.is_dir() and not os.environ.get("CI"):
        pytest.skip(f"there is no corpus at {corpus}")
    stages = read_recipe(root / f"models/training/recipes/{name}.toml", corpus, set(ACTIONS)).stages.values()
    runs = [dict(stage.options) for stage in stages if stage.action == "train"]
    assert len(runs) > 5
    for options in runs:
        parsed = command_parser().parse_args(["train", options.pop("kind"), "--run", "run", *arguments(options)])
        assert parsed.steps == options["steps"]
    for stage in stages:
        if stage.action == "checkpoint":
            assert Project(root).checkpoint_with_digest(stage.options["sha256"]).is_file()
        elif stage.action not in ("eval", "measure") and stage.name != "unseen":
            assert not any(folder in str(stage.options) for folder in ("/dev", "/collections", "/foreign"))


def test_a_stages_command_keeps_pytorch_to_the_threads_that_were_asked_for(tmp_path, monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "2")
    job = Job({}, tmp_path / "printed", Project(tmp_path), {}, threads=1)
    job.run([sys.executable, "-c", "import torch; print(torch.get_num_threads())"], job.result)
    assert job.result.read_text().strip() == "1"
