"""Building blocks that the networks share."""

import torch
from torch import Tensor, nn

from . import winograd


def convolution(before: int, after: int, kernel: int = 3, stride: tuple[int, int] = (1, 1)) -> nn.Sequential:
    return nn.Sequential(
        nn.Conv2d(before, after, kernel, stride, kernel // 2, bias=False), nn.BatchNorm2d(after), nn.ReLU(inplace=True)
    )


class ByteDropout(nn.Module):
    """Dropout that spends one random byte on each value. On a CPU, PyTorch's own takes several times as long."""

    def __init__(self, share: float) -> None:
        super().__init__()
        self._dropped = round(256 * share)

    def forward(self, values: Tensor) -> Tensor:
        return values * self.mask(values.shape, values) if self.training else values

    def mask(self, shape: tuple[int, ...], like: Tensor) -> Tensor:
        """The factor for each value: 0 where it is dropped, and a little over 1 elsewhere."""
        count = torch.Size(shape).numel()
        words = torch.empty(count // 8 + 1, dtype=torch.int64, device=like.device).random_(-(2**63), None)
        kept = words.view(torch.uint8)[:count].view(shape) >= self._dropped
        return kept.to(like.dtype) * (256 / (256 - self._dropped))


class Residual(nn.Module):
    def __init__(self, channels: int, dilation: tuple[int, int] = (1, 1)) -> None:
        super().__init__()
        self.convolution = nn.Conv2d(channels, channels, 3, padding=dilation, dilation=dilation, bias=False)
        self.norm = nn.BatchNorm2d(channels)

    def forward(self, features: Tensor) -> Tensor:
        """features [batch, channels, rows, columns] -> the same shape."""
        # An exported graph keeps the plain convolution, which ONNX Runtime can quantise.
        by_winograd = self.training and self.convolution.dilation == (1, 1) and winograd.is_suited(features)
        convolved = winograd.convolve(features, self.convolution.weight) if by_winograd else self.convolution(features)
        summed: Tensor = features + self.norm(convolved)
        return summed.relu_()
