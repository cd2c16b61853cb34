"""The groups of `train` options that kinds of network share."""

from argparse import ArgumentParser
from pathlib import Path

import torch

from .line_samples import BATCH_COLUMNS
from .loop import Run


def add_run_options(parser: ArgumentParser) -> ArgumentParser:
    # Kinds that do not offer one of these options behave as if it were left out.
    parser.set_defaults(sets=[], held_back=None, emphasis=[], partly_labelled=[], tables=[], printed=[], mixed=[])
    parser.set_defaults(grow_alphabet=False, hard_lines=0, restyled=0, batch_columns=BATCH_COLUMNS, encoder="trained")
    parser.set_defaults(encoder_from=None, recurrent_encoder=None)
    parser.add_argument("--run", type=Path, required=True, help="folder for the run's state and weights")
    budget = parser.add_mutually_exclusive_group(required=True)
    budget.add_argument("--minutes", type=float, help="time budget of the whole run")
    budget.add_argument("--steps", type=int, help="steps of the whole run")
    parser.add_argument("--batches", type=int, help="batches in a step; by default 2, or 1 on one thread or a GPU")
    parser.add_argument(
        "--decay", type=float, default=Run.decay, metavar="SHARE", help="of the run with a falling rate"
    )
    parser.add_argument("--start", type=Path, help="checkpoint to start from, instead of random weights")
    parser.add_argument("--rate", type=float, default=Run.rate, help="peak learning rate")
    parser.add_argument("--seed", type=int, default=Run.seed)
    parser.add_argument("--threads", type=int, default=torch.get_num_threads())
    parser.add_argument("--device", default="cuda" if torch.cuda.is_available() else "cpu")
    return parser


def add_image_options(parser: ArgumentParser) -> ArgumentParser:
    add_run_options(parser).add_argument(
        "--sets", type=Path, nargs="+", default=[], help="folders written by `ductus prepare`"
    )
    parser.add_argument("--held-back", type=Path, metavar="SET", help="validate on this, not on one page in 40")
    parser.add_argument("--fonts", type=Path, help="folder filled by the `fonts` command")
    parser.add_argument("--text", type=Path, nargs="+", default=[], help="UTF-8 text for synthetic lines, plain or .xz")
    parser.add_argument("--synthetic", type=float, default=0.25, help="share of synthetic samples")
    parser.add_argument(
        "--photocopied", type=float, default=0, metavar="SHARE", help="of samples as a copier gives them"
    )
    parser.add_argument("--forms", type=float, default=0, metavar="SHARE", help="of synthetic samples that are forms")
    parser.add_argument(
        "--emphasis", type=_emphasis, nargs="+", default=[], metavar="GROUP=FACTOR", help="draw a group more or less"
    )
    return parser


def add_encoder_options(parser: ArgumentParser, *, encoder: str, words: float) -> ArgumentParser:
    add_line_options(parser, words=words).add_argument("--encoder", choices=["trained", "frozen"], default=encoder)
    return parser


def add_encoder_from_option(parser: ArgumentParser) -> None:
    parser.add_argument("--encoder-from", type=Path, metavar="LINE", help="checkpoint whose CNN replaces --start's")


def add_word_options(parser: ArgumentParser, *, words: float) -> None:
    add_encoder_from_option(add_encoder_options(parser, encoder="frozen", words=words))
    parser.add_argument(
        "--recurrent-encoder", action="store_const", const=True, help="take the BiLSTMs of --encoder-from too"
    )


def add_line_options(parser: ArgumentParser, *, words: float) -> ArgumentParser:
    add_image_options(parser).add_argument(
        "--words", type=float, default=words, metavar="SHARE", help="of samples that are single words"
    )
    parser.add_argument(
        "--augmentation", type=float, nargs="+", default=[1], metavar="STRENGTH", help="several are spread over the run"
    )
    parser.add_argument("--restyled", type=float, metavar="SHARE", help="of handwriting with its proportions varied")
    parser.add_argument("--batch-columns", type=int, default=BATCH_COLUMNS, help="total width of a batch's strips")
    parser.add_argument("--grow-alphabet", action="store_true", help="add the sets' characters that it lacks")
    return parser


def add_writing_options(parser: ArgumentParser) -> None:
    parser.add_argument("--printed", nargs="+", default=[], metavar="GROUP", help="groups of print or typescript")
    parser.add_argument("--mixed", nargs="+", default=[], metavar="GROUP", help="groups of both print and handwriting")


def _emphasis(text: str) -> tuple[str, float]:
    group, factor = text.split("=")
    return group, float(factor)
