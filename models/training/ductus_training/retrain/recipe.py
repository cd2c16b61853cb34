"""Reads a recipe: a TOML file of named stages. docs/contributing/training.md describes the format."""

import hashlib
import json
import re
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

FORMAT_VERSION = 1
REFERENCE = re.compile(r"\{([\w-]+)\}")
"""`{corpus}` stands for the corpus folder, and `{NAME}` for the result of the stage NAME."""


@dataclass(frozen=True)
class Stage:
    name: str
    action: str
    options: dict[str, Any]
    needs: tuple[str, ...]
    """The names of the stages that must finish first."""
    fingerprint: str
    """A digest of the stage's options, of the corpus files that they name, and of the stages that it needs."""


@dataclass(frozen=True)
class Recipe:
    path: Path
    stages: dict[str, Stage]

    @property
    def last_stages(self) -> list[str]:
        """The stages that no other stage needs."""
        needed = {name for stage in self.stages.values() for name in stage.needs}
        return [name for name in self.stages if name not in needed]


def read_recipe(path: Path, corpus: Path, actions: set[str]) -> Recipe:
    recipe = _read_toml(path)
    if "include" in recipe:
        included = _read_toml(path.parent / recipe["include"])
        recipe = {part: included.get(part, {}) | recipe.get(part, {}) for part in ("shared", "stages")}
    stages: dict[str, Stage] = {}
    for name, table in recipe["stages"].items():
        try:
            stages[name] = _stage(name, table, recipe.get("shared", {}), stages, corpus, actions)
        except ValueError as error:
            raise ValueError(f"{path}, stage {name}: {error}") from error
    return Recipe(path, stages)


def _read_toml(path: Path) -> dict[str, Any]:
    try:
        recipe = tomllib.loads(path.read_text("utf-8-sig"))
    except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        raise ValueError(f"{path}: not a TOML file: {error}") from error
    if recipe.get("formatVersion") != FORMAT_VERSION or not recipe.get("stages"):
        raise ValueError(f"{path}: not a recipe of format version {FORMAT_VERSION}")
    return recipe


def _stage(
    name: str, table: dict[str, Any], shared: dict[str, Any], earlier: dict[str, Stage], corpus: Path, actions: set[str]
) -> Stage:
    if not re.fullmatch(r"[\w-]+", name) or name == "corpus":
        raise ValueError("a stage's name has only letters, digits and hyphens, and is not `corpus`")
    options: dict[str, Any] = {}
    for included in table.get("with", []):
        if included not in shared:
            raise ValueError(f"there is no table shared.{included}")
        options |= shared[included]
    options |= {key: value for key, value in table.items() if key != "with"}
    action, after = options.pop("do", None), options.pop("after", [])
    if action not in actions:
        raise ValueError(f"`do` must be one of {', '.join(sorted(actions))}")
    if action == "train" and ("steps" not in options or "minutes" in options):
        raise ValueError("a recipe counts `steps`, not minutes")
    texts = _texts(options)
    needs = tuple(dict.fromkeys([*(n for text in texts for n in REFERENCE.findall(text) if n != "corpus"), *after]))
    if unknown := [need for need in needs if need not in earlier]:
        raise ValueError(f"no earlier stage is named {unknown[0]}")
    data = [_listing(corpus, text.removeprefix("{corpus}/")) for text in texts if text.startswith("{corpus}/")]
    identity = json.dumps([action, options, data, [earlier[need].fingerprint for need in needs]], sort_keys=True)
    return Stage(name, action, options, needs, hashlib.sha256(identity.encode()).hexdigest()[:12])


def _texts(value: object) -> list[str]:
    if isinstance(value, dict):
        return _texts([value[key] for key in sorted(value)])
    if isinstance(value, list):
        return [text for item in value for text in _texts(item)]
    return [value] if isinstance(value, str) else []


def corpus_paths(corpus: Path, pattern: str) -> list[Path]:
    paths = sorted(corpus.glob(pattern))
    if not paths:
        raise ValueError(f"{corpus} has no {pattern}")
    return paths


def _listing(corpus: Path, pattern: str) -> list[tuple[str, int]]:
    """The name and size of each file that the pattern covers. Unlike dates, these survive a copy of the corpus."""
    files = [file for path in corpus_paths(corpus, pattern) for file in [path, *sorted(path.rglob("*"))]]
    return [(file.relative_to(corpus).as_posix(), file.stat().st_size) for file in files if file.is_file()]
