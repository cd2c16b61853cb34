"""Short training runs for the tests."""

import torch

from ductus_training.__main__ import main
from ductus_training.kinds import load_checkpoint


def train(kind, run, prepared_set, steps, *more, budget="--steps"):
    arguments = ["train", kind, "--run", run, "--sets", prepared_set, budget, steps, "--threads", 1, *more]
    assert main([str(argument) for argument in [*arguments, "--device", "cpu"]]) == 0
    return load_checkpoint(run / "weights.safetensors")


def same_weights(one, other):
    return all(map(torch.equal, one.network.state_dict().values(), other.network.state_dict().values()))
