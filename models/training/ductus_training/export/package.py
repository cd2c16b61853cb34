"""Writes a model package: model.json and its graphs. docs/reference/stored-formats.md describes it."""

import hashlib
import json
from pathlib import Path

from .graphs import Graph

FORMAT_VERSION = 1


def write_package(folder: Path, graphs: dict[str, Graph], spec: dict[str, object], about: dict[str, object]) -> None:
    """`graphs` are keyed by the prefix of their files' names. `spec` goes before them in model.json, `about` after."""
    folder.mkdir(parents=True, exist_ok=True)
    files: dict[str, Path] = {}
    for prefix, graph in graphs.items():
        paths = {prefix + precision: folder / f"{prefix}{precision}.onnx" for precision in ("float", "int8")}
        graph.write(paths[f"{prefix}float"], paths[f"{prefix}int8"])
        files |= paths
    listed = {
        name: {"file": path.name, "sha256": hashlib.sha256(path.read_bytes()).hexdigest()}
        for name, path in files.items()
    }
    manifest = {"formatVersion": FORMAT_VERSION} | spec | {"graphs": listed} | about
    (folder / "model.json").write_text(json.dumps(manifest, indent=2, ensure_ascii=False) + "\n", "utf-8")
