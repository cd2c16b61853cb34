import pytest
import torch

from ductus_training.networks import winograd
from ductus_training.networks.layers import Residual


@pytest.mark.parametrize("rows", [1, 2, 3, 4, 5])
@pytest.mark.parametrize("columns", [4, 28])
def test_values_and_gradients_are_those_of_a_plain_convolution(rows, columns):
    torch.manual_seed(rows)
    features = torch.randn(3, 12, rows, columns, requires_grad=True)
    weight = (0.1 * torch.randn(7, 12, 3, 3)).requires_grad_()
    assert winograd.is_suited(features)
    own, plain = winograd.convolve(features, weight), torch.conv2d(features, weight, padding=1)
    torch.testing.assert_close(own, plain, atol=1e-4, rtol=1e-4)
    gradient = torch.randn_like(plain)
    gradients = (torch.autograd.grad(result, (features, weight), gradient) for result in (own, plain))
    torch.testing.assert_close(*gradients, atol=1e-3, rtol=1e-4)


@pytest.mark.parametrize(
    ("rows", "columns", "dilation"), [(3, 8, (1, 1)), (6, 8, (1, 1)), (3, 7, (1, 1)), (3, 8, (1, 2))]
)
def test_a_residual_layer_trains_on_the_function_that_is_exported(rows, columns, dilation):
    torch.manual_seed(0)
    layer, features = Residual(8, dilation).eval(), torch.randn(2, 8, rows, columns)
    exported = layer(features)
    layer.train().norm.eval()
    torch.testing.assert_close(layer(features), exported, atol=1e-4, rtol=1e-4)
