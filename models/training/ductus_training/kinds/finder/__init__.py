"""`finder`, the network that finds the baselines and the structure of a page."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from typing import Any

import torch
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

from .crops import crop
from .network import LINE_HEIGHT, PITCH, SIZE_MULTIPLE, STRIDE, STRUCTURE_STRIDE, FinderNetwork, FinderShape
from .task import FinderTask


class FinderKind(Kind[FinderNetwork]):
    name, summary = "finder", "the line finder"
    network_type, shape_type = FinderNetwork, FinderShape

    def add_options(self, parser: ArgumentParser) -> None:
        add_image_options(parser)
        parser.add_argument("--partly-labelled", nargs="+", metavar="GROUP", help="groups that have unlabelled lines")
        parser.add_argument("--tables", nargs="+", default=[], metavar="GROUP", help="groups whose pages are tables")

    def starting_point(
        self, options: Namespace, trained: Checkpoint[Any] | None, alphabet: Alphabet
    ) -> Checkpoint[FinderNetwork]:
        if not trained:
            return Checkpoint(self.name, self.build({"structure": True, "small_writing": True}))
        network = FinderNetwork(replace(trained.network.shape, structure=True, small_writing=True))
        network.load_state_dict(trained.network.state_dict(), strict=False)
        return replace(trained, network=network)

    def task(self, start: Checkpoint[FinderNetwork], data: TrainingData, options: Namespace) -> Task:
        pages, shares = data.page_mix()
        composer = Composer(pages, shares, data.renderer, options.forms)
        return FinderTask(start.network, pages, shares, composer, data.held_back_pages(), options.photocopied)

    def graphs(self, network: FinderNetwork, images: list[Tensor]) -> dict[str, Graph]:
        outputs = {"output": {0: "batch", 2: "mapRows", 3: "mapColumns"}}
        if network.shape.structure:
            outputs["structure"] = {0: "batch", 2: "structureRows", 3: "structureColumns"}
        graph = Graph.of_images(network, images, PAGE_AXES, outputs)
        return {"": replace(graph, convolutional=("/down", "/narrow", "/up", "/Resize", "/Add"))}

    def package_spec(self, checkpoint: Checkpoint[FinderNetwork]) -> dict[str, object]:
        sizes = {"lineHeight": LINE_HEIGHT, "pitch": PITCH, "stride": STRIDE, "sizeMultiple": SIZE_MULTIPLE}
        if checkpoint.network.shape.structure:
            sizes["structureStride"] = STRUCTURE_STRIDE
        return {"kind": self.name, "input": sizes}

    def calibration_images(self, pages: list[PreparedPage], rng: Generator) -> list[Ink]:
        return [crop(page, rng)[0] for page in calibration_pages(pages, rng)]

    def reference_input(self, sample_page: Ink) -> Ink:
        return sample_piece(sample_page, 240, 40, (224, 448), (80, 160))

    def reference_output(self, network: FinderNetwork, image: Tensor) -> Tensor:
        return torch.cat([maps.flatten() for maps in network(image)])
