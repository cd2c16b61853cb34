"""The mean of several checkpoints' weights, as in Wortsman et al., "Model soups"."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import torch

from .kinds import load_checkpoint


def average_checkpoints(paths: Sequence[Path], out: Path) -> None:
    """The mean is only of use if the checkpoints were trained on from one another, or from a common one."""
    if out.exists():
        raise FileExistsError(f"{out}: exists already")
    checkpoints = [load_checkpoint(path) for path in paths]
    furthest = max(checkpoints, key=lambda checkpoint: checkpoint.samples)
    designs = [(each.kind, each.network.shape, each.alphabet, each.right_to_left) for each in checkpoints]
    for path, design in zip(paths, designs, strict=True):
        if design != designs[0]:
            raise ValueError(f"{path}: differs from {paths[0]} in its kind, shape, alphabet or direction")
    states = [checkpoint.network.state_dict() for checkpoint in checkpoints]
    for name, tensor in furthest.network.state_dict().items():
        if tensor.is_floating_point():
            tensor.copy_(torch.stack([state[name] for state in states]).mean(0))
    replace(furthest, run=None).save(out)
