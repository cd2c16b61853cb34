"""Where a checkout keeps its checkpoints, model packages and language models."""

import hashlib
import shutil
from dataclasses import dataclass
from pathlib import Path

from .commands import CHECKOUT, TRAINING, run

_RESOURCES = "dev/ductus/models"


def _digest(file: Path) -> str:
    return hashlib.sha256(file.read_bytes()).hexdigest()


@dataclass(frozen=True)
class Project:
    root: Path

    @property
    def checkpoints(self) -> Path:
        return self.root / "models/checkpoints"

    @property
    def unfinished(self) -> Path:
        """Holds the weights from which an unfinished recipe goes on."""
        return self.checkpoints / "unfinished"

    def checkpoint_with_digest(self, sha256: str) -> Path:
        for file in sorted(self.checkpoints.rglob("*.safetensors")):
            if _digest(file) == sha256:
                return file
        raise FileNotFoundError(f"no file under {self.checkpoints} has the SHA-256 digest {sha256}")

    def install_checkpoint(self, kind: str, weights: Path) -> None:
        """Installs the weights, and the reference output that the Java tests must reproduce."""
        target = self.checkpoints / f"{kind}.safetensors"
        if target.exists() and _digest(target) != _digest(weights):
            # A recipe may start from the checkpoint that is replaced.
            _copy(target, self.checkpoints / "start" / f"{kind}-{_digest(target)[:12]}.safetensors")
        _copy(weights, target)
        reference = self.root / "models/src/test/resources" / _RESOURCES / f"{kind}-reference.json"
        sample = CHECKOUT / "samples/synthetic-note.jpg"
        run([*TRAINING, "reference", str(target), "--sample", str(sample), "--out", str(reference)])

    def install_package(self, kind: str, package: Path) -> None:
        for file in package.iterdir():
            _copy(file, self.root / "models/src/main/resources" / _RESOURCES / kind / file.name)

    def install_language_model(self, language: str, model: Path) -> None:
        _copy(model, self.root / "models/src/main/resources" / _RESOURCES / "language" / f"{language}.lm")


def _copy(source: Path, target: Path) -> None:
    """The copy gets today's date, from which `bin/ductus` knows that it must build again."""
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)
