"""Writes a network's ONNX graphs, in float for GPUs and in int8 for CPUs."""

import logging
import tempfile
import warnings
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import onnx
import torch
from onnx import numpy_helper
from onnxruntime import quantization
from torch import Tensor

from .geometry import Ink

Axes = dict[int, str]
"""The names of the axes whose length varies."""


@dataclass(frozen=True)
class Graph:
    module: torch.nn.Module
    inputs: dict[str, tuple[Tensor, Axes]]
    """An example of each."""
    outputs: dict[str, Axes]

    def write(self, float_path: Path, int8_path: Path, images: list[Ink]) -> None:
        """`images` are real inputs, from which quantisation learns the range of each convolution's values."""
        with warnings.catch_warnings(action="ignore"):
            # The tracing exporter, because it keeps an LSTM as one operator with any number of frames.
            torch.onnx.export(
                self.module.eval(),
                tuple(example for example, _ in self.inputs.values()),
                float_path,
                input_names=list(self.inputs),
                output_names=list(self.outputs),
                dynamic_axes={name: axes for name, (_, axes) in self.inputs.items()} | self.outputs,
                opset_version=17,
                dynamo=False,
            )
        _quantise(float_path, images, int8_path)
        _store_halves(float_path)
        _store_halves(int8_path)


class _Calibration(quantization.CalibrationDataReader):  # type: ignore[misc]
    def __init__(self, images: list[Ink]) -> None:
        self._images = iter(images)

    def get_next(self) -> dict[str, Ink] | None:
        image = next(self._images, None)
        return None if image is None else {"image": image[None, None]}


def _quantise(source: Path, images: list[Ink], target: Path) -> None:
    """Static for convolutions, dynamic for the rest. Seven-bit weights cannot overflow on CPUs without VNNI."""
    # It would advise a pre-processing that the exporter has already done.
    logging.getLogger().setLevel(logging.ERROR)
    nodes = onnx.load(source).graph.node
    spatial = ("/encoder", "/down", "/narrow", "/up", "/Resize")
    # The finder's skip connections are sums outside any module; a recogniser's lie between float layers.
    is_finder = any(node.op_type == "Resize" for node in nodes)
    static = [node.name for node in nodes if node.name.startswith(spatial) or (is_finder and node.op_type == "Add")]
    with tempfile.TemporaryDirectory() as folder:
        half_done = Path(folder) / "convolutions.onnx" if static else source
        if static:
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


def _store_halves(path: Path) -> None:
    """Weights that lose nothing by it are stored in half precision. ONNX Runtime widens them once, as it loads."""
    model = onnx.load(path)
    for stored in model.graph.initializer:
        weights = numpy_helper.to_array(stored)
        if weights.dtype == np.float32 and weights.size > 4096 and (weights.astype(np.float16) == weights).all():
            name, half = stored.name, f"{stored.name}.half"
            stored.CopyFrom(numpy_helper.from_array(weights.astype(np.float16), half))
            model.graph.node.insert(0, onnx.helper.make_node("Cast", [half], [name], to=onnx.TensorProto.FLOAT))
    onnx.save(model, path)
