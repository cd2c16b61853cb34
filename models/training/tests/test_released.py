"""The files that a released training package stored keep working."""

from ductus_training.__main__ import main
from ductus_training.data.prepared import read_set
from ductus_training.kinds import load_checkpoint
from ductus_training.retrain.actions import ACTIONS
from ductus_training.retrain.recipe import read_recipe


def test_a_released_checkpoint_reads_a_released_prepared_set(root, capsys):
    """The checkpoint's small network has learnt the set's two lines by heart."""
    formats = root / "compatibility/formats"
    (page,) = read_set(formats / "prepared-set-1")
    assert [len(line.spaces) for line in page.lines] == [8, 6]
    assert load_checkpoint(formats / "checkpoint-1.safetensors").seconds > 0

    assert main(["measure", str(formats / "checkpoint-1.safetensors"), "--sets", str(formats / "prepared-set-1")]) == 0

    group, error = capsys.readouterr().out.split()
    assert group == "notes"
    assert float(error) < 5


def test_a_released_recipe_keeps_its_stages_and_finds_their_work_folders(root):
    """A stage's work folder is named by its fingerprint, so another fingerprint would train the stage anew."""
    formats = root / "compatibility/formats"

    recipe = read_recipe(formats / "recipe-1.toml", formats, set(ACTIONS))

    assert recipe.last_stages == ["package"]
    assert recipe.stages["line"].options["rate"] == 5e-4
    assert recipe.stages["package"].fingerprint == "1b93d3719168"
