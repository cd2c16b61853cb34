package dev.ductus.engine.adaptation;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Edits the end of a line recogniser's ONNX graph. Messages are read by their field numbers in onnx.proto. */
final class LineGraph {
    private static final int MODEL_GRAPH = 7;
    private static final int GRAPH_NODE = 1;
    private static final int GRAPH_INITIALIZER = 5;
    private static final int GRAPH_OUTPUT = 12;
    private static final int NODE_INPUT = 1;
    private static final int NODE_OUTPUT = 2;
    private static final int NODE_OPERATOR = 4;
    private static final int VALUE_NAME = 1;
    private static final int TENSOR_DIMENSIONS = 1;
    private static final int TENSOR_TYPE = 2;
    private static final int TENSOR_NAME = 8;
    private static final int TENSOR_DATA = 9;
    private static final int FLOAT = 1;

    private final UnknownFieldSet model;
    private final UnknownFieldSet graph;
    private final List<UnknownFieldSet> nodes = new ArrayList<>();
    private final List<ByteString> tensors = new ArrayList<>();

    /** The node that turns the logits into the graph's first output. */
    private final UnknownFieldSet softmax;

    /** The name of the last layer's input. */
    private final String features;

    LineGraph(byte[] onnx) throws IOException {
        model = UnknownFieldSet.parseFrom(onnx);
        graph = UnknownFieldSet.parseFrom(
                model.getField(MODEL_GRAPH).getLengthDelimitedList().get(0));
        for (ByteString node : graph.getField(GRAPH_NODE).getLengthDelimitedList()) {
            nodes.add(UnknownFieldSet.parseFrom(node));
        }
        UnknownFieldSet output = UnknownFieldSet.parseFrom(
                graph.getField(GRAPH_OUTPUT).getLengthDelimitedList().get(0));
        softmax = source(texts(output, VALUE_NAME).get(0))
                .filter(node -> is(node, "LogSoftmax"))
                .orElseThrow(LineGraph::unknownEnd);
        UnknownFieldSet node = softmax;
        while (!is(node, "MatMul") && !is(node, "DynamicQuantizeLinear")) {
            node = texts(node, NODE_INPUT).stream()
                    .flatMap(input -> source(input).stream())
                    .findFirst()
                    .orElseThrow(LineGraph::unknownEnd);
        }
        features = texts(node, NODE_INPUT).get(0);
    }

    /** The graph with the last layer's input, [batch, frames, features], as its last output. */
    byte[] withFeatures() {
        return withGraph(graph.toBuilder()
                .mergeLengthDelimitedField(
                        GRAPH_OUTPUT, message(VALUE_NAME, features).build().toByteString()));
    }

    /** The graph with an adapter's corrections added to its logits. An instance can do this once. */
    byte[] with(Adapter adapter) {
        int place = nodes.indexOf(softmax);
        List<UnknownFieldSet> later = new ArrayList<>(nodes.subList(place + 1, nodes.size()));
        nodes.subList(place, nodes.size()).clear();
        String logits = add("Add", texts(softmax, NODE_INPUT).get(0), layer(features, adapter.direct()));
        logits = add("Add", logits, layer(add("Relu", layer(features, adapter.hidden())), adapter.output()));
        nodes.add(softmax.toBuilder()
                .clearField(NODE_INPUT)
                .mergeLengthDelimitedField(NODE_INPUT, ByteString.copyFromUtf8(logits))
                .build());
        nodes.addAll(later);
        UnknownFieldSet.Builder edited = graph.toBuilder().clearField(GRAPH_NODE);
        nodes.forEach(node -> edited.mergeLengthDelimitedField(GRAPH_NODE, node.toByteString()));
        tensors.forEach(tensor -> edited.mergeLengthDelimitedField(GRAPH_INITIALIZER, tensor));
        return withGraph(edited);
    }

    private String layer(String input, DenseLayer layer) {
        return add(
                "Add",
                add("MatMul", input, tensor(layer.weights(), layer.inputs(), layer.outputs())),
                tensor(new float[][] {layer.bias()}, layer.outputs()));
    }

    private String add(String operator, String... inputs) {
        String output = "adapter/value" + nodes.size();
        UnknownFieldSet.Builder node = message(NODE_OPERATOR, operator)
                .mergeLengthDelimitedField(NODE_OUTPUT, ByteString.copyFromUtf8(output));
        Stream.of(inputs).forEach(input -> node.mergeLengthDelimitedField(NODE_INPUT, ByteString.copyFromUtf8(input)));
        nodes.add(node.build());
        return output;
    }

    private String tensor(float[][] rows, int... dimensions) {
        String name = "adapter/weights" + nodes.size() + "." + tensors.size();
        ByteBuffer data =
                ByteBuffer.allocate(Float.BYTES * rows.length * rows[0].length).order(ByteOrder.LITTLE_ENDIAN);
        FloatBuffer values = data.asFloatBuffer();
        Stream.of(rows).forEach(values::put);
        UnknownFieldSet.Builder tensor = message(TENSOR_NAME, name)
                .mergeVarintField(TENSOR_TYPE, FLOAT)
                .mergeLengthDelimitedField(TENSOR_DATA, ByteString.copyFrom(data));
        IntStream.of(dimensions).forEach(length -> tensor.mergeVarintField(TENSOR_DIMENSIONS, length));
        tensors.add(tensor.build().toByteString());
        return name;
    }

    private byte[] withGraph(UnknownFieldSet.Builder edited) {
        return model.toBuilder()
                .clearField(MODEL_GRAPH)
                .mergeLengthDelimitedField(MODEL_GRAPH, edited.build().toByteString())
                .build()
                .toByteArray();
    }

    /** The node that computes a value; empty for a stored tensor. */
    private Optional<UnknownFieldSet> source(String value) {
        return nodes.stream()
                .filter(node -> texts(node, NODE_OUTPUT).contains(value))
                .findFirst();
    }

    private static boolean is(UnknownFieldSet node, String operator) {
        return texts(node, NODE_OPERATOR).contains(operator);
    }

    private static List<String> texts(UnknownFieldSet message, int field) {
        return message.getField(field).getLengthDelimitedList().stream()
                .map(ByteString::toStringUtf8)
                .toList();
    }

    private static UnknownFieldSet.Builder message(int field, String text) {
        return UnknownFieldSet.newBuilder().mergeLengthDelimitedField(field, ByteString.copyFromUtf8(text));
    }

    private static IOException unknownEnd() {
        return new IOException("its graph does not end in a linear layer and a softmax, so it cannot be adapted");
    }
}
