"""`line`, the default recogniser: a CNN, two BiLSTMs, local attention and CTC."""

from argparse import ArgumentParser, Namespace
from typing import Any

from torch import Tensor

from ductus_training.data.alphabet import Alphabet
from ductus_training.data.lines import WRITING_KINDS
from ductus_training.export.graphs import FRAME_AXES, STRIP_AXES, Axes, Graph, NetworkPart
from ductus_training.fitting.options import add_encoder_options, add_writing_options
from ductus_training.fitting.task import Task
from ductus_training.fitting.training_data import TrainingData
from ductus_training.kinds.kind import Kind
from ductus_training.networks.checkpoint import Checkpoint

from .network import ATTENTIONS, SCRIPT_KINDS, LineNetwork, LineShape
from .task import LineTask


class LineKind(Kind[LineNetwork]):
    name, summary = "line", "the default recogniser"
    network_type, shape_type = LineNetwork, LineShape
    learns_right_to_left = True

    def add_options(self, parser: ArgumentParser) -> None:
        add_writing_options(add_encoder_options(parser, encoder="trained", words=0))
        parser.add_argument("--attention", choices=ATTENTIONS, default="agent", help="`fixed` has 10 frames")
        parser.add_argument("--channels", type=int, nargs=4, help="widths of the CNN's stages, if there is no --start")
        parser.add_argument("--hidden", type=int, help="units of each LSTM's direction, if there is no --start")
        parser.add_argument(
            "--residuals", type=int, nargs=4, help="residual layers of each stage; --start may gain some"
        )
        parser.add_argument("--hard-lines", type=float, metavar="POWER", help="draw a page by this power of its loss")
        parser.add_argument(
            "--all-writing-kinds",
            dest="writing_kinds",
            action="store_const",
            const=len(WRITING_KINDS),
            help="also learn to tell marks, mirrored lines and upside-down lines",
        )
        parser.add_argument("--only-encoder", action="store_true", help="take only the CNN of --start")

    def takes_whole_network(self, trained: Checkpoint[Any], options: Namespace) -> bool:
        if options.channels or options.hidden:
            raise ValueError("--channels and --hidden are for a run with no --start")
        return not options.only_encoder

    def fixed_shape(self, trained: Checkpoint[Any] | None, alphabet: Alphabet) -> dict[str, Any]:
        return super().fixed_shape(trained, alphabet) | {"tells_writing": True}

    def task(self, start: Checkpoint[LineNetwork], data: TrainingData, options: Namespace) -> Task:
        return LineTask(start.network, data.alphabet, data.line_samples(writing_kinds=True), data.held_back_lines())

    def graphs(self, network: LineNetwork, images: list[Tensor]) -> dict[str, Graph]:
        reading = NetworkPart(network, lambda image: network.outputs(network.features(image)))
        return {"": Graph.of_images(reading, images, STRIP_AXES, line_outputs(network))}


def line_outputs(network: LineNetwork) -> dict[str, Axes]:
    """The names and axes of `LineNetwork.outputs`."""
    names = ["output"]
    if network.writing_head is not None:
        names += ["writing", "unreadable"] if network.shape.writing_kinds > SCRIPT_KINDS else ["writing"]
    return dict.fromkeys(names, FRAME_AXES)
