"""Measures a checkpoint's character error rate (CER) on prepared lines, with no language model."""

from pathlib import Path

import numpy as np
import torch
from rapidfuzz.distance import Levenshtein

from .data.alphabet import Alphabet
from .data.augment import warp
from .data.lines import real_lines
from .data.prepared import PreparedPage, read_set
from .fitting.batches import batches_by_width
from .fitting.line_samples import Sample
from .kinds import load_checkpoint

_HELD_BACK = "held back"


@torch.no_grad()
def greedy_errors(weights: Path, sets: list[Path], training_sets: list[Path], max_lines: int) -> dict[str, float]:
    """The CER in percent of each group of `sets`, and of the pages that training holds back from `training_sets`."""
    checkpoint = load_checkpoint(weights, ("line", "mdlstm"))
    groups: dict[str, list[PreparedPage]] = {}
    for page in (page for folder in training_sets for page in read_set(folder) if page.held_back):
        groups.setdefault(_HELD_BACK, []).append(page)
    for page in (page for folder in sets for page in read_set(folder)):
        groups.setdefault(page.group, []).append(page)
    alphabet, errors = Alphabet(checkpoint.alphabet), {}
    for name, pages in groups.items():
        rng, lines = np.random.default_rng(0), real_lines(pages, alphabet)
        samples = [Sample(warp(lines[i].ink, rng, 0), lines[i].text) for i in rng.permutation(len(lines))[:max_lines]]
        edits = 0
        for batch in batches_by_width(samples):
            readings = batch.greedy_texts(checkpoint.network(batch.strips(torch.device("cpu"))), alphabet)
            edits += sum(map(Levenshtein.distance, batch.texts, readings))
        if samples:
            errors[name] = 100 * edits / sum(len(sample.text or "") for sample in samples)
    return errors
