"""Turns a checkpoint into what Java needs: a model package, and the reference output for its tests."""

from functools import partial
from pathlib import Path

import numpy as np
import torch

from .data.alphabet import Alphabet
from .data.geometry import darkness
from .data.prepared import read_grey, read_set
from .export.internal_language import internal_language
from .export.package import write_package
from .export.reference import write_reference
from .kinds import KINDS, load_checkpoint


def export_package(weights: Path, sets: list[Path], folder: Path, licence: str, recipe: dict[str, str]) -> None:
    """`sets` are those that the weights were trained on. `recipe` identifies the recipe, and is empty for none."""
    checkpoint = load_checkpoint(weights)
    kind = KINDS[checkpoint.kind]
    pages = [page for prepared in sets for page in read_set(prepared)]
    images = kind.calibration_images(pages, np.random.default_rng(0))
    if not images:
        raise ValueError("the sets hold no image to calibrate the int8 graph on")
    graphs = kind.graphs(checkpoint.network, [torch.from_numpy(image[None, None]) for image in images])
    training: dict[str, object] = {
        "data": sorted({page.group for page in pages}),
        "minutes": round(checkpoint.seconds / 60),
        "samples": checkpoint.samples,
    }
    if recipe:
        training["recipe"] = recipe
    about: dict[str, object] = {"licence": licence, "training": training}
    spec = kind.package_spec(checkpoint)
    texts = [line.text for page in pages for line in page.lines if line.text]
    if spec["kind"] in ("line", "phoc") and (internal := internal_language(texts, Alphabet(checkpoint.alphabet))):
        about["internalLanguage"] = internal
    write_package(folder, graphs, spec, about)


def export_reference(weights: Path, sample_page: Path, path: Path) -> None:
    checkpoint = load_checkpoint(weights)
    kind = KINDS[checkpoint.kind]
    image = kind.reference_input(darkness(read_grey(sample_page)))
    write_reference(partial(kind.reference_output, checkpoint.network), image, path)
