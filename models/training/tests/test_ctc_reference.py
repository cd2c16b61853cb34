import json
from pathlib import Path

import pytest
import torch

REFERENCE = Path(__file__).parents[2] / "src/test/resources/dev/ductus/models/ctc-reference.json"


def test_the_reference_for_javas_ctc_gradient_is_pytorchs():
    reference = json.loads(REFERENCE.read_text())
    logits = torch.tensor(reference["logProbabilities"], dtype=torch.float64).view(-1, 3).requires_grad_()
    labels = torch.tensor(["-ab".index(letter) for letter in reference["text"]])

    loss = torch.nn.functional.ctc_loss(logits.log_softmax(-1), labels, (len(logits),), (len(labels),), reduction="sum")
    loss.backward()

    assert loss.item() == pytest.approx(reference["loss"], abs=1e-4)
    assert logits.grad.flatten().tolist() == pytest.approx(reference["gradient"], abs=1e-5)
