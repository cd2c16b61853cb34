"""Fits the classifier to the table of `ductus line-examples`, and writes it into a copy of a model package."""

import csv
import json
import math
import shutil
import zlib
from dataclasses import dataclass
from pathlib import Path

import torch
from torch import Tensor, nn
from torch.nn.functional import cross_entropy

from .pages import Kind

_HIDDEN = 24
_STEPS = 1200
_DECAY = 2e-4
_KINDS = 4
_ILLEGIBLE = 0.5
"""Writing that is less legible than this gives no word that anyone could find, and counts as marks."""
_LEGIBLE = 0.75
"""An unlabelled line of a real page that is more legible than this may well be writing, and is not learnt from."""
_DARK = math.log1p(160)
"""The contrast of black ink. Dark mirrored pages are read as film, so the table lacks their lines."""


@dataclass(frozen=True)
class Examples:
    names: list[str]
    features: Tensor
    kinds: Tensor
    held_back: Tensor


def read_examples(table: Path) -> Examples:
    """Leaves out the lines whose kind is unclear. One page in six is held back."""
    with table.open(encoding="utf-8") as lines:
        rows = [row for row in csv.DictReader(lines, delimiter="\t") if _kind(row) is not None]
    rows += [row | {"contrast": str(_DARK)} for row in rows if _is_plainly_mirrored(row)]
    names = list(rows[0])[4:]
    return Examples(
        names,
        torch.tensor([[float(row[name]) for name in names] for row in rows]),
        torch.tensor([_kind(row) for row in rows]),
        torch.tensor([zlib.crc32(row["page"].encode()) % 6 == 0 for row in rows]),
    )


def _is_plainly_mirrored(row: dict[str, str]) -> bool:
    return _kind(row) == Kind.SHOW_THROUGH and float(row.get("turn mirrored", 0)) > 0


def _kind(row: dict[str, str]) -> Kind | None:
    """What the classifier should say of a line; None if that is unclear."""
    kind, turned, legibility = Kind(int(row["kind"])), row["turned"] == "1", float(row["legibility"])
    if float(row["share"]) < 0.7 or (turned and kind in (Kind.WRITING, Kind.SHOW_THROUGH, Kind.SLANTING)):
        return None
    if kind == Kind.UNLABELLED:
        return Kind.MARKS if legibility < _LEGIBLE else None
    return Kind.MARKS if kind == Kind.SLANTING or (kind == Kind.WRITING and legibility < _ILLEGIBLE) else kind


def fit(examples: Examples) -> tuple[dict[str, list[list[float]]], dict[str, float]]:
    """The layers as model.json holds them, and figures for the held-back pages."""
    torch.manual_seed(0)
    mean, spread = examples.features.mean(0), examples.features.std(0).clamp(min=0.1)
    hidden, output = nn.Linear(len(examples.names), _HIDDEN), nn.Linear(_HIDDEN, _KINDS)

    def logits(features: Tensor) -> Tensor:
        return torch.as_tensor(output(hidden((features - mean) / spread).tanh()))

    features, kinds = examples.features[~examples.held_back], examples.kinds[~examples.held_back]
    # Some recognisers lack the scores for turned lines, or all of the second head.
    masks = torch.tensor(
        [[not name.startswith(lacking) for name in examples.names] for lacking in ((), ("turn",), ("turn", "head"))]
    )
    optimiser = torch.optim.Adam([*hidden.parameters(), *output.parameters()], 0.02, weight_decay=_DECAY)
    schedule = torch.optim.lr_scheduler.CosineAnnealingLR(optimiser, _STEPS)
    for _ in range(_STEPS):
        noisy = features + 0.15 * spread * torch.randn_like(features)
        masked = noisy * masks[torch.multinomial(torch.tensor([0.7, 0.15, 0.15]), len(features), True)]
        optimiser.zero_grad()
        torch.autograd.backward(cross_entropy(logits(masked), kinds))
        optimiser.step()
        schedule.step()

    with torch.no_grad():
        writing = logits(examples.features[examples.held_back]).softmax(1)[:, Kind.WRITING]
        weights = hidden.weight / spread
        layers = {"hidden": _rows(weights, hidden.bias - weights @ mean), "output": _rows(output.weight, output.bias)}
    return layers, _figures(writing, examples.kinds[examples.held_back] == Kind.WRITING)


def _rows(weights: Tensor, biases: Tensor) -> list[list[float]]:
    return [[round(value, 4) for value in row] for row in torch.column_stack([weights, biases]).tolist()]


def _figures(probabilities: Tensor, writing: Tensor) -> dict[str, float]:
    bins = (10 * probabilities).long().clamp(max=9)
    gaps = torch.zeros(10).index_add(0, bins, probabilities - writing.float())
    return {
        "lines": len(writing),
        "writing left out": round(float((probabilities[writing] < 0.5).float().mean()), 3),
        "others taken for writing": round(float((probabilities[~writing] >= 0.5).float().mean()), 3),
        "calibration error": round(float(gaps.abs().sum() / len(writing)), 3),
    }


def write_classifier(table: Path, package: Path, out: Path) -> None:
    layers, figures = fit(read_examples(table))
    print(", ".join(f"{name} {value}" for name, value in figures.items()))
    shutil.copytree(package, out)
    manifest = json.loads((out / "model.json").read_text("utf-8")) | {"classifier": layers}
    text = json.dumps(manifest, ensure_ascii=False, indent=2)
    (out / "model.json").write_text(text + "\n", "utf-8")
