"""`language`, the recurrent character language model that `spell` fuses with."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from torch import Tensor

from ductus_training.export.graphs import Graph
from ductus_training.fitting.options import add_run_options
from ductus_training.fitting.task import Task
from ductus_training.fitting.training_data import TrainingData
from ductus_training.kinds.kind import Kind
from ductus_training.networks.checkpoint import Checkpoint

from .network import LanguageNetwork, LanguageShape
from .task import LanguageTask


class LanguageKind(Kind[LanguageNetwork]):
    name, summary = "language", "the language network that `spell` fuses with"
    network_type, shape_type = LanguageNetwork, LanguageShape

    def add_options(self, parser: ArgumentParser) -> None:
        add_run_options(parser)
        parser.add_argument("--text", type=Path, nargs="+", required=True, help="UTF-8 text, plain or .xz")

    def task(self, start: Checkpoint[LanguageNetwork], data: TrainingData, options: Namespace) -> Task:
        return LanguageTask(start.network, data.alphabet, data.prose)

    def graphs(self, network: LanguageNetwork, images: list[Tensor]) -> dict[str, Graph]:
        raise ValueError("a language network is part of `spell`, and has no package of its own")
