"""The CNN that every recogniser begins with. `line` trains it, and the others start from it."""

from dataclasses import dataclass
from typing import Self

from torch import Tensor, nn

from .layers import Residual, convolution

COLUMNS_PER_FRAME = 4


@dataclass(frozen=True)
class EncoderShape:
    class_count: int
    channels: tuple[int, ...] = (32, 64, 96, 128)
    residuals: tuple[int, ...] = (0, 1, 1, 2)
    hidden: int = 144
    """Half the size of a frame's features."""


class StripNetwork(nn.Module):
    def __init__(self, shape: EncoderShape) -> None:
        super().__init__()
        layers: list[nn.Module] = []
        strides = [(2, 2), (2, 2), (2, 1), (2, 1)]
        inputs = (1, *shape.channels[:-1])
        for before, after, stride, residuals in zip(inputs, shape.channels, strides, shape.residuals, strict=True):
            layers.append(convolution(before, after, 5 if before == 1 else 3, stride))
            layers += [Residual(after) for _ in range(residuals)]
        self.encoder = nn.Sequential(*layers)
        size = 2 * shape.hidden
        self.projection = nn.Sequential(nn.Linear(3 * shape.channels[-1], size), nn.LayerNorm(size))
        self.frozen = False

    def features(self, strips: Tensor) -> Tensor:
        """strips [batch, 1, 40, columns] -> [batch, frames, size], with a frame for four columns."""
        features: Tensor = self.projection(self.encoder(strips).permute(0, 3, 2, 1).flatten(2))
        return features

    def take_encoder(self, other: "StripNetwork") -> None:
        """Copies the other network's CNN. Residual layers that it lacks start as the identity."""
        trained = list(other.encoder)
        for layer in self.encoder:
            if isinstance(layer, Residual) and not (trained and isinstance(trained[0], Residual)):
                nn.init.zeros_(layer.norm.weight)
            elif trained and type(layer) is type(trained[0]):
                layer.load_state_dict(trained.pop(0).state_dict())
            else:
                break
        if trained:
            raise ValueError("an encoder can gain residual layers, but not lose any")
        self.projection.load_state_dict(other.projection.state_dict())

    def freeze_encoder(self) -> None:
        self.frozen = True
        self.encoder.requires_grad_(False)
        self.projection.requires_grad_(False)

    def train(self, mode: bool = True) -> Self:
        super().train(mode)
        self.encoder.train(mode and not self.frozen)
        return self


def bidirectional_lstm(shape: EncoderShape) -> nn.LSTM:
    return nn.LSTM(2 * shape.hidden, shape.hidden, batch_first=True, bidirectional=True)


def lstm_states(first: nn.Module, second: nn.Module, features: Tensor, dropped: Tensor) -> tuple[Tensor, Tensor]:
    """features, and the same after dropout, [batch, frames, size] -> the second BiLSTM's states and the first's."""
    memory = first(dropped)[0] + 0.3 * features
    return second(memory)[0] + memory, memory
