"""`phoc`, a recogniser that reads by pyramidal histograms of characters, and so also spots words."""

from argparse import ArgumentParser, Namespace
from typing import Any

from torch import Tensor

from ductus_training.data.alphabet import Alphabet
from ductus_training.export.graphs import FRAME_AXES, STRIP_AXES, Graph
from ductus_training.fitting.options import add_word_options
from ductus_training.fitting.task import Task
from ductus_training.fitting.training_data import TrainingData
from ductus_training.kinds.kind import Kind
from ductus_training.kinds.line.network import LineNetwork
from ductus_training.networks.checkpoint import Checkpoint
from ductus_training.networks.encoder import StripNetwork

from .attributes import LEVELS, Attributes
from .network import PhocNetwork, PhocShape
from .task import PhocTask


class PhocKind(Kind[PhocNetwork]):
    name, summary = "phoc", "the attribute model"
    network_type, shape_type = PhocNetwork, PhocShape
    builds_on = ("line",)

    def add_options(self, parser: ArgumentParser) -> None:
        add_word_options(parser, words=0.9)

    def fixed_shape(self, trained: Checkpoint[Any] | None, alphabet: Alphabet) -> dict[str, Any]:
        attributes = Attributes(alphabet.characters)
        counts = {"letter_count": len(attributes.letters), "mark_count": len(attributes.marks)}
        return super().fixed_shape(trained, alphabet) | counts

    def with_encoder_of(self, line: StripNetwork, network: PhocNetwork) -> PhocNetwork:
        assert isinstance(line, LineNetwork)
        network.take_lstms(line.first, line.second)
        return super().with_encoder_of(line, network)

    def task(self, start: Checkpoint[PhocNetwork], data: TrainingData, options: Namespace) -> Task:
        return PhocTask(start.network, data.alphabet, data.line_samples(), data.held_back_lines())

    def graphs(self, network: PhocNetwork, images: list[Tensor]) -> dict[str, Graph]:
        return {"": Graph.of_images(network, images, STRIP_AXES, {"output": FRAME_AXES, "attributes": {0: "batch"}})}

    def package_spec(self, checkpoint: Checkpoint[PhocNetwork]) -> dict[str, object]:
        attributes = {"symbols": Attributes(checkpoint.alphabet).letters, "levels": LEVELS}
        return super().package_spec(checkpoint) | {"attributes": attributes, "unit": checkpoint.network.shape.unit}

    def reference_output(self, network: PhocNetwork, image: Tensor) -> Tensor:
        """The probabilities of the whole strip's attributes."""
        attributes: Tensor = network(image)[1]
        return attributes
