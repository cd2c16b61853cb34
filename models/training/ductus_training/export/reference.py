"""Records an input and PyTorch's output for it, against which the Java tests hold ONNX Runtime."""

import base64
import json
from collections.abc import Callable
from pathlib import Path

import numpy as np
import torch

from ductus_training.data.geometry import Ink


@torch.no_grad()
def write_reference(network: Callable[[torch.Tensor], torch.Tensor], image: Ink, path: Path) -> None:
    pixels = np.round(image * 255).astype(np.uint8)
    output = network(torch.from_numpy(pixels[None, None] / np.float32(255))).numpy()
    reference = {
        "rows": pixels.shape[0],
        "columns": pixels.shape[1],
        "input": base64.b64encode(pixels.tobytes()).decode(),
        "output": base64.b64encode(output.astype("<f4").tobytes()).decode(),
    }
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(reference, indent=2) + "\n", "utf-8")
