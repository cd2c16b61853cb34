"""The `line` recogniser, after Gui et al., "Adaptive Context-aware Reinforced Agent for Handwritten Text Recognition".

A CNN feeds two BiLSTMs. Each state of the second attends to a window of the first's states, and CTC reads both.
Departures: a smaller, residual CNN; a second CTC head on the CNN's features, for training only; and skip connections
around the BiLSTMs. `agent` holds the policy that chooses the windows.
"""

from dataclasses import dataclass, replace

import torch
from torch import Tensor, nn

from .agent import Policy, windows_of
from .layers import Residual, convolution

ATTENTIONS = ("none", "global", "fixed", "agent")
WRITING_KINDS = ("hand", "print", "foreign")
COLUMNS_PER_FRAME = 4
_FIXED_WINDOW = 10
_GLOBAL_WINDOW = 1 << 30


@dataclass(frozen=True)
class LineShape:
    class_count: int
    channels: tuple[int, ...] = (32, 64, 96, 128)
    residuals: tuple[int, ...] = (0, 1, 1, 2)
    hidden: int = 144
    attention: str = "fixed"
    """One of ATTENTIONS. A checkpoint that names none has a fixed window."""
    tells_writing: bool = False
    """Whether it also says which of WRITING_KINDS each frame shows."""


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


class LineNetwork(nn.Module):
    def __init__(self, shape: LineShape) -> None:
        super().__init__()
        self.shape = shape
        layers: list[nn.Module] = []
        strides = [(2, 2), (2, 2), (2, 1), (2, 1)]
        inputs = (1, *shape.channels[:-1])
        for before, after, stride, residuals in zip(inputs, shape.channels, strides, shape.residuals, strict=True):
            layers.append(convolution(before, after, 5 if before == 1 else 3, stride))
            layers += [Residual(after) for _ in range(residuals)]
        self.encoder = nn.Sequential(*layers)
        size = 2 * shape.hidden
        self.projection = nn.Sequential(nn.Linear(3 * shape.channels[-1], size), nn.LayerNorm(size))
        self.first = nn.LSTM(size, shape.hidden, batch_first=True, bidirectional=True)
        self.second = nn.LSTM(size, shape.hidden, batch_first=True, bidirectional=True)
        self.attention = LocalAttention(size)
        self.policy = Policy(size) if shape.attention == "agent" else None
        self.dropout = nn.Dropout(0.1)
        self.head = nn.Linear(2 * size, shape.class_count)
        self.shortcut_head = nn.Linear(size, shape.class_count)
        self.writing_head = nn.Linear(size, len(WRITING_KINDS)) if shape.tells_writing else None

    def features(self, strips: Tensor) -> Tensor:
        """strips [batch, 1, 40, columns] -> [batch, frames, size], with a frame for four columns."""
        features: Tensor = self.projection(self.encoder(strips).permute(0, 3, 2, 1).flatten(2))
        return features

    def encode(self, features: Tensor) -> tuple[Tensor, Tensor]:
        """features [batch, frames, size] -> the second BiLSTM's states and the first's, in that shape."""
        memory = self.first(self.dropout(features))[0] + 0.3 * features
        return self.second(memory)[0] + memory, memory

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

    def forward(self, strips: Tensor) -> Tensor:
        """strips [batch, 1, 40, columns] -> log probabilities [batch, frames, classes]."""
        states, memory = self.encode(self.features(strips))
        return self.read(states, memory, self.windows(states))

    def reshaped(self, attention: str, residuals: tuple[int, ...] | None = None) -> "LineNetwork":
        """These weights under a kind of attention, with a head for kinds of writing and perhaps a deeper encoder.

        New heads start untrained. New residual layers pass their input on unchanged.
        """
        residuals = residuals or self.shape.residuals
        if any(new < old for new, old in zip(residuals, self.shape.residuals, strict=True)):
            raise ValueError(f"the encoder has {self.shape.residuals} residual layers, and can only gain more")
        network = LineNetwork(replace(self.shape, attention=attention, residuals=residuals, tells_writing=True))
        network.load_state_dict({k: v for k, v in self.state_dict().items() if not k.startswith("encoder.")}, False)
        trained = list(self.encoder)
        for layer in network.encoder:
            if isinstance(layer, Residual) and not (trained and isinstance(trained[0], Residual)):
                nn.init.zeros_(layer.norm.weight)
            else:
                layer.load_state_dict(trained.pop(0).state_dict())
        return network


class LineGraph(nn.Module):
    """What a model package holds of a network that tells kinds of writing."""

    def __init__(self, network: LineNetwork, writing_head: nn.Module) -> None:
        super().__init__()
        self.network, self.writing_head = network, writing_head

    def forward(self, strips: Tensor) -> tuple[Tensor, Tensor]:
        """strips [batch, 1, 40, columns] -> the network's output, and probabilities [batch, frames, kinds]."""
        states, memory = self.network.encode(self.network.features(strips))
        return self.network.read(states, memory, self.network.windows(states)), self.writing_head(states).softmax(-1)
