"""The options of `train`, for each kind of network."""

from argparse import ArgumentParser, BooleanOptionalAction
from pathlib import Path

import torch

from . import line_network, spell_network
from .loop import Run


def add_kinds(train: ArgumentParser) -> None:
    train.set_defaults(sets=[], held_back=None, emphasis=[], partly_labelled=[], grow_alphabet=False)
    train.set_defaults(printed=[], mixed=[], hard_lines=0)
    kinds = train.add_subparsers(dest="kind", required=True)

    line = _recogniser(kinds.add_parser("line", help="the default recogniser"), encoder="trained", words=0)
    line.add_argument("--attention", choices=line_network.ATTENTIONS, default="agent")
    line.add_argument("--channels", type=int, nargs=4, help="widths of the encoder's stages, if there is no --start")
    line.add_argument("--hidden", type=int, help="units of each LSTM's direction, if there is no --start")
    line.add_argument("--hard-lines", type=float, default=0, metavar="POWER", help="draw pages by their loss to this")
    line.add_argument("--residuals", type=int, nargs=4, help="residual layers of each stage; --start may gain some")
    line.add_argument("--only-encoder", action="store_true", help="take the CNN of --start, and learn the rest anew")
    _writings(line)

    spell = _recogniser(kinds.add_parser("spell", help="the attention decoder"), encoder="frozen", words=0.6)
    spell.add_argument("--attention", choices=spell_network.ATTENTIONS)
    spell.add_argument("--smooth-attention", action=BooleanOptionalAction, help="sigmoids instead of a softmax")
    spell.add_argument("--label-smoothing", type=float, metavar="SHARE")
    spell.add_argument("--multinomial", type=float, default=0, metavar="SHARE", help="of inputs drawn from its output")
    spell.add_argument("--fusion", choices=spell_network.FUSIONS)
    spell.add_argument("--language", type=Path, help="checkpoint of `train language` to fuse with")

    _recogniser(kinds.add_parser("phoc", help="the attribute model"), encoder="frozen", words=0.9)

    paragraph = _recogniser(kinds.add_parser("paragraph", help="the region reader"), encoder="trained", words=0.1)
    _writings(paragraph)

    scan = _recogniser(kinds.add_parser("scan", help="the character-step model"), encoder="frozen", words=0.2)
    scan.add_argument("--guided", type=float, default=0.8, metavar="SHARE", help="of the run with true earlier steps")

    _samples(kinds.add_parser("mdlstm", help="the MDLSTM and CTC recogniser, an encoder for `scan`"), words=0.5)

    language = _run(kinds.add_parser("language", help="the language network that `spell` fuses with"))
    language.add_argument("--text", type=Path, nargs="+", required=True, help="UTF-8 text, plain or .xz")

    finder = _pictures(kinds.add_parser("finder", help="the line finder"))
    finder.add_argument("--partly-labelled", nargs="+", default=[], metavar="GROUP", help="have unlabelled lines")


def _run(kind: ArgumentParser) -> ArgumentParser:
    kind.add_argument("--run", type=Path, required=True, help="folder for the run's state and weights")
    budget = kind.add_mutually_exclusive_group(required=True)
    budget.add_argument("--minutes", type=float, help="time budget of the whole run")
    budget.add_argument("--steps", type=int, help="steps of the whole run")
    kind.add_argument("--batches", type=int, help="batches in a step; by default 2, or 1 on one thread or a GPU")
    kind.add_argument("--decay", type=float, default=Run.decay, metavar="SHARE", help="of the run with a falling rate")
    kind.add_argument("--start", type=Path, help="checkpoint to start from, instead of random weights")
    kind.add_argument("--rate", type=float, default=Run.rate, help="peak learning rate")
    kind.add_argument("--seed", type=int, default=Run.seed)
    kind.add_argument("--threads", type=int, default=torch.get_num_threads())
    kind.add_argument("--device", default="cuda" if torch.cuda.is_available() else "cpu")
    return kind


def _pictures(kind: ArgumentParser) -> ArgumentParser:
    _run(kind).add_argument("--sets", type=Path, nargs="+", default=[], help="folders written by `ductus prepare`")
    kind.add_argument("--held-back", type=Path, metavar="SET", help="validate on this, not on one page in 40")
    kind.add_argument("--fonts", type=Path, help="folder filled by the `fonts` command")
    kind.add_argument("--text", type=Path, nargs="+", default=[], help="UTF-8 text for synthetic lines, plain or .xz")
    kind.add_argument("--synthetic", type=float, default=0.25, help="share of synthetic samples")
    kind.add_argument(
        "--emphasis", type=_emphasis, nargs="+", default=[], metavar="GROUP=FACTOR", help="draw a group more or less"
    )
    return kind


def _recogniser(kind: ArgumentParser, *, encoder: str, words: float) -> ArgumentParser:
    _samples(kind, words=words).add_argument("--encoder", choices=["trained", "frozen"], default=encoder)
    return kind


def _samples(kind: ArgumentParser, *, words: float) -> ArgumentParser:
    _pictures(kind).add_argument(
        "--words", type=float, default=words, metavar="SHARE", help="of samples that are single words"
    )
    kind.add_argument(
        "--augmentation", type=float, nargs="+", default=[1], metavar="STRENGTH", help="several are spread over the run"
    )
    kind.add_argument("--grow-alphabet", action="store_true", help="add the sets' characters that it lacks")
    return kind


def _writings(kind: ArgumentParser) -> None:
    kind.add_argument("--printed", nargs="+", default=[], metavar="GROUP", help="groups of print or typescript")
    kind.add_argument("--mixed", nargs="+", default=[], metavar="GROUP", help="groups of both print and handwriting")


def _emphasis(text: str) -> tuple[str, float]:
    group, factor = text.split("=")
    return group, float(factor)
