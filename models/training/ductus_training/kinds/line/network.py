"""The `line` recogniser, after Gui et al., "Adaptive Context-aware Reinforced Agent for Handwritten Text Recognition".

A CNN feeds two BiLSTMs. Each state of the second attends to a window of the first's states, and CTC reads both.
Departures: a smaller, residual CNN; a second CTC head on the CNN's features, for training only; and skip connections
around the BiLSTMs. `agent` holds the policy that chooses the windows.
"""

from dataclasses import dataclass

import torch
from torch import Tensor, nn

from ductus_training.networks.encoder import EncoderShape, StripNetwork, bidirectional_lstm, lstm_states
from ductus_training.networks.layers import ByteDropout

from .agent import Policy, windows_of

ATTENTIONS = ("none", "global", "fixed", "agent")
SCRIPT_KINDS = 3
"""A package's `writing` output covers the first three of WRITING_KINDS, and its `unreadable` output the rest."""
_FIXED_WINDOW = 10
_GLOBAL_WINDOW = 1 << 30


@dataclass(frozen=True)
class LineShape(EncoderShape):
    attention: str = "fixed"
    """One of ATTENTIONS. A checkpoint that names none has a fixed window."""
    tells_writing: bool = False
    """Whether the network has a head that says which of WRITING_KINDS each frame shows."""
    writing_kinds: int = SCRIPT_KINDS
    """How many of WRITING_KINDS that head tells apart."""


class LocalAttention(nn.Module):
    def __init__(self, size: int) -> None:
        super().__init__()
        self.query = nn.Linear(size, size, bias=False)
        self.scale = size**-0.5

    def forward(self, states: Tensor, memory: Tensor, windows: Tensor) -> Tensor:
        """states, memory [batch, frames, size]; windows [batch, frames] or one for all -> [batch, frames, size]."""
        scores = (self.query(states) * self.scale) @ memory.transpose(1, 2)
        frames = torch.arange(states.shape[1], device=states.device)
        outside = 2 * (frames[:, None] - frames[None, :]).abs() > windows[..., None]
        weights: Tensor = scores.masked_fill(outside, -1e4).softmax(-1)
        return weights @ memory


class LineNetwork(StripNetwork):
    def __init__(self, shape: LineShape) -> None:
        super().__init__(shape)
        self.shape = shape
        size = 2 * shape.hidden
        self.first, self.second = bidirectional_lstm(shape), bidirectional_lstm(shape)
        self.attention = LocalAttention(size)
        self.policy = Policy(size) if shape.attention == "agent" else None
        self.dropout = ByteDropout(0.1)
        self.head = nn.Linear(2 * size, shape.class_count)
        self.shortcut_head = nn.Linear(size, shape.class_count)
        self.writing_head = nn.Linear(size, shape.writing_kinds) if shape.tells_writing else None

    def encode(self, features: Tensor) -> tuple[Tensor, Tensor]:
        """features [batch, frames, size] -> the second BiLSTM's states and the first's, in that shape."""
        return lstm_states(self.first, self.second, features, self.dropout(features))

    def windows(self, states: Tensor) -> Tensor:
        """states [batch, frames, size] -> the windows to read with, [batch, frames] or one for all."""
        if self.policy is not None:
            return windows_of(self.policy(states).argmax(-1))
        window = _GLOBAL_WINDOW if self.shape.attention == "global" else _FIXED_WINDOW
        return torch.full((1, 1), window, device=states.device)

    def read(self, states: Tensor, memory: Tensor, windows: Tensor, keep: Tensor | None = None) -> Tensor:
        """-> log probabilities [batch, frames, classes]. `keep` [batch, frames, 2 size] is a dropout mask."""
        attends = self.shape.attention != "none"
        both = torch.cat([states, self.attention(states, memory, windows) if attends else torch.zeros_like(states)], -1)
        logits: Tensor = self.head(both if keep is None else both * keep)
        return logits.float().log_softmax(-1)

    def outputs(self, features: Tensor) -> tuple[Tensor, ...]:
        """-> `read`'s output and, if it tells them, the kinds of writing's probabilities [batch, frames, kinds].

        The first SCRIPT_KINDS sum to one. The kinds that have no text to read follow as an output of their own.
        """
        states, memory = self.encode(features)
        output = self.read(states, memory, self.windows(states))
        if self.writing_head is None:
            return (output,)
        logits = self.writing_head(states)
        writing = logits[..., :SCRIPT_KINDS].softmax(-1)
        if self.shape.writing_kinds == SCRIPT_KINDS:
            return output, writing
        return output, writing, logits.softmax(-1)[..., SCRIPT_KINDS:]

    def forward(self, strips: Tensor) -> Tensor:
        """strips [batch, 1, 40, columns] -> log probabilities [batch, frames, classes]."""
        return self.outputs(self.features(strips))[0]
