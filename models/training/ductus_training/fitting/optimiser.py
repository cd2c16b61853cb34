"""Muon for the hidden weight matrices and AdamW for the rest.

PyTorch's own Muon takes two-dimensional weights only and always works in bfloat16, which is slow on most CPUs.
"""

from concurrent.futures import Executor
from itertools import repeat

import torch
from torch import Tensor, nn

from ductus_training.networks.mdlstm import FLIPS, GATES, Mdlstm

_MOMENTUM = 0.95
_WEIGHT_DECAY = 0.05
_GATES: dict[type, int] = {nn.LSTM: 4, nn.GRU: 3, nn.GRUCell: 3, Mdlstm: len(FLIPS) * GATES}


def orthogonalise(matrices: Tensor) -> Tensor:
    """[..., rows, columns] with the singular values moved close to 1, by Newton-Schulz iteration."""
    tall = matrices.shape[-2] > matrices.shape[-1]
    x: Tensor = matrices.mT if tall else matrices
    x = x / (x.norm(dim=(-2, -1), keepdim=True) + 1e-7)
    for _ in range(5):
        gram = x @ x.mT
        x = 3.4445 * x + (-4.775 * gram + 2.0315 * gram @ gram) @ x
    return x.mT if tall else x


class Optimiser:
    def __init__(self, network: nn.Module, precision: torch.dtype) -> None:
        self._precision = precision
        named = {name: parameter for name, parameter in network.named_parameters() if parameter.requires_grad}
        matrices = {name: weight for name, weight in named.items() if weight.ndim > 1 and min(weight.shape[:2]) > 1}
        self._hidden = {n: weight for n, weight in matrices.items() if "head" not in n and "embedding" not in n}
        # A recurrent layer stacks its gates in one tensor; each is a matrix of its own.
        self._blocks = {n: _GATES.get(type(network.get_submodule(n.rpartition(".")[0])), 1) for n in self._hidden}
        self._velocities = {name: torch.zeros_like(weight) for name, weight in self._hidden.items()}
        rest = [parameter for name, parameter in named.items() if name not in self._hidden]
        self._adam = torch.optim.AdamW(rest, betas=(0.9, 0.98), weight_decay=0.0)

    def step(self, rate: float, workers: Executor) -> None:
        list(workers.map(self._muon, self._hidden, repeat(rate)))
        self._adam.param_groups[0]["lr"] = rate
        self._adam.step()

    @torch.no_grad()
    def _muon(self, name: str, rate: float) -> None:
        weight = self._hidden[name]
        if weight.grad is None:
            return
        velocity = self._velocities[name].lerp_(weight.grad, 1 - _MOMENTUM)
        blocks = self._blocks[name]
        ahead = weight.grad.lerp(velocity, _MOMENTUM).reshape(blocks, len(weight) // blocks, -1)
        update = orthogonalise(ahead.to(self._precision))
        # This scale gives the update the size of AdamW's, so that one rate serves both.
        scale = 0.2 * max(update.shape[1:]) ** 0.5
        weight.mul_(1 - rate * _WEIGHT_DECAY).sub_(update.reshape(weight.shape), alpha=rate * scale)

    def state(self) -> dict[str, object]:
        return {"velocities": self._velocities, "adam": self._adam.state_dict()}

    def restore(self, state: dict[str, dict[str, Tensor]]) -> None:
        for name, velocity in self._velocities.items():
            velocity.copy_(state["velocities"][name])
        self._adam.load_state_dict(state["adam"])
