"""The command line of `bin/retrain`."""

import argparse
import sys
from pathlib import Path

from .actions import ACTIONS
from .commands import CHECKOUT
from .project import Project
from .recipe import read_recipe
from .runner import Runner


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="bin/retrain",
        description="Follows a recipe from ground truth to installed models. The same command again resumes it.",
    )
    parser.add_argument("corpus", type=Path, help="the folder of ground truth and text")
    parser.add_argument("--recipe", type=Path, default=CHECKOUT / "models/training/recipes/shipped.toml")
    parser.add_argument("--work", type=Path, default=CHECKOUT / "work", help="folder for the stages' results")
    parser.add_argument("--project", type=Path, default=CHECKOUT, help="the checkout to install into")
    parser.add_argument("--stages", nargs="+", metavar="NAME", help="run only these stages and what they need")
    parser.add_argument("--threads", type=int, help="the default is one for each core")
    parser.add_argument(
        "--keep", action="store_true", help="run nothing; copy the latest weights to models/checkpoints/unfinished"
    )
    return parser


def _retrain(options: argparse.Namespace) -> None:
    corpus = options.corpus.absolute()
    if not corpus.is_dir():
        raise ValueError(f"{options.corpus}: not a folder")
    recipe = read_recipe(options.recipe, corpus, set(ACTIONS))
    if unknown := set(options.stages or []) - set(recipe.stages):
        raise ValueError(f"{options.recipe}: has no stage named {', '.join(sorted(unknown))}")
    runner = Runner(recipe, corpus, options.work.absolute(), Project(options.project.absolute()), options.threads)
    if options.keep:
        print(*runner.keep(), sep="\n")
        return
    for name in options.stages or recipe.last_stages:
        runner.finish(name)


def main(arguments: list[str]) -> int:
    try:
        _retrain(_parser().parse_args(arguments))
    except (OSError, ValueError) as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
