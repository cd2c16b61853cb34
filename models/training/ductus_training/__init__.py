"""Trains the networks of Ductus and exports them as model packages."""

import os

# Set before ONNX Runtime loads: some of its Python wheels report usage unless told not to.
os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")
