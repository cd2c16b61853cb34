"""Turns a checkpoint into a model package: model.json and its graphs."""

import base64
import hashlib
import json
from pathlib import Path

import numpy as np
import torch

from .attributes import LEVELS, Attributes
from .augment import warp
from .checkpoint import Checkpoint
from .encoder import COLUMNS_PER_FRAME
from .finder_crops import crop
from .finder_network import LINE_HEIGHT, PITCH, SIZE_MULTIPLE, STRIDE, FinderNetwork
from .geometry import NETWORK, READING, Ink, darkness
from .package_graphs import package_graphs
from .paragraph_network import BAND, BAND_ABOVE, CLEARANCE, PLACE_COLUMNS, PLACE_ROWS, ParagraphNetwork
from .paragraphs import Paragraphs
from .phoc_network import PhocNetwork
from .prepared import PreparedPage, read_grey
from .scan_network import STATE, ScanNetwork
from .spell_network import FRAMES_PER_PLACE, SpellNetwork
from .synthetic_pages import LabelledPage

FORMAT_VERSION = 1
_CALIBRATION_IMAGES = 48
_CALIBRATION_ROWS = 192


def calibration_images(kind: str, pages: list[PreparedPage]) -> list[Ink]:
    """Real inputs, from which quantisation learns the range of each layer's values."""
    rng = np.random.default_rng(0)
    pages = [pages[i] for i in rng.permutation(len(pages))]
    if kind not in ("finder", "paragraph"):
        by_page = [[line.strip for line in page.lines if line.strip] for page in pages[: 2 * _CALIBRATION_IMAGES]]
        # The middle line of each page, and then those after it if the pages are few.
        turns = range(_CALIBRATION_IMAGES)
        strips = [page[len(page) // 2 + i] for i in turns for page in by_page if len(page) // 2 + i < len(page)]
        return [warp(darkness(read_grey(strip)), rng, 0) for strip in strips[:_CALIBRATION_IMAGES]]
    pictured = [(page.image, page.lines) for page in pages if page.image][:_CALIBRATION_IMAGES]
    labelled = (LabelledPage(read_grey(image), lines) for image, lines in pictured)
    if kind == "finder":
        return [crop(page, rng)[0] for page in labelled]
    return [Paragraphs([page], np.ones(1)).batch(rng, _CALIBRATION_ROWS)[0].darkness for page in labelled]


def export(checkpoint: Checkpoint, images: list[Ink], folder: Path, *, licence: str, training_data: list[str]) -> None:
    if not images:
        raise ValueError("the sets hold no image to calibrate the int8 graph on")
    graphs = package_graphs(checkpoint, [torch.from_numpy(image[None, None]) for image in images])
    folder.mkdir(parents=True, exist_ok=True)
    files: dict[str, Path] = {}
    for prefix, graph in graphs.items():
        paths = {prefix + precision: folder / f"{prefix}{precision}.onnx" for precision in ("float", "int8")}
        graph.write(paths[f"{prefix}float"], paths[f"{prefix}int8"])
        files |= paths
    # To its readers, an `mdlstm` network is one more that reads lines with CTC.
    kind = "line" if checkpoint.kind == "mdlstm" else checkpoint.kind
    manifest = {"formatVersion": FORMAT_VERSION, "kind": kind} | _rules(checkpoint)
    manifest["graphs"] = {
        name: {"file": path.name, "sha256": hashlib.sha256(path.read_bytes()).hexdigest()}
        for name, path in files.items()
    }
    manifest["licence"] = licence
    manifest["training"] = {
        "data": training_data,
        "minutes": round(checkpoint.seconds / 60),
        "samples": checkpoint.samples,
    }
    (folder / "model.json").write_text(json.dumps(manifest, indent=2, ensure_ascii=False) + "\n", "utf-8")


def _rules(checkpoint: Checkpoint) -> dict[str, object]:
    """How to feed the graphs, and what their output means."""
    network = checkpoint.network
    if isinstance(network, FinderNetwork):
        return {"input": {"lineHeight": LINE_HEIGHT, "pitch": PITCH, "stride": STRIDE, "sizeMultiple": SIZE_MULTIPLE}}
    strips = READING.to_json() | {"columnsPerFrame": COLUMNS_PER_FRAME, "rightToLeft": checkpoint.right_to_left}
    rules: dict[str, object] = {"alphabet": checkpoint.alphabet, "input": strips}
    if isinstance(network, SpellNetwork):
        rules["decoder"] = {"stateSize": network.shape.state_size, "framesPerPlace": FRAMES_PER_PLACE}
    if isinstance(network, ScanNetwork):
        rules["decoder"] = {"stateSize": 2 * STATE}
    if isinstance(network, ParagraphNetwork):
        places = {"placeRows": PLACE_ROWS, "placeColumns": PLACE_COLUMNS, "clearance": CLEARANCE}
        rules["attention"] = places | {"band": BAND, "bandAbove": BAND_ABOVE, "surveyPitch": NETWORK.pitch}
    if isinstance(network, PhocNetwork):
        rules["attributes"] = {"symbols": Attributes(checkpoint.alphabet).letters, "levels": LEVELS}
    return rules


def reference_output(checkpoint: Checkpoint, image: torch.Tensor) -> torch.Tensor:
    """What Java must agree with. For `spell`, that is the log probabilities of the greedy text's characters.

    For `paragraph`, it is the attention on the first line.
    """
    network = checkpoint.network.eval()
    if isinstance(network, ParagraphNetwork):
        _, keys, content, _ = network.look(image)
        return network.weights(network.attend(keys, content, 0 * content, 0 * content)[0])
    if isinstance(network, SpellNetwork):
        return network.greedy_steps(image)[0].amax(-1)
    output: torch.Tensor = network(image)[1] if isinstance(network, PhocNetwork) else network(image)
    return output


def write_reference(checkpoint: Checkpoint, image: Ink, path: Path) -> None:
    """An input and PyTorch's output for it, against which the Java tests hold ONNX Runtime."""
    pixels = np.round(image * 255).astype(np.uint8)
    with torch.no_grad():
        output = reference_output(checkpoint, torch.from_numpy(pixels[None, None] / np.float32(255))).numpy()
    reference = {
        "rows": pixels.shape[0],
        "columns": pixels.shape[1],
        "input": base64.b64encode(pixels.tobytes()).decode(),
        "output": base64.b64encode(output.astype("<f4").tobytes()).decode(),
    }
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(reference, indent=2) + "\n", "utf-8")
