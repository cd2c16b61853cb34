"""`scan`, a recogniser that attends to one character a step across a few lines."""

from argparse import ArgumentParser, Namespace
from typing import Any

import torch
from torch import Tensor, nn

from ductus_training.data.alphabet import Alphabet
from ductus_training.export.graphs import PAGE_AXES, Graph, NetworkPart
from ductus_training.fitting.options import add_encoder_options
from ductus_training.fitting.task import Task
from ductus_training.fitting.training_data import TrainingData
from ductus_training.kinds.kind import Kind
from ductus_training.networks.checkpoint import Checkpoint

from .network import STATE, EncodedImage, ScanNetwork, ScanShape
from .task import ScanTask


class ScanKind(Kind[ScanNetwork]):
    name, summary = "scan", "the character-step model"
    network_type, shape_type = ScanNetwork, ScanShape
    builds_on = ("line", "mdlstm")

    def add_options(self, parser: ArgumentParser) -> None:
        add_encoder_options(parser, encoder="frozen", words=0.2)
        parser.add_argument(
            "--guided", type=float, default=0.8, metavar="SHARE", help="of the run with true earlier steps"
        )

    def takes_whole_network(self, trained: Checkpoint[Any], options: Namespace) -> bool:
        return True

    def fixed_shape(self, trained: Checkpoint[Any] | None, alphabet: Alphabet) -> dict[str, Any]:
        if trained is None:
            raise ValueError("scan needs --start, with a trained recogniser to build on")
        reader = {} if trained.kind == self.name else {"reader": trained.kind}
        return super().fixed_shape(trained, alphabet) | {"tells_writing": True} | reader

    def take_weights(self, trained: nn.Module, network: nn.Module, *, whole: bool) -> None:
        if isinstance(network, ScanNetwork) and not isinstance(trained, ScanNetwork):
            network = network.reader
        super().take_weights(trained, network, whole=whole)

    def task(self, start: Checkpoint[ScanNetwork], data: TrainingData, options: Namespace) -> Task:
        lines = data.line_samples(), data.held_back_lines()
        return ScanTask(start.network, data.alphabet, *lines, data.progress, start.seconds == 0, options.guided)

    @torch.no_grad()
    def graphs(self, network: ScanNetwork, images: list[Tensor]) -> dict[str, Graph]:
        def step(
            features: Tensor, keys: Tensor, content: Tensor, previous: Tensor, state: Tensor
        ) -> tuple[Tensor, ...]:
            scores, attention, after = network.step(EncodedImage(features, keys, content), previous, state)
            return scores, attention.exp().view_as(previous), after

        two_lines = torch.cat([images[0], images[0]], 2)
        places = {1: "frames", 2: "placeRows"}
        outputs = {"features": {1: "places"}, "keys": {2: "cellFrames", 3: "cellRows"}, "content": places}
        encoded = network(two_lines)
        given = {name: (part, axes) for part, (name, axes) in zip(encoded, outputs.items(), strict=True)}
        given |= {"previous": (torch.zeros_like(encoded.content), places), "state": (torch.zeros(1, 2 * STATE), {})}
        return {
            "": Graph(network, {"image": (two_lines, PAGE_AXES)}, outputs, [{"image": image} for image in images]),
            "step-": Graph(NetworkPart(network, step), given, {"output": {}, "attention": places, "nextState": {}}),
        }

    def package_spec(self, checkpoint: Checkpoint[ScanNetwork]) -> dict[str, object]:
        return super().package_spec(checkpoint) | {"decoder": {"stateSize": 2 * STATE}}
