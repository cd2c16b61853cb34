"""`mdlstm`, a recogniser of multidimensional LSTMs and CTC, which can be the encoder of `scan`."""

from argparse import ArgumentParser, Namespace

from torch import Tensor

from ductus_training.export.graphs import FRAME_AXES, STRIP_AXES, Graph
from ductus_training.fitting.options import add_line_options
from ductus_training.fitting.task import Task
from ductus_training.fitting.training_data import TrainingData
from ductus_training.kinds.kind import Kind
from ductus_training.networks.checkpoint import Checkpoint

from .network import MdlstmNetwork, MdlstmShape
from .task import MdlstmTask


class MdlstmKind(Kind[MdlstmNetwork]):
    name, summary = "mdlstm", "the MDLSTM and CTC recogniser, an encoder for `scan`"
    network_type, shape_type = MdlstmNetwork, MdlstmShape

    def add_options(self, parser: ArgumentParser) -> None:
        add_line_options(parser, words=0.5)

    def task(self, start: Checkpoint[MdlstmNetwork], data: TrainingData, options: Namespace) -> Task:
        return MdlstmTask(start.network, data.alphabet, data.line_samples(), data.held_back_lines())

    def graphs(self, network: MdlstmNetwork, images: list[Tensor]) -> dict[str, Graph]:
        return {"": Graph.of_images(network, images, STRIP_AXES, {"output": FRAME_AXES})}

    def package_spec(self, checkpoint: Checkpoint[MdlstmNetwork]) -> dict[str, object]:
        # Java runs this network exactly as it runs `line`: a strip goes in, and CTC's frames come out.
        return super().package_spec(checkpoint) | {"kind": "line"}
