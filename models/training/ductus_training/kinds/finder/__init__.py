"""`finder`, the network that finds baselines on a page."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from typing import Any

from numpy.random import Generator
from torch import Tensor

from ductus_training.data.alphabet import Alphabet
from ductus_training.data.geometry import Ink
from ductus_training.data.prepared import PreparedPage
from ductus_training.export.calibration import calibration_pages
from ductus_training.export.graphs import PAGE_AXES, Graph
from ductus_training.fitting.options import add_image_options
from ductus_training.fitting.task import Task
from ductus_training.fitting.training_data import TrainingData
from ductus_training.kinds.kind import Kind
from ductus_training.networks.checkpoint import Checkpoint
from ductus_training.synthetic.sample_page import sample_piece

from .crops import crop
from .network import LINE_HEIGHT, PITCH, SIZE_MULTIPLE, STRIDE, FinderNetwork, FinderShape
from .task import FinderTask


class FinderKind(Kind[FinderNetwork]):
    name, summary = "finder", "the line finder"
    network_type, shape_type = FinderNetwork, FinderShape

    def add_options(self, parser: ArgumentParser) -> None:
        add_image_options(parser)
        parser.add_argument("--partly-labelled", nargs="+", metavar="GROUP", help="groups that have unlabelled lines")

    def starting_point(
        self, options: Namespace, trained: Checkpoint[Any] | None, alphabet: Alphabet
    ) -> Checkpoint[FinderNetwork]:
        return trained or Checkpoint(self.name, self.build({}))

    def task(self, start: Checkpoint[FinderNetwork], data: TrainingData, options: Namespace) -> Task:
        return FinderTask(start.network, *data.page_mix(), data.held_back_pages())

    def graphs(self, network: FinderNetwork, images: list[Tensor]) -> dict[str, Graph]:
        graph = Graph.of_images(network, images, PAGE_AXES, {"output": {0: "batch", 2: "mapRows", 3: "mapColumns"}})
        return {"": replace(graph, convolutional=("/down", "/narrow", "/up", "/Resize", "/Add"))}

    def package_spec(self, checkpoint: Checkpoint[FinderNetwork]) -> dict[str, object]:
        sizes = {"lineHeight": LINE_HEIGHT, "pitch": PITCH, "stride": STRIDE, "sizeMultiple": SIZE_MULTIPLE}
        return {"kind": self.name, "input": sizes}

    def calibration_images(self, pages: list[PreparedPage], rng: Generator) -> list[Ink]:
        return [crop(page, rng)[0] for page in calibration_pages(pages, rng)]

    def reference_input(self, sample_page: Ink) -> Ink:
        return sample_piece(sample_page, 240, 40, (224, 448), (80, 160))
