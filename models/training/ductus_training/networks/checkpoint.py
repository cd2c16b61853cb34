"""Half-precision safetensors files that hold a network's weights, its shape and how much it has been trained."""

import json
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, Generic, TypeVar

from safetensors import SafetensorError, safe_open
from safetensors.torch import load_file, save
from torch import nn

FORMAT_VERSION = 1

NetworkT = TypeVar("NetworkT", bound=nn.Module)
"""A network keeps the dataclass that it was built from as `shape`."""


@dataclass(frozen=True)
class RunProgress:
    steps: int
    samples: int
    seconds: float


@dataclass(frozen=True)
class Checkpoint(Generic[NetworkT]):
    kind: str
    network: NetworkT
    alphabet: str = ""
    seconds: float = 0
    """The training time of all the runs that led to these weights."""
    samples: int = 0
    right_to_left: bool = False
    run: RunProgress | None = None
    """How far the run that wrote the checkpoint had come."""

    def save(self, path: Path) -> None:
        state = self.network.state_dict()
        tensors = {k: (v.half() if v.is_floating_point() else v).cpu().contiguous() for k, v in state.items()}
        shape: Any = self.network.shape
        about = {
            "formatVersion": FORMAT_VERSION,
            "kind": self.kind,
            "shape": asdict(shape),
            "alphabet": self.alphabet,
            "seconds": self.seconds,
            "samples": self.samples,
            "rightToLeft": self.right_to_left,
        } | ({"run": asdict(self.run)} if self.run else {})
        partial = path.with_suffix(".partial")
        partial.write_bytes(save(tensors, {"ductus": json.dumps(about)}))
        partial.replace(path)


def read_checkpoint(path: Path, builders: Mapping[str, Callable[[dict[str, Any]], NetworkT]]) -> Checkpoint[NetworkT]:
    """`builders` has, for each kind that is accepted, a function from a stored shape to a network of that shape."""
    try:
        with safe_open(path, "pt") as file:
            about = json.loads((file.metadata() or {}).get("ductus", "{}"))
    except SafetensorError:
        about = {}
    if about.get("formatVersion") != FORMAT_VERSION:
        raise ValueError(f"{path}: not a Ductus checkpoint of format version {FORMAT_VERSION}")
    if about["kind"] not in builders:
        raise ValueError(f"{path}: holds a {about['kind']} network, not a {' or '.join(builders)} network")
    network = builders[about["kind"]](about["shape"])
    try:
        network.load_state_dict(load_file(path))
    except RuntimeError as error:
        raise ValueError(f"{path}: holds a network of another shape or alphabet") from error
    run = RunProgress(**about["run"]) if "run" in about else None
    trained = about["seconds"], about["samples"], about.get("rightToLeft", False)
    return Checkpoint(about["kind"], network.eval(), about["alphabet"], *trained, run)
