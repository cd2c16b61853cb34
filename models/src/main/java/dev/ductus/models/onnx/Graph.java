package dev.ductus.models.onnx;

import static dev.ductus.models.onnx.Messages.message;
import static dev.ductus.models.onnx.Messages.with;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** An ONNX graph that is being built or edited. A value of the graph is known by its name. */
public final class Graph {
    private static final int IR_VERSION = 11;
    private static final int OPSET = 23;

    private static final int MODEL_IR_VERSION = 1;
    private static final int MODEL_GRAPH = 7;
    private static final int MODEL_OPSET = 8;
    private static final int OPSET_DOMAIN = 1;
    private static final int OPSET_VERSION = 2;
    private static final int GRAPH_NODE = 1;
    private static final int GRAPH_NAME = 2;
    private static final int GRAPH_INITIALIZER = 5;
    private static final int GRAPH_INPUT = 11;
    private static final int GRAPH_OUTPUT = 12;
    private static final int VALUE_NAME = 1;
    private static final int VALUE_TYPE = 2;
    private static final int TYPE_TENSOR = 1;
    private static final int TENSOR_TYPE_ELEMENT = 1;
    private static final int TENSOR_DIMENSIONS = 1;
    private static final int TENSOR_ELEMENT = 2;
    private static final int TENSOR_NAME = 8;
    private static final int TENSOR_DATA = 9;
    private static final int TENSOR_EXTERNAL_DATA = 13;
    private static final int TENSOR_LOCATION = 14;
    private static final int LOCATION_EXTERNAL = 1;
    private static final int ENTRY_KEY = 1;
    private static final int ENTRY_VALUE = 2;

    private final UnknownFieldSet model;
    private final UnknownFieldSet.Builder graph;
    private final List<Node> nodes = new ArrayList<>();

    /** Begins the name of each new value, so that no name of an edited graph is taken twice. */
    private final String prefix;

    private int values;

    private Graph(UnknownFieldSet model, UnknownFieldSet graph) throws IOException {
        this.model = model;
        this.graph = graph.toBuilder().clearField(GRAPH_NODE);
        for (ByteString node : graph.getField(GRAPH_NODE).getLengthDelimitedList()) {
            nodes.add(new Node(UnknownFieldSet.parseFrom(node)));
        }
        prefix = "added" + nodes.size() + "/";
    }

    public static Graph empty(String name) throws IOException {
        UnknownFieldSet.Builder model = with(UnknownFieldSet.newBuilder(), MODEL_IR_VERSION, IR_VERSION);
        with(model, MODEL_OPSET, with(message(OPSET_DOMAIN, ""), OPSET_VERSION, OPSET));
        with(model, MODEL_OPSET, with(message(OPSET_DOMAIN, Node.ONNX_RUNTIME_DOMAIN), OPSET_VERSION, 1));
        return new Graph(model.build(), message(GRAPH_NAME, name).build());
    }

    public static Graph parse(byte[] onnx) throws IOException {
        UnknownFieldSet model = UnknownFieldSet.parseFrom(onnx);
        return new Graph(model, first(model, MODEL_GRAPH));
    }

    /** Declares an input of any shape, and returns its name. */
    public String input(String name, ElementType type) {
        UnknownFieldSet.Builder tensor = with(UnknownFieldSet.newBuilder(), TENSOR_TYPE_ELEMENT, type.code);
        with(graph, GRAPH_INPUT, with(message(VALUE_NAME, name), VALUE_TYPE, message(TYPE_TENSOR, tensor)));
        return name;
    }

    /** Makes a value the graph's last output. */
    public void output(String value) {
        with(graph, GRAPH_OUTPUT, message(VALUE_NAME, value));
    }

    public String firstOutput() throws IOException {
        return Messages.texts(first(graph.build(), GRAPH_OUTPUT), VALUE_NAME).get(0);
    }

    /** Applies a standard operator with no attributes, and returns its result. */
    public String add(String operator, String... inputs) {
        return add(Node.of(operator), inputs);
    }

    public String add(Node operator, String... inputs) {
        return add(operator, 1, inputs).get(0);
    }

    /** Applies an operator that has several results. */
    public List<String> add(Node operator, int results, String... inputs) {
        List<String> outputs = Stream.generate(this::newName).limit(results).toList();
        append(operator.withInputs(List.of(inputs)).withOutputs(outputs));
        return outputs;
    }

    public void append(Node node) {
        nodes.add(node);
    }

    /** Takes a node and all that follow it out of the graph, and returns those that followed. */
    public List<Node> removeFrom(Node node) {
        List<Node> removed = nodes.subList(nodes.indexOf(node), nodes.size());
        List<Node> following = List.copyOf(removed.subList(1, removed.size()));
        removed.clear();
        return following;
    }

    /** The node that computes a value; empty for an input or a stored tensor. */
    public Optional<Node> source(String value) {
        return nodes.stream().filter(node -> node.outputs().contains(value)).findFirst();
    }

    /** Stores a tensor of floats in the graph. With no shape it is a scalar. */
    public String floats(float[] numbers, long... shape) {
        ByteBuffer data = ByteBuffer.allocate(Float.BYTES * numbers.length).order(ByteOrder.LITTLE_ENDIAN);
        data.asFloatBuffer().put(numbers);
        return stored(ElementType.FLOAT, data.array(), shape);
    }

    /** Stores a vector of whole numbers, such as a shape. */
    public String longs(long... numbers) {
        ByteBuffer data = ByteBuffer.allocate(Long.BYTES * numbers.length).order(ByteOrder.LITTLE_ENDIAN);
        data.asLongBuffer().put(numbers);
        return stored(ElementType.INT64, data.array(), numbers.length);
    }

    public String stored(ElementType type, byte[] data, long... shape) {
        return tensor(
                UnknownFieldSet.newBuilder().mergeLengthDelimitedField(TENSOR_DATA, ByteString.copyFrom(data)),
                type,
                shape);
    }

    /** Declares a tensor whose numbers are given to ONNX Runtime beside the graph, under the returned name. */
    public String external(ElementType type, long... shape) {
        UnknownFieldSet.Builder place = with(message(ENTRY_KEY, "location"), ENTRY_VALUE, "memory");
        return tensor(with(message(TENSOR_EXTERNAL_DATA, place), TENSOR_LOCATION, LOCATION_EXTERNAL), type, shape);
    }

    public byte[] toBytes() {
        UnknownFieldSet.Builder whole = graph.build().toBuilder();
        nodes.forEach(node -> whole.mergeLengthDelimitedField(GRAPH_NODE, node.message.toByteString()));
        return with(model.toBuilder().clearField(MODEL_GRAPH), MODEL_GRAPH, whole)
                .build()
                .toByteArray();
    }

    private String tensor(UnknownFieldSet.Builder data, ElementType type, long[] shape) {
        String name = newName();
        for (long length : shape) {
            with(data, TENSOR_DIMENSIONS, length);
        }
        with(graph, GRAPH_INITIALIZER, with(with(data, TENSOR_ELEMENT, type.code), TENSOR_NAME, name));
        return name;
    }

    private String newName() {
        return prefix + values++;
    }

    private static UnknownFieldSet first(UnknownFieldSet message, int field) throws IOException {
        return UnknownFieldSet.parseFrom(
                message.getField(field).getLengthDelimitedList().get(0));
    }
}
