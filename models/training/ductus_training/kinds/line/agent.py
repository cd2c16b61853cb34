"""The adaptive-context agent of Gui et al.: a policy that chooses each frame's attention window.

It learns by policy gradient, with the greedy choice as a self-critical baseline, from choices that are sampled with
bounded exploration. Departure: the paper rewards all of a line's choices alike. A choice changes one frame's output
only, so here each gets its own exact share of the reward, and a hundred other choices add no noise to it.
"""

import torch
from torch import Tensor, nn

WINDOWS = (1, 5, 10, 15, 20)
_BOUND = 0.9
_MAX_ADVANTAGE = 2.0


def windows_of(actions: Tensor) -> Tensor:
    return torch.tensor(WINDOWS, device=actions.device)[actions]


def bounded(probabilities: Tensor) -> Tensor:
    """The paper's equation 6, normalised, since with more than two actions it does not sum to one."""
    mixed = _BOUND * probabilities + (1 - _BOUND) * (1 - probabilities)
    return mixed / mixed.sum(-1, keepdim=True)


def advantages(ctc_gradient: Tensor, sampled: Tensor, greedy: Tensor) -> Tensor:
    """How much higher the text's log probability is with each frame's sampled window than with its greedy one.

    ctc_gradient is that of sampled's CTC loss. All three are [batch, frames, classes] -> [batch, frames].
    """
    with torch.no_grad():
        # PyTorch's CTC gradient is a class's probability less the share of the text's paths that pass through it.
        shares = (sampled.exp() - ctc_gradient).clamp(min=0)
        return -(shares * (greedy - sampled).exp()).sum(-1).log()


def policy_loss(explored: Tensor, actions: Tensor, advantage: Tensor) -> Tensor:
    """explored [batch, frames, windows]; actions, advantage [batch, frames] -> a sum with REINFORCE's gradient."""
    chosen = explored.gather(-1, actions[..., None])[..., 0].log()
    return -(advantage.clamp(-_MAX_ADVANTAGE, _MAX_ADVANTAGE) * chosen).sum()


class Policy(nn.Module):
    def __init__(self, size: int) -> None:
        super().__init__()
        self.hidden = nn.Linear(size, 32)
        self.head = nn.Linear(32, len(WINDOWS))
        nn.init.zeros_(self.head.weight)

    def forward(self, states: Tensor) -> Tensor:
        """states [batch, frames, size] -> logits [batch, frames, windows]. The reward does not train the states."""
        logits: Tensor = self.head(self.hidden(states.detach()).relu())
        return logits.float()
