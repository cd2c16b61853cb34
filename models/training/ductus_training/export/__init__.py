"""Writes a checkpoint as a model package of ONNX graphs."""
