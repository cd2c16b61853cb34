"""What the training loop asks of each kind of network."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Protocol

import numpy as np
import torch

Losses = Iterator[tuple[torch.Tensor, int]]
"""An endless stream of the loss of a fresh batch and the number of its samples."""


@dataclass
class Progress:
    """The share of the run's budget that is spent, which the loop keeps up to date for a task's curriculum."""

    share: float = 0


class Task(Protocol):
    def losses(self, rng: np.random.Generator, device: torch.device) -> Losses:
        """A stream of losses. The loop draws from several streams at once, on different threads."""

    def validate(self, network: torch.nn.Module, device: torch.device) -> dict[str, float]:
        """Figures on held-back data."""
