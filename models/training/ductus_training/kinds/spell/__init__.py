"""`spell`, a recogniser with an attention decoder that emits a character a step."""

from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from pathlib import Path
from typing import Any

import torch
from torch import Tensor

from ductus_training.data.alphabet import Alphabet
from ductus_training.export.graphs import FRAME_AXES, STRIP_AXES, Graph, NetworkPart
from ductus_training.fitting.options import add_word_options
from ductus_training.fitting.task import Task
from ductus_training.fitting.training_data import TrainingData
from ductus_training.kinds.kind import Kind
from ductus_training.kinds.language import LanguageKind
from ductus_training.kinds.line.network import LineNetwork
from ductus_training.networks.checkpoint import Checkpoint, read_checkpoint
from ductus_training.networks.encoder import StripNetwork
from ductus_training.networks.transfer import copy_shared_weights

from .network import ATTENTIONS, FRAMES_PER_PLACE, FUSIONS, SpellNetwork, SpellShape, first_attention
from .task import SpellTask


class SpellKind(Kind[SpellNetwork]):
    name, summary = "spell", "the attention decoder"
    network_type, shape_type = SpellNetwork, SpellShape
    builds_on = ("line",)

    def add_options(self, parser: ArgumentParser) -> None:
        add_word_options(parser, words=0.6)
        parser.add_argument("--attention", choices=ATTENTIONS, help="`location` by default")
        parser.add_argument("--smooth-attention", action=BooleanOptionalAction, help="sigmoids instead of a softmax")
        parser.add_argument("--label-smoothing", type=float, metavar="SHARE", help="of each target; 0.1 by default")
        parser.add_argument(
            "--multinomial", type=float, default=0, metavar="SHARE", help="of inputs drawn from its output"
        )
        parser.add_argument("--fusion", choices=FUSIONS, help="how --language joins in; `none` by default")
        parser.add_argument("--language", type=Path, help="checkpoint of `train language` to fuse with")

    def starting_point(
        self, options: Namespace, trained: Checkpoint[Any] | None, alphabet: Alphabet
    ) -> Checkpoint[SpellNetwork]:
        start = super().starting_point(options, trained, alphabet)
        if trained and isinstance(trained.network, LineNetwork):
            copy_shared_weights(trained.network.shortcut_head, start.network.shortcut_head)
        if start.network.language is None:
            return start
        if options.language:
            language = read_checkpoint(options.language, {LanguageKind.name: LanguageKind().build})
            if not alphabet.characters.startswith(language.alphabet):
                raise ValueError(f"{options.language}: not a language network of the recogniser's alphabet")
            copy_shared_weights(language.network, start.network.language)
        elif not (trained and isinstance(trained.network, SpellNetwork) and trained.network.language):
            raise ValueError("a fusion needs --language, with a checkpoint from `train language`")
        return start

    def with_encoder_of(self, line: StripNetwork, network: SpellNetwork) -> SpellNetwork:
        assert isinstance(line, LineNetwork)
        network.take_lstms(line.first, line.second)
        copy_shared_weights(line.head if network.lstms else line.shortcut_head, network.shortcut_head)
        return super().with_encoder_of(line, network)

    def task(self, start: Checkpoint[SpellNetwork], data: TrainingData, options: Namespace) -> Task:
        return SpellTask(start.network, data.alphabet, data.line_samples(), data.held_back_lines(), options.multinomial)

    def graphs(self, network: SpellNetwork, images: list[Tensor]) -> dict[str, Graph]:
        def encode(image: Tensor) -> tuple[Tensor, ...]:
            memory, keys = network(image)
            return memory, keys, network.ctc_output(memory)

        places = {0: "batch", 1: "places"}
        outputs = {"memory": places, "keys": places, "output": FRAME_AXES}
        encoder = Graph.of_images(NetworkPart(network, encode), images, STRIP_AXES, outputs)
        return {"": encoder, "step-": _step_graph(network, images[0])}

    def package_spec(self, checkpoint: Checkpoint[SpellNetwork]) -> dict[str, object]:
        decoder = {"stateSize": checkpoint.network.shape.state_size, "framesPerPlace": FRAMES_PER_PLACE}
        return super().package_spec(checkpoint) | {"decoder": decoder, "unit": checkpoint.network.shape.unit}

    def reference_output(self, network: SpellNetwork, image: Tensor) -> Tensor:
        """The log probabilities of the greedy text's characters."""
        return network.greedy_steps(image)[0].amax(-1)


@torch.no_grad()
def _step_graph(network: SpellNetwork, image: Tensor) -> Graph:
    def step(memory: Tensor, keys: Tensor, previous: Tensor, state: Tensor, attention: Tensor) -> tuple[Tensor, ...]:
        # Java passes floats only.
        return network.step(memory, keys, previous.long(), state, attention)

    memory, keys = network(image)
    beam, weights = {0: "beam"}, {0: "beam", 1: "places"}
    inputs = {
        "memory": (memory, {1: "places"}),
        "keys": (keys, {1: "places"}),
        "previous": (torch.zeros(2), beam),
        "state": (torch.zeros(2, network.shape.state_size), beam),
        "attention": (first_attention(memory).repeat(2, 1), weights),
    }
    return Graph(NetworkPart(network, step), inputs, {"output": beam, "nextState": beam, "nextAttention": weights})
