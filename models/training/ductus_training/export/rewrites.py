"""Rewrites the parts of an int8 graph that ONNX Runtime's CPU kernels are slow at.

The values stay the same, but for the right edge of an image whose width is no multiple of four, which gains paper.
Those kernels keep a pixel's channels side by side, so the transposes written here cancel out as the graph loads.
"""

import numpy as np
import onnx
from onnx import NodeProto, helper

from .edge_rows import fixed_rows, split_edge_rows
from .graph_editor import CHANNELS_FIRST, CHANNELS_LAST, GraphEditor, attribute

_FOLD = 4
"""The pixels of a row that become one pixel's channels. The quick convolution takes four channels at a time."""


def rewrite(model: onnx.ModelProto) -> None:
    """Rewrites a graph whose convolutions have been quantised. A graph with a `Scan` is left as it is."""
    editor = GraphEditor(model.graph)
    if any(node.op_type == "Scan" for node in editor.nodes):
        return
    rows = fixed_rows(model)
    for node in list(editor.nodes):
        if node.op_type == "LayerNormalization":
            _normalise_by_instance(editor, node)
        elif node.op_type == "Resize" and editor.is_quantised(node.input[0]) and _doubles(editor, node):
            _double_by_copying(editor, node)
        elif node.op_type == "Conv" and editor.is_quantised(node.input[0]):
            if editor.is_stored(node.input[1]):
                _multiply_instead(editor, node)
            elif attribute(node, "kernel_shape") == [5, 5] and attribute(node, "strides") == [2, 2]:
                _fold_stem(editor, node)
            elif node.input[0] in rows:
                split_edge_rows(editor, node, rows[node.input[0]])
    editor.finish()


def _doubles(editor: GraphEditor, resize: NodeProto) -> bool:
    return bool(attribute(resize, "mode") == b"nearest" and editor.array(resize.input[2]).tolist() == [1, 1, 2, 2])


def _fold_stem(editor: GraphEditor, stem: NodeProto) -> None:
    """Makes the first convolution (5 x 5, stride 2) take four pixels at once and give two."""
    image, weights = editor.source(stem.input[0]), editor.source(stem.input[1])
    kernel = editor.array(weights.input[0])
    if kernel.shape[1] != 1:
        return
    wide = np.stack([np.pad(kernel[:, 0], ((0, 0), (0, 0), (left, 7 - left))) for left in (2, 4)])
    editor.replace(weights.input[0], wide.reshape(-1, 5, 3, _FOLD).transpose(0, 3, 1, 2).copy())
    biases = [name for bias in stem.input[2:] for name in editor.source(bias).input]
    for name in (*weights.input[1:], *biases):
        editor.replace(name, np.tile(editor.array(name), 2))
    stem.ClearField("attribute")
    stem.attribute.extend([helper.make_attribute("pads", [2, 1, 2, 1]), helper.make_attribute("strides", [2, 1])])

    shape = editor.add(image, "Shape", image.input[0])
    lacking = editor.add(image, "Mod", editor.add(image, "Neg", shape), [1, 1, 1, _FOLD])
    pads = editor.add(image, "Concat", [0, 0, 0, 0], lacking, axis=0)
    padded = editor.add(image, "Pad", image.input[0], pads, image.input[2])
    image.input[0] = _regroup(editor, image, padded, _FOLD)
    (quantise,) = editor.users(stem.output[0])
    results = editor.users(quantise.output[0])
    unfolded = _regroup(editor, results[0], quantise.output[0], len(kernel))
    for result in results:
        result.input[0] = unfolded


def _regroup(editor: GraphEditor, before: NodeProto, value: str, channels: int) -> str:
    """Reshapes each row's bytes into pixels of another number of channels."""
    pixels = editor.add(before, "Transpose", value, perm=CHANNELS_LAST)
    regrouped = editor.add(before, "Reshape", pixels, [0, 0, -1, channels])
    return editor.add(before, "Transpose", regrouped, perm=CHANNELS_FIRST)


def _double_by_copying(editor: GraphEditor, resize: NodeProto) -> None:
    """Doubles the size by copying whole pixels and rows, where `Resize` goes a byte at a time."""
    pixels = editor.add(resize, "Transpose", editor.source(resize.input[0]).input[0], perm=CHANNELS_LAST)
    rows = editor.add(resize, "Reshape", editor.add(resize, "Concat", pixels, pixels, axis=3), [0, 0, -1])
    shape = editor.add(resize, "Mul", editor.add(resize, "Shape", pixels), [1, 2, 2, 1])
    doubled = editor.add(resize, "Reshape", editor.add(resize, "Concat", rows, rows, axis=2), shape)
    (quantise,) = editor.users(resize.output[0])
    for result in editor.users(quantise.output[0]):
        result.input[0] = editor.add(resize, "Transpose", doubled, perm=CHANNELS_FIRST)


def _multiply_instead(editor: GraphEditor, head: NodeProto) -> None:
    """A 1 x 1 convolution that stays in float becomes a product of matrices, which spares three reorderings."""
    weights, features = editor.array(head.input[1]), editor.source(head.input[0])
    outputs, inputs = weights.shape[:2]
    if weights.shape[2:] != (1, 1) or len(head.input) < 3:
        return
    pixels = editor.add(head, "Transpose", features.input[0], perm=CHANNELS_LAST)
    rows = editor.add(head, "DequantizeLinear", editor.add(head, "Reshape", pixels, [-1, inputs]), *features.input[1:])
    planes = editor.add(head, "Gemm", weights[:, :, 0, 0], rows, editor.array(head.input[2])[:, None], transB=1)
    shape = editor.add(head, "Concat", [outputs], editor.add(head, "Shape", pixels, end=3), axis=0)
    maps = editor.add(head, "Reshape", planes, shape)
    head.CopyFrom(helper.make_node("Transpose", [maps], [head.output[0]], head.name, perm=[1, 0, 2, 3]))


def _normalise_by_instance(editor: GraphEditor, norm: NodeProto) -> None:
    """Replaces `LayerNormalization`, which is not vectorised, with `InstanceNormalization`, which is."""
    scale, bias = norm.input[1:]
    epsilon = attribute(norm, "epsilon") or 1e-5
    frames = editor.add(norm, "Reshape", norm.input[0], [-1, 1, len(editor.array(scale))])
    one = np.ones(1, np.float32)
    standard = editor.add(norm, "InstanceNormalization", frames, one, 0 * one, epsilon=epsilon)
    shaped = editor.add(norm, "Reshape", standard, editor.add(norm, "Shape", norm.input[0]))
    norm.CopyFrom(helper.make_node("Add", [editor.add(norm, "Mul", shaped, scale), bias], [norm.output[0]], norm.name))
