"""The command line: `python -m ductus_training --help`."""

import argparse
import json
import sys
from pathlib import Path

from .average import average_checkpoints
from .classifier.fit import write_classifier
from .classifier.pages import write_kind_pages
from .kinds import KINDS
from .measure import greedy_errors
from .publish import export_package, export_reference
from .synthetic.fonts import Font, fetch_fonts
from .synthetic.historical_german import write_historical_german
from .synthetic.sample_page import draw_sample
from .synthetic.vocabulary import write_vocabulary
from .train import train


def _measure(options: argparse.Namespace) -> None:
    for group, error in greedy_errors(options.checkpoint, options.sets, options.held_back_from, options.lines).items():
        print(f"{group}\t{error:.2f}")


def command_parser() -> argparse.ArgumentParser:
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

    german = commands.add_parser("historical-german", help="respell German text as it was written before 1901")
    german.add_argument("text", type=Path, help="UTF-8 text, plain or .xz")
    german.add_argument("--out", type=Path, required=True)
    german.set_defaults(command=lambda options: write_historical_german(options.text, options.out))

    run = commands.add_parser("train", help="train a network; the same command again resumes it")
    kinds = run.add_subparsers(dest="kind", required=True)
    for kind in KINDS.values():
        kind.add_options(kinds.add_parser(kind.name, help=kind.summary))
    run.set_defaults(command=train)

    average = commands.add_parser("average", help="write the mean of several checkpoints of one network")
    average.add_argument("checkpoints", type=Path, nargs="+")
    average.add_argument("--out", type=Path, required=True, help="a new file")
    average.set_defaults(command=lambda options: average_checkpoints(options.checkpoints, options.out))

    package = commands.add_parser("export", help="write a checkpoint as a model package")
    package.add_argument("checkpoint", type=Path)
    package.add_argument("--out", type=Path, required=True, help="folder for the package")
    package.add_argument("--sets", type=Path, nargs="+", required=True, help="the sets it was trained on")
    package.add_argument("--licence", default="CC-BY-SA-4.0", help="SPDX name of the weights' licence")
    package.add_argument("--recipe", type=json.loads, default={}, metavar="JSON", help="recorded in model.json")
    package.set_defaults(command=lambda o: export_package(o.checkpoint, o.sets, o.out, o.licence, o.recipe))

    measure = commands.add_parser("measure", help="print a checkpoint's CER for each group, with no language model")
    measure.add_argument("checkpoint", type=Path)
    measure.add_argument("--sets", type=Path, nargs="+", default=[], help="sets that it was not trained on")
    measure.add_argument("--held-back-from", type=Path, nargs="+", default=[], metavar="SET", help="its training sets")
    measure.add_argument("--lines", type=int, default=600, help="the most lines to read of each group")
    measure.set_defaults(command=_measure)

    pages = commands.add_parser("kind-pages", help="draw the pages that the classifier of lines learns from")
    pages.add_argument("--sets", type=Path, nargs="+", required=True, help="sets that have page images")
    pages.add_argument("--fonts", type=Path, required=True)
    pages.add_argument("--text", type=Path, nargs="+", required=True)
    pages.add_argument("--pages", type=int, default=1400, help="how many to draw")
    pages.add_argument("--out", type=Path, required=True)
    pages.set_defaults(command=lambda o: write_kind_pages(o.sets, o.fonts, o.text, o.pages, o.out))

    classifier = commands.add_parser("classifier", help="copy a package, with a classifier fitted to its lines")
    classifier.add_argument("table", type=Path, help="what `ductus line-examples` has printed")
    classifier.add_argument("--model", type=Path, required=True)
    classifier.add_argument("--out", type=Path, required=True)
    classifier.set_defaults(command=lambda o: write_classifier(o.table, o.model, o.out))

    reference = commands.add_parser("reference", help="record PyTorch's output for the Java tests")
    reference.add_argument("checkpoint", type=Path)
    reference.add_argument("--sample", type=Path, required=True, help="the sample page")
    reference.add_argument("--out", type=Path, required=True)
    reference.set_defaults(command=lambda o: export_reference(o.checkpoint, o.sample, o.out))

    sample = commands.add_parser("sample", help="draw the sample page")
    sample.add_argument("--font", type=Path, required=True)
    sample.add_argument("--out", type=Path, required=True)
    sample.set_defaults(command=lambda options: draw_sample(Font("hand", options.font), options.out))
    return parser


def main(arguments: list[str]) -> int:
    options = command_parser().parse_args(arguments)
    try:
        options.command(options)
    except (OSError, ValueError) as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
