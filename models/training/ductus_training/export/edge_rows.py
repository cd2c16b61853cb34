"""Spares a convolution over a few rows its products with the padding, which are 2 in 9 where there are three rows."""

import onnx
from onnx import NodeProto

from .graph_editor import CHANNELS_FIRST, CHANNELS_LAST, GraphEditor, attribute

_MAX_ROWS = 5
"""With ten rows, the padding is only 1 in 15 of the products."""


def fixed_rows(model: onnx.ModelProto) -> dict[str, int]:
    """The rows of each value [batch, channels, rows, columns] whose rows do not vary."""
    values = onnx.shape_inference.infer_shapes(model).graph.value_info
    shapes = {value.name: value.type.tensor_type.shape.dim for value in values}
    return {name: shape[2].dim_value for name, shape in shapes.items() if len(shape) == 4 and shape[2].dim_value}


def split_edge_rows(editor: GraphEditor, convolution: NodeProto, rows: int) -> None:
    """Gives the first and last row of a quantised 3 x 3 convolution's output to convolutions of two rows."""
    stride, across = attribute(convolution, "strides")
    plain = attribute(convolution, "kernel_shape") == [3, 3] and attribute(convolution, "pads") == [1, 1, 1, 1]
    if not plain or not 2 * stride < rows <= _MAX_ROWS or (rows - 1) % stride:
        return
    features, weights = (editor.source(name) for name in convolution.input[:2])
    (quantise,) = editor.users(convolution.output[0])

    def add(operator: str, *inputs: str | list[int], **attributes: object) -> str:
        return editor.add(convolution, operator, *inputs, **attributes)

    pixels = add("Transpose", features.input[0], perm=CHANNELS_LAST)

    def part(top: int, bottom: int, kernel_top: int, kernel_bottom: int) -> str:
        band = add("Transpose", add("Slice", pixels, [top], [bottom], [1]), perm=CHANNELS_FIRST)
        # ONNX Runtime slices the weights as it loads, so the file holds them once.
        kernel = add("Slice", weights.input[0], [kernel_top], [kernel_bottom], [2])
        result = add(
            "Conv",
            add("DequantizeLinear", band, *features.input[1:]),
            add("DequantizeLinear", kernel, *weights.input[1:], axis=0),
            *(add("DequantizeLinear", *editor.source(bias).input, axis=0) for bias in convolution.input[2:]),
            pads=[0, 1, 0, 1],
            strides=[stride, across],
        )
        return add("Transpose", add("QuantizeLinear", result, *quantise.input[1:]), perm=CHANNELS_LAST)

    parts = part(0, 2, 1, 3), part(stride - 1, rows - stride + 1, 0, 3), part(rows - 2, rows, 0, 2)
    joined = add("Transpose", add("Concat", *parts, axis=1), perm=CHANNELS_FIRST)
    for user in editor.users(quantise.output[0]):
        user.input[0] = joined
