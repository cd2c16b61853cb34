import itertools

import numpy as np
import onnxruntime
import pytest
import torch

from ductus_training.export.graphs import Graph
from ductus_training.networks.mdlstm import Mdlstm

SIZES = [(1, 1, 1), (2, 1, 6), (1, 7, 1), (3, 5, 4), (2, 3, 9)]


def cell_by_cell(layer, maps):
    """The recurrence as it is defined, one cell of one direction at a time."""
    batch, _, rows, columns = maps.shape
    weights, biases = layer.weight.view(4, 5 * layer.hidden, -1), layer.bias.view(4, -1)
    nothing = (torch.zeros(batch, layer.hidden),) * 2
    directions = []
    for weight, bias, (down, across) in zip(weights, biases, itertools.product([1, -1], repeat=2), strict=True):
        cells = {}
        for y, x in itertools.product(range(rows)[::down], range(columns)[::across]):
            above, beside = cells.get((y - down, x), nothing), cells.get((y, x - across), nothing)
            sums = torch.cat([maps[:, :, y, x], above[0], beside[0]], 1) @ weight.T + bias
            value, admit, keep, show, mix = sums.chunk(5, 1)
            earlier = (1 - mix.sigmoid()) * above[1] + mix.sigmoid() * beside[1]
            state = admit.sigmoid() * value.tanh() + keep.sigmoid() * earlier
            cells[y, x] = show.sigmoid() * state.tanh(), state
        directions.append(torch.stack([cells[place][0] for place in sorted(cells)], 2).unflatten(2, (rows, columns)))
    return torch.cat(directions, 1)


@pytest.fixture(scope="module")
def layer():
    torch.manual_seed(0)
    layer = Mdlstm(3, 4)
    torch.nn.init.normal_(layer.bias)
    return layer


@pytest.mark.parametrize(("batch", "rows", "columns"), SIZES)
def test_diagonals_give_the_outputs_and_gradients_of_single_cells(layer, batch, rows, columns):
    maps = torch.randn(batch, 3, rows, columns, requires_grad=True)
    fast, slow = layer(maps), cell_by_cell(layer, maps)
    torch.testing.assert_close(fast, slow)
    inputs, direction = [maps, layer.weight, layer.bias], torch.randn_like(fast)
    torch.testing.assert_close(*(torch.autograd.grad(output, inputs, direction) for output in (fast, slow)))


def test_every_cell_hears_of_every_other(layer):
    maps = torch.randn(1, 3, 4, 5, requires_grad=True)
    assert (torch.autograd.grad(layer(maps)[0, :, 1, 2].sum(), maps)[0].abs().sum(1) > 0).all()


@torch.no_grad()
def test_open_gates_do_not_overflow_on_a_page():
    layer = Mdlstm(1, 2)
    layer.bias.fill_(20)
    assert layer(torch.ones(1, 1, 300, 200)).isfinite().all()


def test_the_graph_takes_any_size(layer, tmp_path):
    axes = {0: "batch", 2: "rows", 3: "columns"}
    Graph(layer, {"maps": (torch.randn(2, 3, 4, 6), axes)}, {"output": axes}).write(tmp_path / "f", tmp_path / "i")
    session = onnxruntime.InferenceSession(tmp_path / "f")
    for batch, rows, columns in [*SIZES, (1, 40, 23)]:
        maps = torch.randn(batch, 3, rows, columns)
        np.testing.assert_allclose(session.run(None, {"maps": maps.numpy()})[0], layer(maps).detach(), atol=1e-5)
