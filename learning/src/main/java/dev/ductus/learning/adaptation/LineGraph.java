package dev.ductus.learning.adaptation;

import dev.ductus.models.onnx.Graph;
import dev.ductus.models.onnx.Node;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.stream.Stream;

/** Edits the end of a line recogniser's ONNX graph. An instance makes one edit. */
final class LineGraph {
    private final Graph graph;

    /** The node that turns the logits into the graph's first output. */
    private final Node softmax;

    /** The name of the last layer's input. */
    private final String features;

    LineGraph(byte[] onnx) throws IOException {
        graph = Graph.parse(onnx);
        softmax = graph.source(graph.firstOutput())
                .filter(node -> node.is("LogSoftmax"))
                .orElseThrow(LineGraph::unknownEnd);
        Node node = softmax;
        while (!node.is("MatMul") && !node.is("DynamicQuantizeLinear")) {
            node = node.inputs().stream()
                    .flatMap(input -> graph.source(input).stream())
                    .findFirst()
                    .orElseThrow(LineGraph::unknownEnd);
        }
        features = node.inputs().get(0);
    }

    /** The graph with the last layer's input, [batch, frames, features], as its last output. */
    byte[] withFeatures() {
        graph.output(features);
        return graph.toBytes();
    }

    /** The graph with an adapter's corrections added to its logits. */
    byte[] with(Adapter adapter) {
        List<Node> later = graph.removeFrom(softmax);
        String logits = graph.add("Add", softmax.inputs().get(0), layer(features, adapter.direct()));
        String hidden = graph.add("Relu", layer(features, adapter.hidden()));
        graph.append(softmax.withInputs(List.of(graph.add("Add", logits, layer(hidden, adapter.output())))));
        later.forEach(graph::append);
        return graph.toBytes();
    }

    private String layer(String input, DenseLayer layer) {
        FloatBuffer weights = FloatBuffer.allocate(layer.inputs() * layer.outputs());
        Stream.of(layer.weights()).forEach(weights::put);
        return graph.add(
                "Add",
                graph.add("MatMul", input, graph.floats(weights.array(), layer.inputs(), layer.outputs())),
                graph.floats(layer.bias(), layer.outputs()));
    }

    private static IOException unknownEnd() {
        return new IOException("its graph does not end in a linear layer and a softmax, so it cannot be adapted");
    }
}
