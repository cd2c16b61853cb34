"""Writes a network's ONNX graphs, in float for GPUs and in int8 for CPUs."""

import logging
import tempfile
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import onnx
import torch
from onnx import numpy_helper
from onnxruntime import quantization
from torch import Tensor

from .mdlstm_graph import write_out_loops
from .rewrites import rewrite

Axes = dict[int, str]
"""The names of the axes whose length varies."""
FRAME_AXES: Axes = {0: "batch", 1: "frames"}
STRIP_AXES: Axes = {0: "batch", 3: "columns"}
PAGE_AXES: Axes = {0: "batch", 2: "rows", 3: "columns"}


class NetworkPart(torch.nn.Module):
    """Wraps a function of a network as a module, which is what the exporter takes."""

    def __init__(self, network: torch.nn.Module, function: Callable[..., tuple[Tensor, ...]]) -> None:
        super().__init__()
        self.network, self._function = network, function

    def forward(self, *inputs: Tensor) -> tuple[Tensor, ...]:
        return tuple(self._function(*inputs))


@dataclass(frozen=True)
class Graph:
    module: torch.nn.Module
    inputs: dict[str, tuple[Tensor, Axes]]
    """An example of each input."""
    outputs: dict[str, Axes]
    real_inputs: Sequence[dict[str, Tensor]] = ()
    """Quantisation learns the range of each convolution's values from these."""
    convolutional: tuple[str, ...] = ("/encoder", "/context")
    """Quantisation by those ranges applies to the nodes that have one of these texts in their names."""

    @staticmethod
    def of_images(module: torch.nn.Module, images: list[Tensor], axes: Axes, outputs: dict[str, Axes]) -> "Graph":
        """A graph whose one input is `image`. `images` are real inputs, each [1, 1, rows, columns]."""
        return Graph(module, {"image": (images[0], axes)}, outputs, [{"image": image} for image in images])

    def write(self, float_path: Path, int8_path: Path) -> None:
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
        model = onnx.load(float_path)
        write_out_loops(model)
        onnx.save(model, float_path)
        _quantise(float_path, self, int8_path)
        model = onnx.load(int8_path)
        rewrite(model)
        onnx.save(model, int8_path)
        _store_halves(float_path)
        _store_halves(int8_path)


class _Calibration(quantization.CalibrationDataReader):  # type: ignore[misc]
    def __init__(self, inputs: Sequence[dict[str, Tensor]]) -> None:
        self._inputs = iter(inputs)

    def get_next(self) -> dict[str, np.ndarray] | None:
        return {name: tensor.contiguous().numpy() for name, tensor in next(self._inputs, {}).items()} or None


def _quantise(source: Path, graph: Graph, target: Path) -> None:
    """Quantises convolutions statically and the rest dynamically. Seven-bit weights cannot overflow without VNNI."""
    # The quantiser's warning advises a pre-processing that the exporter has already done.
    logging.getLogger().setLevel(logging.ERROR)
    names = [node.name for node in onnx.load(source).graph.node]
    static = [name for name in names if any(part in name for part in graph.convolutional)]
    with tempfile.TemporaryDirectory() as folder:
        half_done = Path(folder) / "convolutions.onnx" if static else source
        if static:
            quantization.quantize_static(
                source,
                half_done,
                _Calibration(graph.real_inputs),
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
