"""Measures a checkpoint's character error rate (CER) on prepared lines, with no language model."""

from pathlib import Path

import numpy as np
import torch
from rapidfuzz.distance import Levenshtein

from .alphabet import Alphabet
from .augment import warp
from .batches import batches_by_width
from .checkpoint import Checkpoint
from .line_network import LineNetwork
from .line_samples import Sample, real_lines
from .mdlstm_network import MdlstmNetwork
from .prepared import PreparedPage, read_set

_HELD_BACK = "held back"


@torch.no_grad()
def greedy_errors(weights: Path, sets: list[Path], training_sets: list[Path], most_lines: int) -> dict[str, float]:
    """The CER in percent of each group of `sets`, and of the pages that training holds back from `training_sets`."""
    checkpoint = Checkpoint.load(weights)
    if not isinstance(checkpoint.network, LineNetwork | MdlstmNetwork):
        raise ValueError(f"{weights}: holds a {checkpoint.kind} network; measure its package with `ductus eval`")
    groups: dict[str, list[PreparedPage]] = {}
    for page in (page for folder in training_sets for page in read_set(folder) if page.held_back):
        groups.setdefault(_HELD_BACK, []).append(page)
    for page in (page for folder in sets for page in read_set(folder)):
        groups.setdefault(page.group, []).append(page)
    alphabet, errors = Alphabet(checkpoint.alphabet), {}
    for name, pages in groups.items():
        rng, lines = np.random.default_rng(0), real_lines(pages, alphabet)
        samples = [Sample(warp(lines[i].ink, rng, 0), lines[i].text) for i in rng.permutation(len(lines))[:most_lines]]
        edits = 0
        for batch in batches_by_width(samples):
            readings = batch.greedy_texts(checkpoint.network(batch.strips(torch.device("cpu"))), alphabet)
            edits += sum(map(Levenshtein.distance, batch.texts, readings))
        if samples:
            errors[name] = 100 * edits / sum(len(sample.text or "") for sample in samples)
    return errors
