"""`paragraph`, a recogniser that finds the lines of a region by attention and needs no line finder."""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict
from typing import Any

import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor, nn

from ductus_training.data.alphabet import Alphabet
from ductus_training.data.geometry import NETWORK, Ink
from ductus_training.data.prepared import PreparedPage
from ductus_training.export.calibration import calibration_pages
from ductus_training.export.graphs import PAGE_AXES, Graph, NetworkPart
from ductus_training.fitting.options import add_encoder_from_option, add_encoder_options, add_writing_options
from ductus_training.fitting.task import Task
from ductus_training.fitting.training_data import TrainingData
from ductus_training.kinds.kind import Kind
from ductus_training.kinds.line import line_outputs
from ductus_training.kinds.line.network import LineNetwork
from ductus_training.networks.checkpoint import Checkpoint
from ductus_training.networks.encoder import StripNetwork
from ductus_training.networks.transfer import copy_shared_weights
from ductus_training.synthetic.sample_page import sample_piece

from .network import BAND, BAND_ABOVE, CLEARANCE, PLACE_COLUMNS, PLACE_ROWS, ParagraphNetwork, ParagraphShape
from .regions import RegionSamples
from .task import ParagraphTask

_CALIBRATION_ROWS = 192


class ParagraphKind(Kind[ParagraphNetwork]):
    name, summary = "paragraph", "the region reader"
    network_type, shape_type = ParagraphNetwork, ParagraphShape
    builds_on = ("line",)

    def add_options(self, parser: ArgumentParser) -> None:
        add_writing_options(add_encoder_options(parser, encoder="trained", words=0.1))
        add_encoder_from_option(parser)

    def takes_whole_network(self, trained: Checkpoint[Any], options: Namespace) -> bool:
        return True

    def fixed_shape(self, trained: Checkpoint[Any] | None, alphabet: Alphabet) -> dict[str, Any]:
        if trained is None:
            raise ValueError("paragraph needs --start, with a trained recogniser to build on")
        return super().fixed_shape(trained, alphabet) | {"tells_writing": True}

    def with_encoder_of(self, line: StripNetwork, network: ParagraphNetwork) -> ParagraphNetwork:
        """Keeps only the attention, since all else of a paragraph network is a `line` network."""
        assert isinstance(line, LineNetwork)
        renewed = self.build(asdict(line.shape) | {"tells_writing": True})
        copy_shared_weights(network, renewed)
        self.take_weights(line, renewed, whole=True)
        return renewed

    def task(self, start: Checkpoint[ParagraphNetwork], data: TrainingData, options: Namespace) -> Task:
        regions = RegionSamples(*data.page_mix(), data.line_samples(writing_kinds=True))
        held = RegionSamples(*mix) if (mix := data.held_back_page_mix()) else None
        return ParagraphTask(start.network, data.alphabet, regions, held, data.progress, grows=start.seconds == 0)

    @torch.no_grad()
    def graphs(self, network: ParagraphNetwork, images: list[Tensor]) -> dict[str, Graph]:
        def step(keys: Tensor, content: Tensor, previous: Tensor, covered: Tensor) -> tuple[Tensor, ...]:
            scores, going = network.attend(keys, content, previous, covered)
            return network.weights(scores), going.sigmoid()

        def read(features: Tensor, weights: Tensor) -> tuple[Tensor, ...]:
            return network.outputs(network.frames(network.collapse(features, weights)))

        lines = []
        for image in images:
            encoded = network.encode_region(image)
            unread = torch.zeros_like(encoded.content)
            weights = step(encoded.keys, encoded.content, unread, unread)[0]
            features = nn.functional.pad(encoded.features, (0, 0, BAND_ABOVE, BAND - 1 - BAND_ABOVE))
            lines.append({"features": features, "weights": weights})
        cells, places = {2: "cellRows", 3: "placeColumns"}, {1: "placeRows", 2: "placeColumns"}
        # The package format calls the text size map "survey".
        outputs = {"features": {2: "featureRows", 3: "frames"}, "keys": cells, "content": places, "survey": cells}
        given = {"keys": (encoded.keys, cells), "content": (encoded.content, places)}
        given |= {"previous": (unread, places), "covered": (unread.clone(), places)}
        line = {"features": (features, outputs["features"]), "weights": (weights, places)}
        return {
            "": Graph.of_images(NetworkPart(network, network.encode_region), images, PAGE_AXES, outputs),
            "step-": Graph(NetworkPart(network, step), given, {"weights": places, "going": {}}),
            "read-": Graph(NetworkPart(network, read), line, line_outputs(network), lines),
        }

    def package_spec(self, checkpoint: Checkpoint[ParagraphNetwork]) -> dict[str, object]:
        places = {"placeRows": PLACE_ROWS, "placeColumns": PLACE_COLUMNS, "clearance": CLEARANCE}
        attention = places | {"band": BAND, "bandAbove": BAND_ABOVE, "surveyPitch": NETWORK.pitch}
        return super().package_spec(checkpoint) | {"attention": attention}

    def calibration_images(self, pages: list[PreparedPage], rng: Generator) -> list[Ink]:
        samples = (RegionSamples([page], np.ones(1)) for page in calibration_pages(pages, rng))
        return [regions.batch(rng, _CALIBRATION_ROWS)[0].darkness for regions in samples]

    def reference_input(self, sample_page: Ink) -> Ink:
        return sample_piece(sample_page, 240, 50, (192, 448), (96, 256))

    def reference_output(self, network: ParagraphNetwork, image: Tensor) -> Tensor:
        """The attention on the first line."""
        _, keys, content, _ = network.encode_region(image)
        return network.weights(network.attend(keys, content, 0 * content, 0 * content)[0])
