"""Which graphs a model package holds for each kind of network. docs/formats.md describes them."""

from collections.abc import Callable
from functools import partial

import torch
from torch import Tensor, nn

from .checkpoint import Checkpoint
from .finder_network import FinderNetwork
from .graphs import Axes, Graph
from .line_network import LineNetwork
from .mdlstm_network import MdlstmNetwork
from .paragraph_network import BAND, BAND_ABOVE, ParagraphNetwork
from .phoc_network import PhocNetwork
from .scan_network import STATE, ScanNetwork, Scene
from .spell_network import SpellNetwork, first_attention

_FRAMES = {0: "batch", 1: "frames"}
_PAGE = {0: "batch", 2: "rows", 3: "columns"}


class _Part(nn.Module):
    """A function of a network, as the exporter wants it."""

    def __init__(self, network: nn.Module, function: Callable[..., tuple[Tensor, ...]]) -> None:
        super().__init__()
        self.network, self._function = network, function

    def forward(self, *inputs: Tensor) -> tuple[Tensor, ...]:
        return tuple(self._function(*inputs))


def package_graphs(checkpoint: Checkpoint, images: list[Tensor]) -> dict[str, Graph]:
    """By the prefix of their names. `images` are real inputs, each [1, 1, rows, columns]."""
    network = checkpoint.network.eval()
    real = [{"image": image} for image in images]
    strips = {"image": (images[0], {0: "batch", 3: "columns"})}
    if isinstance(network, FinderNetwork):
        maps = {"output": {0: "batch", 2: "mapRows", 3: "mapColumns"}}
        layers = ("/down", "/narrow", "/up", "/Resize", "/Add")
        return {"": Graph(network, {"image": (images[0], _PAGE)}, maps, real, layers)}
    if isinstance(network, ParagraphNetwork):
        return _paragraph_graphs(network, images)
    if isinstance(network, ScanNetwork):
        return _scan_graphs(network, images)
    if isinstance(network, LineNetwork):
        reading = _Part(network, lambda image: network.outputs(network.features(image)))
        return {"": Graph(reading, strips, _line_outputs(network), real)}
    if isinstance(network, MdlstmNetwork):
        return {"": Graph(network, strips, {"output": _FRAMES})}
    if isinstance(network, PhocNetwork):
        return {"": Graph(network, strips, {"output": _FRAMES, "attributes": {0: "batch"}}, real)}
    if isinstance(network, SpellNetwork):
        places = {0: "batch", 1: "places"}
        outputs = {"memory": places, "keys": places, "output": _FRAMES}
        encoding = Graph(_Part(network, partial(_spell_encoding, network)), strips, outputs, real)
        return {"": encoding, "step-": _spell_step(network, images[0])}
    raise ValueError(f"a {checkpoint.kind} network is part of another, and has no package of its own")


def _line_outputs(network: LineNetwork) -> dict[str, Axes]:
    return {"output": _FRAMES} | ({} if network.writing_head is None else {"writing": _FRAMES})


def _spell_encoding(network: SpellNetwork, image: Tensor) -> tuple[Tensor, ...]:
    memory, keys = network(image)
    return memory, keys, network.ctc_output(memory)


@torch.no_grad()
def _spell_step(network: SpellNetwork, image: Tensor) -> Graph:
    def step(memory: Tensor, keys: Tensor, previous: Tensor, state: Tensor, attention: Tensor) -> tuple[Tensor, ...]:
        # Java passes floats only.
        return network.step(memory, keys, previous.long(), state, attention)

    memory, keys = network(image)
    beam, weights = {0: "beam"}, {0: "beam", 1: "places"}
    inputs = {
        "memory": (memory, {1: "places"}),
        "keys": (keys, {1: "places"}),
        "previous": (torch.zeros(2), beam),
        "state": (torch.zeros(2, network.shape.state_size), beam),
        "attention": (first_attention(memory).repeat(2, 1), weights),
    }
    return Graph(_Part(network, step), inputs, {"output": beam, "nextState": beam, "nextAttention": weights})


@torch.no_grad()
def _paragraph_graphs(network: ParagraphNetwork, images: list[Tensor]) -> dict[str, Graph]:
    def step(keys: Tensor, content: Tensor, previous: Tensor, covered: Tensor) -> tuple[Tensor, ...]:
        scores, going = network.attend(keys, content, previous, covered)
        return network.weights(scores), going.sigmoid()

    def read(features: Tensor, weights: Tensor) -> tuple[Tensor, ...]:
        return network.outputs(network.frames(network.collapse(features, weights)))

    lines = []
    for image in images:
        encoded = network.look(image)
        unread = torch.zeros_like(encoded.content)
        weights = step(encoded.keys, encoded.content, unread, unread)[0]
        features = nn.functional.pad(encoded.features, (0, 0, BAND_ABOVE, BAND - 1 - BAND_ABOVE))
        lines.append({"features": features, "weights": weights})
    cells, places = {2: "cellRows", 3: "placeColumns"}, {1: "placeRows", 2: "placeColumns"}
    seen = {"features": {2: "featureRows", 3: "frames"}, "keys": cells, "content": places, "survey": cells}
    given = {"keys": (encoded.keys, cells), "content": (encoded.content, places)}
    given |= {"previous": (unread, places), "covered": (unread.clone(), places)}
    line = {"features": (features, seen["features"]), "weights": (weights, places)}
    return {
        "": Graph(_Part(network, network.look), {"image": (image, _PAGE)}, seen, [{"image": i} for i in images]),
        "step-": Graph(_Part(network, step), given, {"weights": places, "going": {}}),
        "read-": Graph(_Part(network, read), line, _line_outputs(network), lines),
    }


@torch.no_grad()
def _scan_graphs(network: ScanNetwork, images: list[Tensor]) -> dict[str, Graph]:
    def step(features: Tensor, keys: Tensor, content: Tensor, previous: Tensor, state: Tensor) -> tuple[Tensor, ...]:
        scores, attention, after = network.step(Scene(features, keys, content), previous, state)
        return scores, attention.exp().view_as(previous), after

    two_lines = torch.cat([images[0], images[0]], 2)
    places = {1: "frames", 2: "placeRows"}
    seen = {"features": {1: "places"}, "keys": {2: "cellFrames", 3: "cellRows"}, "content": places}
    scene = network(two_lines)
    given = {name: (part, axes) for part, (name, axes) in zip(scene, seen.items(), strict=True)}
    given |= {"previous": (torch.zeros_like(scene.content), places), "state": (torch.zeros(1, 2 * STATE), {})}
    return {
        "": Graph(network, {"image": (two_lines, _PAGE)}, seen, [{"image": image} for image in images]),
        "step-": Graph(_Part(network, step), given, {"output": {}, "attention": places, "nextState": {}}),
    }
