"""`survey`, the network that says where a page has writing and how it stands."""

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
from ductus_training.synthetic.composer import Composer
from ductus_training.synthetic.sample_page import sample_piece

from .crops import crop, scanned
from .network import DIRECTIONS, LINE_HEIGHT, STRIDE, SurveyNetwork, SurveyShape
from .task import SurveyTask


class SurveyKind(Kind[SurveyNetwork]):
    name, summary = "survey", "the direction, polarity and size of a page's writing"
    network_type, shape_type = SurveyNetwork, SurveyShape
    builds_on = ("finder",)

    def add_options(self, parser: ArgumentParser) -> None:
        add_image_options(parser)
        parser.add_argument("--partly-labelled", nargs="+", metavar="GROUP", help="groups that have unlabelled lines")
        parser.add_argument("--composed", type=float, default=0, metavar="SHARE", help="of crops from composed pages")

    def starting_point(
        self, options: Namespace, trained: Checkpoint[Any] | None, alphabet: Alphabet
    ) -> Checkpoint[SurveyNetwork]:
        if trained and trained.kind == self.name:
            return trained
        network = self.build({})
        if trained:
            network.down.load_state_dict(trained.network.down.state_dict(), strict=False)
        return Checkpoint(self.name, network)

    def task(self, start: Checkpoint[SurveyNetwork], data: TrainingData, options: Namespace) -> Task:
        pages, shares = data.page_mix()
        composer = Composer(pages, shares, data.renderer, options.forms)
        return SurveyTask(start.network, pages, shares, composer, options.composed, data.held_back_pages())

    def graphs(self, network: SurveyNetwork, images: list[Tensor]) -> dict[str, Graph]:
        graph = Graph.of_images(network, images, PAGE_AXES, {"output": {0: "batch", 2: "mapRows", 3: "mapColumns"}})
        return {"": replace(graph, convolutional=("/down",))}

    def package_spec(self, checkpoint: Checkpoint[SurveyNetwork]) -> dict[str, object]:
        return {"kind": self.name, "input": {"lineHeight": LINE_HEIGHT, "stride": STRIDE, "directions": DIRECTIONS}}

    def calibration_images(self, pages: list[PreparedPage], rng: Generator) -> list[Ink]:
        crops = [crop(page, rng) for page in calibration_pages(pages, rng)]
        return [scanned(one, crops[i - 1], rng).dark for i, one in enumerate(crops)]

    def reference_input(self, sample_page: Ink) -> Ink:
        return sample_piece(sample_page, 240, 40, (224, 448), (80, 160))
