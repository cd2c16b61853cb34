"""Each kind of network is trained from a checkpoint and exported."""

import hashlib
import json
from argparse import Namespace

import numpy as np
import onnxruntime
import pytest
import torch
from runs import same_weights, train

from ductus_training.__main__ import main
from ductus_training.data.alphabet import Alphabet
from ductus_training.data.augment import warp
from ductus_training.kinds import KINDS, load_checkpoint


def test_a_line_model_may_take_a_checkpoints_encoder_alone(root, tmp_path, prepared_set):
    shipped = root / "models/checkpoints/line.safetensors"
    fresh = train("line", tmp_path, prepared_set, 1, "--start", shipped, "--only-encoder", "--encoder", "frozen")
    lender = load_checkpoint(shipped).network
    assert fresh.seconds == 1
    assert torch.equal(fresh.network.projection[0].weight, lender.projection[0].weight)
    assert torch.cosine_similarity(fresh.network.head.weight, lender.head.weight).mean() < 0.2


@pytest.mark.parametrize("kind", ["line", "spell", "phoc", "paragraph", "scan", "finder", "survey"])
def test_a_shipped_checkpoint_is_trained_further_and_exported(root, tmp_path, prepared_set, kind):
    shipped = root / f"models/checkpoints/{kind}.safetensors"
    further = train(kind, tmp_path, prepared_set, 2, "--start", shipped)
    assert further.seconds == pytest.approx(load_checkpoint(shipped).seconds + 2)
    assert not same_weights(further, load_checkpoint(shipped))

    package = tmp_path / "package"
    assert (
        main(["export", str(tmp_path / "weights.safetensors"), "--out", str(package), "--sets", str(prepared_set)]) == 0
    )

    manifest = json.loads((package / "model.json").read_text("utf-8"))
    assert (manifest["formatVersion"], manifest["kind"], manifest["training"]["data"]) == (1, kind, ["notes"])
    for name, graph in manifest["graphs"].items():
        assert hashlib.sha256((package / graph["file"]).read_bytes()).hexdigest() == graph["sha256"]
        first = onnxruntime.InferenceSession(package / graph["file"]).get_inputs()[0].name
        assert (first == "image") == (name in ("float", "int8"))


@pytest.mark.parametrize("kind", ["line", "spell", "phoc"])
def test_an_alphabet_grows_and_what_was_learnt_stays(root, renderer, kind):
    path = root / f"models/checkpoints/{kind}.safetensors"
    shipped = load_checkpoint(path)
    options = Namespace(language=None, only_encoder=False, channels=None, hidden=None)
    grown = KINDS[kind].starting_point(options, shipped, Alphabet(shipped.alphabet).grown(["ſ ж"]))
    assert grown.alphabet == shipped.alphabet + "ſж"

    rng = np.random.default_rng(0)
    strip = torch.from_numpy(warp(renderer.strip(rng)[0], rng, 0))[None, None]

    @torch.no_grad()
    def reading(network):
        if kind == "spell":
            return network.greedy(strip)
        return (network(strip)[0] if kind == "phoc" else network(strip)).argmax(-1).tolist()

    assert reading(grown.network.eval()) == reading(shipped.network)


@pytest.mark.parametrize(
    "options",
    [
        "--attention content --smooth-attention --label-smoothing 0 --multinomial 0.5",
        "--fusion shallow",
        "--fusion deep",
        "--fusion candidate",
    ],
)
def test_each_kind_of_speller_trains_on_a_frozen_encoder(root, tmp_path, prepared_set, options):
    text = root / "samples/synthetic-note.gt.txt"
    assert (
        main(["train", "language", "--run", str(tmp_path), "--minutes", "0.01", "--text", str(text), "--threads", "1"])
        == 0
    )
    line = root / "models/checkpoints/line.safetensors"
    more = ["--start", line, "--language", tmp_path / "weights.safetensors", *options.split()]

    trained = train("spell", tmp_path / "spell", prepared_set, 2, *more).network

    lent = load_checkpoint(line).network.encoder.state_dict()
    assert all(
        torch.equal(weight, lent[name])
        for name, weight in trained.encoder.state_dict().items()
        if weight.is_floating_point()
    )
    assert all(weight.isfinite().all() for weight in trained.parameters())
    assert (trained.language is None) == ("--fusion" not in options)


def test_the_papers_encoder_is_exported_as_a_line_model_and_lent_to_a_scan(tmp_path, prepared_set):
    encoder = train("mdlstm", tmp_path, prepared_set, 1)
    weights, package = tmp_path / "weights.safetensors", tmp_path / "package"
    assert main(["export", str(weights), "--out", str(package), "--sets", str(prepared_set)]) == 0
    assert json.loads((package / "model.json").read_text("utf-8"))["kind"] == "line"
    strip = torch.rand(1, 1, 40, 71)
    output = onnxruntime.InferenceSession(package / "float.onnx").run(None, {"image": strip.numpy()})[0]
    np.testing.assert_allclose(output, encoder.network(strip).detach(), atol=1e-3)

    scan = train("scan", tmp_path / "scan", prepared_set, 2, "--start", weights, "--guided", 0).network
    assert torch.equal(scan.reader.head.weight, encoder.network.head.weight)
    assert scan.attention.mdlstm.weight.isfinite().all()


def test_a_paragraph_model_begins_with_all_of_a_line_model(root, tmp_path, prepared_set):
    shipped = root / "models/checkpoints/line.safetensors"
    fresh = train("paragraph", tmp_path, prepared_set, 2, "--start", shipped, "--encoder", "frozen")
    weights = fresh.network.state_dict()
    lent = load_checkpoint(shipped).network.named_parameters()
    assert fresh.seconds == 2
    assert all(torch.equal(weights[name], weight) for name, weight in lent)


@pytest.mark.parametrize(("kind", "own_part"), [("spell", "decoder"), ("phoc", "reader"), ("paragraph", "context")])
def test_a_model_takes_the_encoder_of_another_line_model_and_keeps_its_own_parts(root, kind, own_part):
    shipped = load_checkpoint(root / f"models/checkpoints/{kind}.safetensors").network
    own = {name: weight.clone() for name, weight in getattr(shipped, own_part).state_dict().items()}
    line = load_checkpoint(root / "models/checkpoints/line.safetensors").network
    torch.manual_seed(0)
    for weight in line.parameters():
        weight.data += 0.01 * torch.randn_like(weight)
    strip = torch.rand(1, 1, 40, 64)
    encoded = line.features(strip) if kind == "paragraph" else line.encode(line.features(strip))[0]
    assert not torch.allclose(shipped.features(strip), encoded, atol=0.01)

    renewed = KINDS[kind].with_encoder_of(line, shipped).eval()

    torch.testing.assert_close(renewed.features(strip), encoded)
    torch.testing.assert_close(dict(getattr(renewed, own_part).state_dict()), own)
    if kind == "paragraph":
        assert torch.equal(renewed.head.weight, line.head.weight)


@pytest.mark.parametrize("kind", ["spell", "phoc"])
def test_a_recurrent_encoder_gives_the_line_models_states_and_stays_frozen(root, tmp_path, prepared_set, kind):
    path = root / "models/checkpoints/line.safetensors"
    line = load_checkpoint(path).network
    strip = torch.rand(1, 1, 40, 64, generator=torch.Generator().manual_seed(0))

    trained = train(kind, tmp_path, prepared_set, 1, "--start", path, "--encoder-from", path, "--recurrent-encoder")

    torch.testing.assert_close(trained.network.features(strip), line.encode(line.features(strip))[0])
    assert KINDS[kind].package_spec(trained)["unit"] == "line"
