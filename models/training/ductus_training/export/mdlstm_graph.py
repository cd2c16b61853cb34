"""Writes an MDLSTM's loop over diagonals in ONNX's own operators, for a map of any size."""

import onnx
from onnx import compose, parser

from ductus_training.networks.mdlstm import SCAN_OPERATOR

_LOOP = """
loop (float[] diagonals, float[] weights, float[] zeros, int64 batch) => (float[] outputs) {
    unit = Constant <value_ints = [0, 0, 1, 0, 0, -1]> ()
    shift = Mul (unit, batch)
    last_output, last_state, outputs = Scan <
        num_scan_inputs = 1, scan_input_axes = [2], scan_output_axes = [2],
        body = diagonal (float[] output, float[] state, float[] inputs)
                => (float[] next_output, float[] next_state, float[] shown) {
            output_beside = Pad (output, shift)
            state_beside = Pad (state, shift)
            joined = Concat <axis = 1> (inputs, output, output_beside)
            sums = MatMul (weights, joined)
            value_sum, admit_sum, keep_sum, show_sum, mix_sum = Split <axis = 1> (sums)
            value = Tanh (value_sum)
            admit = Sigmoid (admit_sum)
            keep = Sigmoid (keep_sum)
            show = Sigmoid (show_sum)
            mix = Sigmoid (mix_sum)
            difference = Sub (state_beside, state)
            part = Mul (mix, difference)
            mixed = Add (state, part)
            kept = Mul (keep, mixed)
            admitted = Mul (admit, value)
            next_state = Add (kept, admitted)
            squashed = Tanh (next_state)
            next_output = Mul (show, squashed)
            shown = Identity (next_output)
        }
    > (zeros, zeros, diagonals)
}
"""


def write_out_loops(model: onnx.ModelProto) -> None:
    """Replaces each stand-in that the export of an `Mdlstm` has left."""
    domain, operator = SCAN_OPERATOR.split("::")
    nodes: list[onnx.NodeProto] = []
    for node in model.graph.node:
        nodes += _loop(node) if (node.domain, node.op_type) == (domain, operator) else [node]
    standard = [opset for opset in model.opset_import if opset.domain != domain]
    del model.graph.node[:], model.opset_import[:]
    model.graph.node.extend(nodes)
    model.opset_import.extend(standard)


def _loop(stand_in: onnx.NodeProto) -> list[onnx.NodeProto]:
    loop = compose.add_prefix_graph(parser.parse_graph(_LOOP), f"{stand_in.name}/")
    given = zip(stand_in.input, (value.name for value in loop.input), strict=True)
    joints = [*given, (loop.output[0].name, stand_in.output[0])]
    *before, after = (onnx.helper.make_node("Identity", [source], [target]) for source, target in joints)
    return [*before, *loop.node, after]
