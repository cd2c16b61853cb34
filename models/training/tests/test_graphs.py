import os
import re
import zipfile
from pathlib import Path

import numpy as np
import onnx
import onnxruntime
import pytest
import torch
from onnx import numpy_helper

from ductus_training.export import graphs, rewrites
from ductus_training.kinds import KINDS, load_checkpoint

MODELS = Path(__file__).parents[2] / "src/main/resources/dev/ductus/models"
KERNELS = {"LogSoftmax": "Softmax", "MaxPool": "Pool", "AveragePool": "Pool", "LayerNormalization": "LayerNorm"}
MANGLED_TYPES = {onnx.TensorProto.FLOAT: "f", onnx.TensorProto.INT64: "l", onnx.TensorProto.BOOL: "b"}


@pytest.mark.parametrize(
    ("kind", "shape", "gone"), [("line", (40, 92), "LayerNormalization"), ("finder", (48, 80), "Resize")]
)
def test_rewriting_changes_no_value(root, tmp_path, monkeypatch, kind, shape, gone):
    images = torch.rand((2, 1, *shape), generator=torch.Generator().manual_seed(0))
    graph = KINDS[kind].graphs(load_checkpoint(root / f"models/checkpoints/{kind}.safetensors").network, [images[:1]])[
        ""
    ]
    graph.write(tmp_path / "float", tmp_path / "quick")
    monkeypatch.setattr(graphs, "rewrite", lambda _: None)
    graph.write(tmp_path / "float", tmp_path / "plain")

    quick, plain = (
        onnxruntime.InferenceSession(tmp_path / name).run(None, {"image": images.numpy()})[0]
        for name in ("quick", "plain")
    )
    assert gone not in {node.op_type for node in onnx.load(tmp_path / "quick").graph.node}
    assert np.abs(quick - plain).mean() < 0.02


def test_splitting_off_edge_rows_changes_no_bit(root, tmp_path, monkeypatch):
    images = torch.rand((2, 1, 40, 92), generator=torch.Generator().manual_seed(0))
    graph = KINDS["line"].graphs(load_checkpoint(root / "models/checkpoints/line.safetensors").network, [images[:1]])[
        ""
    ]
    graph.write(tmp_path / "float", tmp_path / "split")
    monkeypatch.setattr(rewrites, "split_edge_rows", lambda *_: None)
    graph.write(tmp_path / "float", tmp_path / "whole")

    paths = tmp_path / "split", tmp_path / "whole"
    split, whole = (sum(node.op_type == "Conv" for node in onnx.load(path).graph.node) for path in paths)
    assert split >= whole + 8
    np.testing.assert_array_equal(
        *(onnxruntime.InferenceSession(path).run(None, {"image": images.numpy()})[0] for path in paths)
    )


@pytest.mark.parametrize(
    "path", sorted(MODELS.glob("*/*int8.onnx")), ids=lambda path: f"{path.parent.name}/{path.name}"
)
def test_shipped_weights_cannot_overflow_without_vnni(path):
    """AVX2 adds two products of a byte and a weight in 16 bits, which holds 2 * 255 * 64 and no more."""
    stored = [numpy_helper.to_array(tensor) for tensor in onnx.load(path).graph.initializer]
    assert all(np.abs(weights.astype(int)).max() <= 64 for weights in stored if weights.dtype == np.int8)


@pytest.fixture(scope="module")
def cuda_kernels(root):
    """The provider cannot be loaded without a GPU, but its library names each kernel's class and element type."""
    version = re.search(r"<onnxruntime.version>(.*?)<", (root / "pom.xml").read_text())[1]
    jar = (
        Path.home()
        / f".m2/repository/com/microsoft/onnxruntime/onnxruntime_gpu/{version}/onnxruntime_gpu-{version}.jar"
    )
    if not jar.exists():
        (pytest.fail if "CI" in os.environ else pytest.skip)("needs the GPU jar, which mvn -Pcuda fetches")
    with zipfile.ZipFile(jar) as files:
        library = files.read("ai/onnxruntime/native/linux-x64/libonnxruntime_providers_cuda.so")
    names = re.findall(rb"\0N11onnxruntime(?:4cuda)?(\d+)(\w+)", library)
    return {(name[: int(length)].decode(), name[int(length) :][:2].decode()) for length, name in names}


def has_kernel(kernels, operator, element):
    name = KERNELS.get(operator, operator)
    return any((name, arguments) in kernels for arguments in ("E", "IL", "I" + MANGLED_TYPES[element]))


def test_the_list_of_kernels_tells_what_cuda_lacks(cuda_kernels):
    assert has_kernel(cuda_kernels, "LSTM", onnx.TensorProto.FLOAT)
    assert not has_kernel(cuda_kernels, "LSTM", onnx.TensorProto.INT64)
    assert not has_kernel(cuda_kernels, "QLinearConv", onnx.TensorProto.FLOAT)


@pytest.mark.parametrize("name", ["finder/", "line/", "spell/", "phoc/", "paragraph/", "paragraph/read-"])
def test_cuda_has_a_kernel_for_every_operator(cuda_kernels, tmp_path, name):
    options = onnxruntime.SessionOptions()
    # Constants are folded before a provider sees the graph.
    options.graph_optimization_level = onnxruntime.GraphOptimizationLevel.ORT_ENABLE_BASIC
    options.optimized_model_filepath = str(tmp_path / "folded.onnx")
    onnxruntime.InferenceSession(MODELS / f"{name}float.onnx", options)
    graph = onnx.shape_inference.infer_shapes(onnx.load(tmp_path / "folded.onnx")).graph
    types = {value.name: value.type.tensor_type.elem_type for value in (*graph.input, *graph.value_info, *graph.output)}
    types |= {tensor.name: tensor.data_type for tensor in graph.initializer}

    used = {(node.op_type, types[node.input[node.op_type == "Where"]]) for node in graph.node}
    assert {pair for pair in used if not has_kernel(cuda_kernels, *pair)} == set()
