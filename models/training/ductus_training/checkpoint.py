"""Half-precision safetensors files that hold a network's weights, its shape and how much it has been trained."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path

from safetensors import SafetensorError, safe_open
from safetensors.torch import load_file, save_file

from .finder_network import FinderNetwork, FinderShape
from .line_network import LineNetwork, LineShape

FORMAT_VERSION = 1


@dataclass
class Checkpoint:
    network: LineNetwork | FinderNetwork
    alphabet: str = ""
    seconds: float = 0
    """Training time of all the runs that led here."""
    samples: int = 0

    @property
    def kind(self) -> str:
        return "line" if isinstance(self.network, LineNetwork) else "finder"

    def save(self, path: Path) -> None:
        state = self.network.state_dict()
        tensors = {k: (v.half() if v.is_floating_point() else v).cpu().contiguous() for k, v in state.items()}
        about = {
            "formatVersion": FORMAT_VERSION,
            "kind": self.kind,
            "shape": asdict(self.network.shape),
            "alphabet": self.alphabet,
            "seconds": self.seconds,
            "samples": self.samples,
        }
        partial = path.with_suffix(".partial")
        save_file(tensors, partial, {"ductus": json.dumps(about)})
        partial.replace(path)

    @staticmethod
    def load(path: Path) -> "Checkpoint":
        try:
            with safe_open(path, "pt") as file:
                about = json.loads((file.metadata() or {}).get("ductus", "{}"))
        except SafetensorError:
            about = {}
        if about.get("formatVersion") != FORMAT_VERSION:
            raise ValueError(f"{path}: not a Ductus checkpoint of format version {FORMAT_VERSION}")
        shape = about["shape"]
        network = LineNetwork(LineShape(**shape)) if about["kind"] == "line" else FinderNetwork(FinderShape(**shape))
        network.load_state_dict(load_file(path))
        return Checkpoint(network.eval(), about["alphabet"], about["seconds"], about["samples"])
