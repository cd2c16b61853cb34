"""What a kind of network must provide to be trained and exported."""

from abc import ABC, abstractmethod
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from dataclasses import fields, replace
from typing import Any, Generic

from numpy.random import Generator
from torch import Tensor, nn

from ductus_training.data.alphabet import Alphabet
from ductus_training.data.geometry import READING, Ink
from ductus_training.data.prepared import PreparedPage
from ductus_training.export.calibration import calibration_strips
from ductus_training.export.graphs import Graph
from ductus_training.fitting.task import Task
from ductus_training.fitting.training_data import TrainingData
from ductus_training.networks.checkpoint import Checkpoint, NetworkT
from ductus_training.networks.encoder import COLUMNS_PER_FRAME, EncoderShape, StripNetwork
from ductus_training.networks.transfer import copy_shared_weights
from ductus_training.synthetic.sample_page import sample_strip


class Kind(ABC, Generic[NetworkT]):
    """The defaults suit a recogniser that reads strips with the shared CNN."""

    name: str
    summary: str
    """A few words for `train --help`."""
    network_type: Callable[[Any], NetworkT]
    shape_type: type[Any]
    """The dataclass from which the network is built. An option that is named like one of its fields sets that field."""
    builds_on: tuple[str, ...] = ()
    """The other kinds whose checkpoints a run can start from."""
    learns_right_to_left = False

    @abstractmethod
    def add_options(self, parser: ArgumentParser) -> None:
        """Adds the options of `train NAME`."""

    @abstractmethod
    def task(self, start: Checkpoint[NetworkT], data: TrainingData, options: Namespace) -> Task:
        """The losses and the validation of a run."""

    @abstractmethod
    def graphs(self, network: NetworkT, images: list[Tensor]) -> dict[str, Graph]:
        """The package's graphs, by the prefix of their names. `images` are real inputs, each [1, 1, rows, columns]."""

    def build(self, shape: dict[str, Any]) -> NetworkT:
        return self.network_type(self.shape_type(**shape))

    def starting_point(
        self, options: Namespace, trained: Checkpoint[Any] | None, alphabet: Alphabet
    ) -> Checkpoint[NetworkT]:
        """A network of the shape and alphabet that the run asks for, with as many of the trained weights as fit."""
        whole = trained is not None and self.takes_whole_network(trained, options)
        shape: dict[str, Any] = {}
        if trained:
            kept = fields(trained.network.shape if whole else EncoderShape)
            shape = {field.name: getattr(trained.network.shape, field.name) for field in kept}
        asked = vars(options) | self.fixed_shape(trained, alphabet)
        shape |= {f.name: asked[f.name] for f in fields(self.shape_type) if asked.get(f.name) is not None}
        network = self.build(shape)
        if trained:
            self.take_weights(trained.network, network, whole=whole)
        if trained and whole and trained.kind == self.name:
            return replace(trained, network=network, alphabet=alphabet.characters)
        return Checkpoint(self.name, network, alphabet.characters)

    def takes_whole_network(self, trained: Checkpoint[Any], options: Namespace) -> bool:
        """Whether a run takes all of the trained network, and not only its CNN."""
        return trained.kind == self.name

    def fixed_shape(self, trained: Checkpoint[Any] | None, alphabet: Alphabet) -> dict[str, Any]:
        """The fields of the shape that no option sets."""
        return {"class_count": alphabet.class_count}

    def take_weights(self, trained: nn.Module, network: nn.Module, *, whole: bool) -> None:
        if whole:
            copy_shared_weights(trained, network)
        if isinstance(trained, StripNetwork) and isinstance(network, StripNetwork):
            network.take_encoder(trained)

    def with_encoder_of(self, line: StripNetwork, network: NetworkT) -> NetworkT:
        """The network with the parts that it once took from a `line` network taken anew from this one."""
        assert isinstance(network, StripNetwork)
        network.take_encoder(line)
        return network

    def package_spec(self, checkpoint: Checkpoint[NetworkT]) -> dict[str, object]:
        """The entries of model.json that say how to feed the graphs and what their output means."""
        strips = READING.to_json() | {"columnsPerFrame": COLUMNS_PER_FRAME, "rightToLeft": checkpoint.right_to_left}
        return {"kind": self.name, "alphabet": checkpoint.alphabet, "input": strips}

    def calibration_images(self, pages: list[PreparedPage], rng: Generator) -> list[Ink]:
        """Real inputs for the int8 graph's quantisation."""
        return calibration_strips(pages, rng)

    def reference_input(self, sample_page: Ink) -> Ink:
        """A small piece of the sample page, as the network takes it."""
        return sample_strip(sample_page)

    def reference_output(self, network: NetworkT, image: Tensor) -> Tensor:
        """The output that Java must reproduce for `reference_input`."""
        output: Tensor = network(image)
        return output
