"""The command line: `python -m ductus_training --help`."""

import argparse
import sys
from pathlib import Path

from .checkpoint import Checkpoint
from .export import calibration_images, export, write_reference
from .fonts import Font, fetch_fonts
from .measure import greedy_errors
from .prepared import read_set
from .sample_page import draw_sample, reference_input
from .train import train
from .train_options import add_kinds
from .vocabulary import write_vocabulary


def _export(options: argparse.Namespace) -> None:
    checkpoint = Checkpoint.load(options.checkpoint)
    pages = [page for folder in options.sets for page in read_set(folder)]
    images = calibration_images(checkpoint.kind, pages)
    export(checkpoint, images, options.out, licence=options.licence, training_data=sorted({p.group for p in pages}))


def _reference(options: argparse.Namespace) -> None:
    checkpoint = Checkpoint.load(options.checkpoint)
    write_reference(checkpoint, reference_input(checkpoint.kind, options.sample), options.out)


def _measure(options: argparse.Namespace) -> None:
    for group, error in greedy_errors(options.checkpoint, options.sets, options.held_back_from, options.lines).items():
        print(f"{group}\t{error:.2f}")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m ductus_training")
    commands = parser.add_subparsers(required=True)

    fonts = commands.add_parser("fonts", help="fetch the fonts for synthetic lines (needs npm)")
    fonts.add_argument("folder", type=Path)
    fonts.set_defaults(command=lambda options: fetch_fonts(options.folder))

    vocabulary = commands.add_parser("vocabulary", help="write modern words and names, as text to learn from")
    vocabulary.add_argument("language", help="such as en or fr")
    vocabulary.add_argument("--words", type=int, default=400_000, help="how many to draw")
    vocabulary.add_argument("--text", type=Path, nargs="+", required=True, help="prose that shows the capitals")
    vocabulary.add_argument("--out", type=Path, required=True)
    vocabulary.set_defaults(command=lambda o: write_vocabulary(o.language, o.words, o.text, o.out))

    run = commands.add_parser("train", help="train a network; the same command again resumes it")
    add_kinds(run)
    run.set_defaults(command=train)

    package = commands.add_parser("export", help="write a checkpoint as a model package")
    package.add_argument("checkpoint", type=Path)
    package.add_argument("--out", type=Path, required=True, help="folder for the package")
    package.add_argument("--sets", type=Path, nargs="+", required=True, help="the sets it was trained on")
    package.add_argument("--licence", default="CC-BY-SA-4.0", help="SPDX name of the weights' licence")
    package.set_defaults(command=_export)

    measure = commands.add_parser("measure", help="print a checkpoint's CER for each group, with no language model")
    measure.add_argument("checkpoint", type=Path)
    measure.add_argument("--sets", type=Path, nargs="+", default=[], help="sets that it was not trained on")
    measure.add_argument("--held-back-from", type=Path, nargs="+", default=[], metavar="SET", help="its training sets")
    measure.add_argument("--lines", type=int, default=600, help="the most lines to read of each group")
    measure.set_defaults(command=_measure)

    reference = commands.add_parser("reference", help="record PyTorch's output for the Java tests")
    reference.add_argument("checkpoint", type=Path)
    reference.add_argument("--sample", type=Path, required=True, help="the sample page")
    reference.add_argument("--out", type=Path, required=True)
    reference.set_defaults(command=_reference)

    sample = commands.add_parser("sample", help="draw the sample page")
    sample.add_argument("--font", type=Path, required=True)
    sample.add_argument("--out", type=Path, required=True)
    sample.set_defaults(command=lambda options: draw_sample(Font("hand", options.font), options.out))
    return parser


def main(arguments: list[str]) -> int:
    options = _parser().parse_args(arguments)
    try:
        options.command(options)
    except (OSError, ValueError) as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
