import base64
import json

import numpy as np
import onnxruntime
import pytest
import torch

from ductus_training.data.alphabet import Alphabet
from ductus_training.data.augment import warp
from ductus_training.fitting.optimiser import orthogonalise
from ductus_training.kinds import KINDS, load_checkpoint
from ductus_training.kinds.line.agent import WINDOWS
from ductus_training.kinds.line.network import LocalAttention


@pytest.mark.parametrize("window", WINDOWS)
def test_attention_sees_its_window_and_nothing_else(window):
    torch.manual_seed(0)
    memory = torch.randn(1, 41, 8, requires_grad=True)
    LocalAttention(8)(torch.randn(1, 41, 8), memory, torch.full((1, 41), window))[0, 20].sum().backward()
    assert memory.grad[0].abs().sum(1).nonzero().flatten().tolist() == list(range(20 - window // 2, 21 + window // 2))


def test_muon_evens_out_singular_values():
    torch.manual_seed(0)
    values = torch.linalg.svdvals(orthogonalise(torch.randn(3, 40, 16) * torch.linspace(0.1, 3, 16)))
    assert 0.6 < values.min() < values.max() < 1.25


@pytest.mark.parametrize("kind", ["line", "spell", "phoc", "paragraph", "finder"])
def test_the_java_tests_reference_is_the_shipped_checkpoints_output(root, kind):
    reference = json.loads((root / f"models/src/test/resources/dev/ductus/models/{kind}-reference.json").read_text())
    pixels = np.frombuffer(base64.b64decode(reference["input"]), np.uint8).reshape(1, 1, reference["rows"], -1)
    checkpoint = load_checkpoint(root / f"models/checkpoints/{kind}.safetensors")
    with torch.no_grad():
        output = (
            KINDS[kind].reference_output(checkpoint.network, torch.from_numpy(pixels / np.float32(255))).numpy().ravel()
        )
    np.testing.assert_allclose(output, np.frombuffer(base64.b64decode(reference["output"]), "<f4"), atol=2e-3)


@pytest.mark.parametrize(("kind", "shape"), [("line", (2, 1, 40, 77)), ("finder", (2, 1, 48, 112))])
def test_the_shipped_float_graphs_take_any_batch_and_size(root, kind, shape):
    images = torch.rand(shape, generator=torch.Generator().manual_seed(0))
    session = onnxruntime.InferenceSession(root / f"models/src/main/resources/dev/ductus/models/{kind}/float.onnx")
    with torch.no_grad():
        expected = load_checkpoint(root / f"models/checkpoints/{kind}.safetensors").network(images)
    outputs = session.run(None, {"image": images.numpy()})
    for output, wanted in zip(outputs, expected if kind == "finder" else [expected], strict=kind == "finder"):
        np.testing.assert_allclose(output, wanted.numpy(), atol=2e-3)


def test_the_shipped_recogniser_reads_with_every_window(root, renderer):
    checkpoint = load_checkpoint(root / "models/checkpoints/line.safetensors")
    rng = np.random.default_rng(2)
    strip, text = renderer.strip(rng)
    with torch.no_grad():
        features = checkpoint.network.features(torch.from_numpy(warp(strip, rng, 0))[None, None])
        for window in WINDOWS:
            path = (
                checkpoint.network.read(*checkpoint.network.encode(features), torch.full((1, 1), window))[0]
                .argmax(-1)
                .tolist()
            )
            assert Alphabet(checkpoint.alphabet).collapse(path).strip() == text
