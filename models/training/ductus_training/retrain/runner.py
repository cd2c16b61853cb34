"""Runs the stages of a recipe that are needed and have not finished."""

import fcntl
import json
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from safetensors import safe_open

from .actions import ACTIONS, Job
from .project import Project
from .recipe import REFERENCE, Recipe, Stage, corpus_paths

_FINISHED = "finished"


@dataclass(frozen=True)
class Runner:
    """Each stage works in a folder named by its fingerprint, so a changed recipe overwrites no earlier result."""

    recipe: Recipe
    corpus: Path
    work: Path
    project: Project
    threads: int | None = None

    def finish(self, name: str) -> None:
        """Runs the stage and what it needs, and prints its result if that is a report."""
        stage = self.recipe.stages[name]
        self._finish(stage)
        if ACTIONS[stage.action].is_report:
            print(f"{name}\n{self._result(stage).read_text('utf-8')}", flush=True)

    def keep(self) -> list[Path]:
        """Copies into the project the weights from which the recipe can go on in an empty work folder."""
        kept: dict[Path, Path] = {}

        def visit(stage: Stage) -> None:
            weights = self._weights(stage)
            if weights:
                kept[self._kept_file(stage)] = weights
            if not (weights and _steps_of(weights) >= stage.options["steps"]):
                for need in stage.needs:
                    visit(self.recipe.stages[need])

        for name in self.recipe.last_stages:
            visit(self.recipe.stages[name])
        self.project.unfinished.mkdir(parents=True, exist_ok=True)
        for target, weights in kept.items():
            if target != weights:
                shutil.copyfile(weights, target)
        for superseded in set(map(self._kept_file, self.recipe.stages.values())) - set(kept):
            superseded.unlink(missing_ok=True)
        return list(kept)

    def _finish(self, stage: Stage) -> None:
        folder, result = self._folder(stage), self._result(stage)
        self.work.mkdir(parents=True, exist_ok=True)
        # Several commands may share a work folder. One runs a stage, and the others wait for it.
        with folder.with_suffix(".lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if (folder / _FINISHED).exists():
                return
            if stage.action != "train":
                # Only training goes on from where it stopped.
                shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir(exist_ok=True)
            if (weights := self._weights(stage)) and weights != result:
                # The optimiser's state belongs to the older weights.
                (folder / "state.pt").unlink(missing_ok=True)
                shutil.copyfile(weights, result)
            if not (weights and _steps_of(result) >= stage.options["steps"]):
                for need in stage.needs:
                    self._finish(self.recipe.stages[need])
                self._run(stage)
            (folder / _FINISHED).touch()

    def _run(self, stage: Stage) -> None:
        print(f"== {stage.name}: {stage.action}, in {self._folder(stage)}", file=sys.stderr, flush=True)
        provenance = {"name": self.recipe.path.name, "stage": stage.name, "fingerprint": stage.fingerprint}
        job = Job(self._resolved(stage.options), self._result(stage), self.project, provenance, self.threads)
        place = f"{self.recipe.path}, stage {stage.name}"
        try:
            ACTIONS[stage.action].run(job)
        except KeyError as error:
            raise ValueError(f"{place}: lacks the option {error}") from error
        except OSError as error:
            raise OSError(f"{place}: {error}; the same command goes on from here") from error

    def _resolved(self, value: Any) -> Any:
        """Puts paths in place of references. In a list, a pattern of the corpus gives all of its files."""
        if isinstance(value, dict):
            return {key: self._resolved(item) for key, item in value.items()}
        if isinstance(value, list):
            return [path for item in value for path in self._expanded(item)]
        if isinstance(value, str):
            return REFERENCE.sub(lambda reference: str(self._path(reference[1])), value)
        return value

    def _expanded(self, item: Any) -> list[Any]:
        if isinstance(item, str) and item.startswith("{corpus}/"):
            return corpus_paths(self.corpus, item.removeprefix("{corpus}/"))
        return [self._resolved(item)]

    def _path(self, name: str) -> Path:
        return self.corpus if name == "corpus" else self._result(self.recipe.stages[name])

    def _weights(self, stage: Stage) -> Path | None:
        """The furthest weights that a training stage has, in the work folder or kept in the project."""
        files = [file for file in (self._result(stage), self._kept_file(stage)) if file.exists()]
        return max(files, key=_steps_of) if files and stage.action == "train" else None

    def _folder(self, stage: Stage) -> Path:
        return self.work / f"{stage.name}-{stage.fingerprint}"

    def _result(self, stage: Stage) -> Path:
        return self._folder(stage) / ACTIONS[stage.action].result

    def _kept_file(self, stage: Stage) -> Path:
        return self.project.unfinished / f"{stage.name}-{stage.fingerprint}.safetensors"


def _steps_of(weights: Path) -> int:
    with safe_open(weights, "np") as file:
        return int(json.loads(file.metadata()["ductus"])["run"]["steps"])
