"""Turns a checkpoint into a model package: model.json, a float graph for GPUs and an int8 graph for CPUs."""

import base64
import hashlib
import json
import tempfile
import warnings
from pathlib import Path

import numpy as np
import onnx
import torch
from onnxruntime import quantization

from .augment import warp
from .checkpoint import Checkpoint
from .finder_network import LINE_HEIGHT, PITCH, SIZE_MULTIPLE, STRIDE
from .finder_task import crop
from .geometry import NETWORK, Ink, darkness
from .line_network import COLUMNS_PER_FRAME, LineGraph, LineNetwork
from .prepared import PreparedPage, read_grey
from .synthetic_pages import LabelledPage

FORMAT_VERSION = 1
_CALIBRATION_IMAGES = 48


class _Calibration(quantization.CalibrationDataReader):  # type: ignore[misc]
    def __init__(self, images: list[Ink]) -> None:
        self._images = iter(images)

    def get_next(self) -> dict[str, Ink] | None:
        image = next(self._images, None)
        return None if image is None else {"image": image[None, None]}


def calibration_images(kind: str, pages: list[PreparedPage]) -> list[Ink]:
    """Real inputs, from which quantisation learns the range of each layer's values."""
    rng = np.random.default_rng(0)
    pages = [pages[i] for i in rng.permutation(len(pages))]
    if kind == "line":
        strips = [strips[len(strips) // 2] for p in pages if (strips := [line.strip for line in p.lines if line.strip])]
        return [warp(darkness(read_grey(strip)), rng, 0) for strip in strips[:_CALIBRATION_IMAGES]]
    pictured = [(page.image, page.lines) for page in pages if page.image][:_CALIBRATION_IMAGES]
    return [crop(LabelledPage(read_grey(image), lines), rng)[0] for image, lines in pictured]


def export(checkpoint: Checkpoint, images: list[Ink], folder: Path, *, licence: str, training_data: list[str]) -> None:
    if not images:
        raise ValueError("the sets hold no image to calibrate the int8 graph on")
    folder.mkdir(parents=True, exist_ok=True)
    graphs = {"float": folder / "float.onnx", "int8": folder / "int8.onnx"}
    _export_float(checkpoint, images[0], graphs["float"])
    _quantise(graphs["float"], images, graphs["int8"])
    manifest: dict[str, object] = {"formatVersion": FORMAT_VERSION, "kind": checkpoint.kind}
    if checkpoint.kind == "line":
        manifest["alphabet"] = checkpoint.alphabet
        manifest["input"] = NETWORK.to_json() | {"columnsPerFrame": COLUMNS_PER_FRAME}
    else:
        manifest["input"] = {"lineHeight": LINE_HEIGHT, "pitch": PITCH, "stride": STRIDE, "sizeMultiple": SIZE_MULTIPLE}
    manifest["graphs"] = {
        name: {"file": path.name, "sha256": hashlib.sha256(path.read_bytes()).hexdigest()}
        for name, path in graphs.items()
    }
    manifest["licence"] = licence
    manifest["training"] = {
        "data": training_data,
        "minutes": round(checkpoint.seconds / 60),
        "samples": checkpoint.samples,
    }
    (folder / "model.json").write_text(json.dumps(manifest, indent=2, ensure_ascii=False) + "\n", "utf-8")


def _export_float(checkpoint: Checkpoint, example: Ink, path: Path) -> None:
    if checkpoint.kind == "line":
        axes = {"image": {0: "batch", 3: "columns"}, "output": {0: "batch", 1: "frames"}}
    else:
        axes = {"image": {0: "batch", 2: "rows", 3: "columns"}, "output": {0: "batch", 2: "mapRows", 3: "mapColumns"}}
    graph: torch.nn.Module = checkpoint.network
    if isinstance(graph, LineNetwork) and graph.writing_head is not None:
        graph = LineGraph(graph, graph.writing_head)
        axes["writing"] = axes["output"]
    with warnings.catch_warnings(action="ignore"):
        # The tracing exporter, because it keeps an LSTM as one operator with any number of frames.
        torch.onnx.export(
            graph.eval(),
            (torch.from_numpy(example[None, None]),),
            path,
            input_names=["image"],
            output_names=list(axes)[1:],
            dynamic_axes=axes,
            opset_version=17,
            dynamo=False,
        )


def _quantise(source: Path, images: list[Ink], target: Path) -> None:
    """Static for convolutions, dynamic for the rest. Seven-bit weights cannot overflow on CPUs without VNNI."""
    nodes = onnx.load(source).graph.node
    spatial = ("/encoder", "/down", "/narrow", "/up", "/Resize")
    # The finder's skip connections are sums outside any module; the recogniser's lie between float layers.
    is_finder = not any(node.op_type == "LSTM" for node in nodes)
    static = [node.name for node in nodes if node.name.startswith(spatial) or (is_finder and node.op_type == "Add")]
    with tempfile.TemporaryDirectory() as folder:
        half_done = Path(folder) / "convolutions.onnx"
        quantization.quantize_static(
            source,
            half_done,
            _Calibration(images),
            per_channel=True,
            reduce_range=True,
            nodes_to_quantize=static,
            op_types_to_quantize=["Conv", "Relu", "Add", "Resize"],
            activation_type=quantization.QuantType.QUInt8,
            weight_type=quantization.QuantType.QInt8,
        )
        quantization.quantize_dynamic(half_done, target, ["LSTM", "MatMul"], per_channel=True, reduce_range=True)


def write_reference(checkpoint: Checkpoint, image: Ink, path: Path) -> None:
    """An input and PyTorch's output for it, against which the Java tests hold ONNX Runtime."""
    pixels = np.round(image * 255).astype(np.uint8)
    with torch.no_grad():
        output = checkpoint.network.eval()(torch.from_numpy(pixels[None, None] / np.float32(255))).numpy()
    reference = {
        "rows": pixels.shape[0],
        "columns": pixels.shape[1],
        "input": base64.b64encode(pixels.tobytes()).decode(),
        "output": base64.b64encode(output.astype("<f4").tobytes()).decode(),
    }
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(reference, indent=2) + "\n", "utf-8")
