"""Half-precision safetensors files that hold a network's weights, its shape and how much it has been trained."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from safetensors import SafetensorError, safe_open
from safetensors.torch import load_file, save

from .finder_network import FinderNetwork, FinderShape
from .language_network import LanguageNetwork, LanguageShape
from .line_network import LineNetwork, LineShape
from .mdlstm_network import MdlstmNetwork, MdlstmShape
from .paragraph_network import ParagraphNetwork, ParagraphShape
from .phoc_network import PhocNetwork, PhocShape
from .scan_network import ScanNetwork, ScanShape
from .spell_network import SpellNetwork, SpellShape

FORMAT_VERSION = 1
KINDS: dict[str, tuple[type[Any], type[Any]]] = {
    "line": (LineNetwork, LineShape),
    "spell": (SpellNetwork, SpellShape),
    "phoc": (PhocNetwork, PhocShape),
    "paragraph": (ParagraphNetwork, ParagraphShape),
    "scan": (ScanNetwork, ScanShape),
    "mdlstm": (MdlstmNetwork, MdlstmShape),
    "language": (LanguageNetwork, LanguageShape),
    "finder": (FinderNetwork, FinderShape),
}


@dataclass(frozen=True)
class RunProgress:
    steps: int
    samples: int
    seconds: float


@dataclass
class Checkpoint:
    network: LineNetwork | SpellNetwork | PhocNetwork | ScanNetwork | MdlstmNetwork | LanguageNetwork | FinderNetwork
    alphabet: str = ""
    seconds: float = 0
    """Training time of all the runs that led here."""
    samples: int = 0
    right_to_left: bool = False
    run: RunProgress | None = None
    """How far the run that wrote it had come."""

    @property
    def kind(self) -> str:
        return next(kind for kind, (network_type, _) in KINDS.items() if type(self.network) is network_type)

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
            "rightToLeft": self.right_to_left,
        } | ({"run": asdict(self.run)} if self.run else {})
        partial = path.with_suffix(".partial")
        partial.write_bytes(save(tensors, {"ductus": json.dumps(about)}))
        partial.replace(path)

    @staticmethod
    def load(path: Path) -> "Checkpoint":
        try:
            with safe_open(path, "pt") as file:
                about = json.loads((file.metadata() or {}).get("ductus", "{}"))
        except SafetensorError:
            about = {}
        if about.get("formatVersion") != FORMAT_VERSION or about["kind"] not in KINDS:
            raise ValueError(f"{path}: not a Ductus checkpoint of format version {FORMAT_VERSION}")
        network_type, shape_type = KINDS[about["kind"]]
        network = network_type(shape_type(**about["shape"]))
        network.load_state_dict(load_file(path))
        right_to_left = about.get("rightToLeft", False)
        run = RunProgress(**about["run"]) if "run" in about else None
        return Checkpoint(network.eval(), about["alphabet"], about["seconds"], about["samples"], right_to_left, run)
