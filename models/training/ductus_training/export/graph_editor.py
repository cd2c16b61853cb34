"""Inserts nodes into an ONNX graph, and drops those that are no longer needed."""

from typing import Any

import numpy as np
import onnx
from onnx import NodeProto, helper, numpy_helper

CHANNELS_LAST = [0, 2, 3, 1]
CHANNELS_FIRST = [0, 3, 1, 2]


def attribute(node: NodeProto, name: str) -> Any:
    return next((helper.get_attribute_value(given) for given in node.attribute if given.name == name), None)


class GraphEditor:
    def __init__(self, graph: onnx.GraphProto) -> None:
        self.graph = graph
        self.nodes: list[NodeProto] = list(graph.node)
        self._stored = {tensor.name: tensor for tensor in graph.initializer}
        self._names = 0

    def source(self, value: str) -> NodeProto:
        return next(node for node in self.nodes if value in node.output)

    def users(self, value: str) -> list[NodeProto]:
        return [node for node in self.nodes if value in node.input]

    def is_quantised(self, value: str) -> bool:
        return any(value in node.output and node.op_type == "DequantizeLinear" for node in self.nodes)

    def is_stored(self, value: str) -> bool:
        return value in self._stored

    def array(self, name: str) -> np.ndarray:
        """The value of a stored tensor or of a `Constant` node."""
        return numpy_helper.to_array(self._stored[name] if self.is_stored(name) else self.source(name).attribute[0].t)

    def replace(self, name: str, array: np.ndarray) -> None:
        self._stored[name].CopyFrom(numpy_helper.from_array(array, name))

    def add(self, before: NodeProto, operator: str, *inputs: str | np.ndarray | list[int], **attributes: object) -> str:
        """Inserts a node and returns its output's name. An input that is no name is a constant."""
        names = [given if isinstance(given, str) else self._constant(given) for given in inputs]
        output = self._name()
        node = helper.make_node(operator, names, [output], output)
        node.attribute.extend(helper.make_attribute(key, value) for key, value in attributes.items())
        self.nodes.insert(self.nodes.index(before), node)
        return output

    def finish(self) -> None:
        """Removes the nodes and tensors that the outputs do not need."""
        needed = {output.name for output in self.graph.output}
        kept: list[NodeProto] = []
        for node in reversed(self.nodes):
            if needed.intersection(node.output):
                kept.insert(0, node)
                needed.update(node.input)
        stored = [tensor for tensor in self.graph.initializer if tensor.name in needed]
        for field in ("node", "initializer", "value_info"):
            self.graph.ClearField(field)
        self.graph.node.extend(kept)
        self.graph.initializer.extend(stored)

    def _constant(self, values: np.ndarray | list[int]) -> str:
        name = self._name()
        self.graph.initializer.append(numpy_helper.from_array(np.asarray(values), name))
        return name

    def _name(self) -> str:
        self._names += 1
        return f"rewritten/{self._names}"
