"""A 3x3 convolution for low feature maps, after Lavin and Gray, "Fast Algorithms for Convolutional Neural Networks".

Departure: a tile is as high as the whole map, so the vertical padding costs nothing. In float32 on a CPU, a training
step through it takes about half as long as through PyTorch's convolution, which has no such algorithm.
"""

from functools import cache

import torch
from torch import Tensor
from torch.nn.functional import pad

_POINTS = (0, 1, -1, 2, -2, 0.5)
"""Where the polynomials are evaluated, beside infinity. More points would lose too much precision."""
_TILE_COLUMNS = 4


def is_suited(features: Tensor) -> bool:
    """Whether `convolve` takes features [batch, channels, rows, columns], and is the quicker way for them."""
    in_cpu_float = features.is_cpu and features.dtype == torch.float32 and not torch.is_autocast_enabled("cpu")
    return in_cpu_float and features.shape[2] < len(_POINTS) and features.shape[3] % _TILE_COLUMNS == 0


def convolve(features: Tensor, weight: Tensor) -> Tensor:
    """features [batch, before, rows, columns], weight [after, before, 3, 3] -> `conv2d`'s result, padded by 1."""
    batch, before, rows, columns = features.shape
    of_input, of_weight, of_output = _tile_transforms(rows)
    tiles = _Tiles.apply(features)
    spectra = (of_input @ tiles.view(of_input.shape[1], -1)).view(len(of_input), -1, before)
    filters = (of_weight @ weight.permute(2, 3, 1, 0).reshape(9, -1)).view(len(of_weight), before, -1)
    outputs = of_output @ (spectra @ filters).flatten(1)
    by_place = outputs.view(rows, _TILE_COLUMNS, batch, columns // _TILE_COLUMNS, -1).permute(2, 0, 3, 1, 4)
    result: Tensor = by_place.reshape(batch, rows, columns, -1).permute(0, 3, 1, 2)
    return result


class _Tiles(torch.autograd.Function):
    """Cuts a map into overlapping tiles. The gradient of `Tensor.unfold` would take as long as the convolution."""

    @staticmethod
    def forward(_: object, features: Tensor) -> Tensor:
        """features [batch, channels, rows, columns] -> [rows, a tile's columns + 2, batch, tiles, channels]."""
        padded = pad(features.permute(0, 2, 3, 1), (0, 0, 1, 1))
        return padded.unfold(2, _TILE_COLUMNS + 2, _TILE_COLUMNS).permute(1, 4, 0, 2, 3).contiguous()

    @staticmethod
    def backward(_: object, gradient: Tensor) -> Tensor:
        by_place = gradient.permute(2, 0, 3, 1, 4)
        summed = by_place[:, :, :, 1:-1].contiguous()
        summed[:, :, 1:, 0] += by_place[:, :, :-1, -1]
        summed[:, :, :-1, -1] += by_place[:, :, 1:, 0]
        return summed.flatten(2, 3).permute(0, 3, 1, 2)


@cache
def _tile_transforms(rows: int) -> tuple[Tensor, Tensor, Tensor]:
    """The matrices that transform a flattened tile, a flattened filter, and their product back into outputs."""
    (input_down, weight_down, output_down), across = _transforms(rows), _transforms(_TILE_COLUMNS)
    down = input_down[:, 1:-1], weight_down, output_down
    of_input, of_weight, of_output = (
        torch.kron(a.contiguous(), b.contiguous()).float() for a, b in zip(down, across, strict=True)
    )
    return of_input, of_weight, of_output


def _transforms(outputs: int) -> tuple[Tensor, Tensor, Tensor]:
    """The paper's transposed B, G and transposed A for F(outputs, 3), by the Toom-Cook construction."""
    points = torch.tensor(_POINTS[: outputs + 1], dtype=torch.float64)

    def evaluation(coefficients: int) -> Tensor:
        at_infinity = torch.eye(coefficients, dtype=torch.float64)[-1:]
        return torch.cat([torch.vander(points, coefficients, increasing=True), at_infinity])

    return evaluation(outputs + 2).inverse().T, evaluation(3), evaluation(outputs).T
