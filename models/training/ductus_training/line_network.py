"""The `line` recogniser, after Gui et al., "Adaptive Context-aware Reinforced Agent for Handwritten Text Recognition".

A CNN feeds two BiLSTMs. Each state of the second attends to a window of the first's states, and CTC reads both.
Departures: a smaller, residual CNN; a second CTC head on the CNN's features, for training only; skip connections
around the BiLSTMs; and windows drawn at random in training, so that any choice of window works afterwards.
"""

from dataclasses import dataclass

import torch
from torch import Tensor, nn

from .layers import Residual, convolution

WINDOWS = (1, 5, 10, 15, 20)
DEFAULT_WINDOW = 10
COLUMNS_PER_FRAME = 4


@dataclass(frozen=True)
class LineShape:
    class_count: int
    channels: tuple[int, ...] = (32, 64, 96, 128)
    residuals: tuple[int, ...] = (0, 1, 1, 2)
    hidden: int = 144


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
        self.dropout = nn.Dropout(0.1)
        self.head = nn.Linear(2 * size, shape.class_count)
        self.shortcut_head = nn.Linear(size, shape.class_count)

    def features(self, strips: Tensor) -> Tensor:
        """strips [batch, 1, 40, columns] -> [batch, frames, size], with a frame for four columns."""
        features: Tensor = self.projection(self.encoder(strips).permute(0, 3, 2, 1).flatten(2))
        return features

    def read(self, features: Tensor, windows: Tensor) -> Tensor:
        """features [batch, frames, size] -> log probabilities [batch, frames, classes]."""
        memory = self.first(self.dropout(features))[0] + 0.3 * features
        states = self.second(memory)[0] + memory
        both = torch.cat([states, self.attention(states, memory, windows)], -1)
        logits: Tensor = self.head(self.dropout(both))
        return logits.float().log_softmax(-1)

    def forward(self, strips: Tensor) -> Tensor:
        """strips [batch, 1, 40, columns] -> log probabilities [batch, frames, classes]."""
        return self.read(self.features(strips), torch.full((1, 1), DEFAULT_WINDOW, device=strips.device))
