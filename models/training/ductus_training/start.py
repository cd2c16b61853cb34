"""The network that a run starts from: new, or a checkpoint's in the shape and alphabet that the run asks for."""

from argparse import Namespace
from dataclasses import fields, replace
from typing import Any

import torch

from .alphabet import LATIN, Alphabet
from .attributes import Attributes
from .checkpoint import KINDS, Checkpoint
from .encoder import EncoderShape, StripNetwork
from .line_network import WRITING_KINDS, LineNetwork
from .scan_network import ScanNetwork
from .spell_network import SpellNetwork

_WHOLE_BORROWERS = ("paragraph", "scan")
"""These hold all of another kind of network, and not only its CNN."""


def starting_point(options: Namespace, texts: list[str]) -> Checkpoint:
    """`texts` are what will be learnt, for an alphabet that may grow."""
    start = Checkpoint.load(options.start) if options.start else None
    network_type, shape_type = KINDS[options.kind]
    lends_encoder = start is not None and start.kind in _lenders(options)
    if start and start.kind != options.kind and not lends_encoder:
        raise ValueError(f"{options.start}: holds a {start.kind} network, not a {options.kind} network")
    if start is None and options.kind in _WHOLE_BORROWERS:
        raise ValueError(f"{options.kind} needs --start, with a trained recogniser to build on")
    if options.kind == "finder":
        return start or Checkpoint(network_type(shape_type()))
    alphabet = Alphabet(start.alphabet if start else LATIN)
    if options.grow_alphabet:
        alphabet = alphabet.grown(texts)
    network = network_type(shape_type(**_shape(options, start, alphabet)))
    if start:
        _take_weights(start.network, network, encoder_only=lends_encoder and options.kind not in _WHOLE_BORROWERS)
    if start and isinstance(start.network, LineNetwork) and isinstance(network, SpellNetwork):
        carry_over(start.network.shortcut_head, network.shortcut_head)
    if isinstance(network, SpellNetwork) and network.language is not None:
        _join_language(network.language, options, start, alphabet)
    if start is None or lends_encoder:
        return Checkpoint(network, alphabet.characters)
    return replace(start, network=network, alphabet=alphabet.characters)


def _lenders(options: Namespace) -> tuple[str, ...]:
    """The kinds of network that the run can take as its encoder, or take that from."""
    if options.kind == "scan":
        return "line", "mdlstm"
    borrows = options.kind in ("spell", "phoc", "paragraph") or (options.kind == "line" and options.only_encoder)
    return ("line",) if borrows else ()


def _take_weights(trained: torch.nn.Module, network: torch.nn.Module, *, encoder_only: bool) -> None:
    if isinstance(network, ScanNetwork) and not isinstance(trained, ScanNetwork):
        network = network.reader
    if not encoder_only:
        carry_over(trained, network)
    if isinstance(trained, StripNetwork) and isinstance(network, StripNetwork):
        network.take_encoder(trained)


def _shape(options: Namespace, start: Checkpoint | None, alphabet: Alphabet) -> dict[str, Any]:
    """An option that is named like a field of the shape sets it. The rest is as in the checkpoint."""
    shape: dict[str, Any] = {}
    if start:
        kept = start.network.shape if options.kind in (start.kind, *_WHOLE_BORROWERS) else EncoderShape
        shape = {field.name: getattr(start.network.shape, field.name) for field in fields(kept)}
    if start and options.kind == "scan":
        shape.setdefault("reader", start.kind)
    for fixed in ("channels", "hidden"):
        if start and getattr(options, fixed, None):
            raise ValueError(f"--{fixed} is for a run with no --start")
    attributes = Attributes(alphabet.characters)
    counts = {"class_count": alphabet.class_count, "letter_count": len(attributes.letters)}
    asked = vars(options) | counts | {"mark_count": len(attributes.marks), "tells_writing": True}
    if options.kind != "scan":
        asked["writing_kinds"] = len(WRITING_KINDS)
    return shape | {f.name: asked[f.name] for f in fields(KINDS[options.kind][1]) if asked.get(f.name) is not None}


@torch.no_grad()
def carry_over(trained: torch.nn.Module, network: torch.nn.Module) -> None:
    """Copies the weights that both have, but for the CNN's. Of one that has grown, the new part starts very small."""
    weights, parameters = trained.state_dict(), dict(network.named_parameters())
    for name, weight in network.state_dict().items():
        if name in weights and not name.startswith("encoder."):
            shared = tuple(slice(min(sizes)) for sizes in zip(weight.shape, weights[name].shape, strict=True))
            if name in parameters and weight.ndim > 1:
                weight.mul_(0.1)
            weight[shared] = weights[name][shared]


def _join_language(language: torch.nn.Module, options: Namespace, start: Checkpoint | None, alphabet: Alphabet) -> None:
    if options.language:
        trained = Checkpoint.load(options.language)
        if trained.kind != "language" or not alphabet.characters.startswith(trained.alphabet):
            raise ValueError(f"{options.language}: not a language network of the recogniser's alphabet")
        carry_over(trained.network, language)
    elif not (start and isinstance(start.network, SpellNetwork) and start.network.language):
        raise ValueError("a fusion needs --language, with a checkpoint from `train language`")
