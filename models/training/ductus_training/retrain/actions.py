"""What a stage of a recipe can do."""

import json
import lzma
import shutil
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ductus_training.data.held_back import truth_files

from .commands import DUCTUS, TRAINING, arguments, run
from .project import Project

WEIGHTS = "weights.safetensors"


@dataclass(frozen=True)
class Job:
    """A stage that is ready to run."""

    options: dict[str, Any]
    """The options, with paths in place of references."""
    result: Path
    project: Project
    provenance: dict[str, str]
    """Identifies the recipe and the stage."""
    threads: int | None

    @property
    def thread_flag(self) -> list[str]:
        return ["--threads", str(self.threads)] if self.threads else []

    def run(self, command: list[str], output: Path | None = None) -> None:
        run(command, output, self.threads)

    def without(self, *names: str) -> list[str]:
        """The options as command-line arguments, apart from those named."""
        return arguments({name: value for name, value in self.options.items() if name not in names})


@dataclass(frozen=True)
class Action:
    run: Callable[[Job], None]
    result: str
    """The name of the file or folder that it writes into the stage's folder."""
    is_report: bool = False
    """Whether the result is a table to print."""


def _checkpoint(job: Job) -> None:
    shutil.copyfile(job.project.checkpoint_with_digest(job.options["sha256"]), job.result)


def _prepare(job: Job) -> None:
    inputs = job.options["inputs"]
    if group := job.options.get("group"):
        # A group takes its name from its folder.
        for source in inputs:
            shutil.copytree(source, job.result.with_name(group), dirs_exist_ok=True)
        inputs = [job.result.with_name(group)]
    flags = job.without("inputs", "group")
    job.run([*DUCTUS, "prepare", *map(str, inputs), *flags, *job.thread_flag, "--out", str(job.result)])


def _train(job: Job) -> None:
    flags = [*job.without("kind"), *job.thread_flag]
    job.run([*TRAINING, "train", job.options["kind"], *flags, "--run", str(job.result.parent)])


def _export(job: Job) -> None:
    job.run([*TRAINING, "export", *job.without(), "--recipe", json.dumps(job.provenance), "--out", str(job.result)])


def _language_model(job: Job) -> None:
    """Leaves the held-back pages out, since confidences fitted on text that the model knows would be too high."""
    sources = []
    for number, source in enumerate(map(Path, job.options["inputs"])):
        if source.is_dir():
            sources += truth_files(source, held_back=False)
        elif source.suffix == ".xz":
            sources.append(job.result.with_name(f"{number}-{source.stem}"))
            sources[-1].write_bytes(lzma.decompress(source.read_bytes()))
        else:
            sources.append(source)
    job.run([*DUCTUS, "language-model", *map(str, sources), *job.without("inputs"), "--out", str(job.result)])


def _confidence(job: Job) -> None:
    pages = [str(file) for folder in job.options["inputs"] for file in truth_files(Path(folder), held_back=True)]
    if not pages:
        raise FileNotFoundError("none of its pages is held back from training")
    job.run([*DUCTUS, "calibrate", *pages, *job.without("inputs"), *job.thread_flag, "--out", str(job.result)])


def _classifier(job: Job) -> None:
    table = job.result.with_name("examples.tsv")
    job.run([*DUCTUS, "line-examples", *job.without(), *job.thread_flag], table)
    job.run([*TRAINING, "classifier", str(table), "--model", str(job.options["model"]), "--out", str(job.result)])


def _install(job: Job) -> None:
    for kind, weights in job.options.get("checkpoints", {}).items():
        job.project.install_checkpoint(kind, Path(weights))
    for kind, package in job.options.get("packages", {}).items():
        job.project.install_package(kind, Path(package))
    for language, model in job.options.get("languages", {}).items():
        job.project.install_language_model(language, Path(model))
    job.result.write_text(f"{job.project.root}\n", "utf-8")


def _writes(command: str) -> Callable[[Job], None]:
    return lambda job: job.run([*TRAINING, command, *job.without(), "--out", str(job.result)])


ACTIONS = {
    "checkpoint": Action(_checkpoint, WEIGHTS),
    "fonts": Action(lambda job: job.run([*TRAINING, "fonts", str(job.result)]), "fonts"),
    "vocabulary": Action(_writes("vocabulary"), "words.txt"),
    "historical-german": Action(_writes("historical-german"), "text.txt"),
    "prepare": Action(_prepare, "set"),
    "train": Action(_train, WEIGHTS),
    "average": Action(_writes("average"), WEIGHTS),
    "export": Action(_export, "package"),
    "language-model": Action(_language_model, "model.lm"),
    "confidence": Action(_confidence, "package"),
    "kind-pages": Action(_writes("kind-pages"), "pages"),
    "classifier": Action(_classifier, "package"),
    "install": Action(_install, "installed.txt"),
    "measure": Action(lambda job: job.run([*TRAINING, "measure", *job.without()], job.result), "table.txt", True),
    "eval": Action(
        lambda job: job.run([*DUCTUS, "eval", *job.without(), *job.thread_flag], job.result), "table.txt", True
    ),
}
