package dev.ductus.models.onnx;

import com.google.protobuf.UnknownFieldSet;
import java.util.List;

/** An operator of a graph with its attributes, inputs and outputs. It is immutable. */
public final class Node {
    static final String ONNX_RUNTIME_DOMAIN = "com.microsoft";

    private static final int INPUT = 1;
    private static final int OUTPUT = 2;
    private static final int OPERATOR = 4;
    private static final int ATTRIBUTE = 5;
    private static final int DOMAIN = 7;
    private static final int ATTRIBUTE_NAME = 1;
    private static final int ATTRIBUTE_FLOAT = 2;
    private static final int ATTRIBUTE_INT = 3;
    private static final int ATTRIBUTE_INTS = 8;
    private static final int ATTRIBUTE_TYPE = 20;
    private static final int TYPE_FLOAT = 1;
    private static final int TYPE_INT = 2;
    private static final int TYPE_INTS = 7;

    final UnknownFieldSet message;

    Node(UnknownFieldSet message) {
        this.message = message;
    }

    /** An operator of the ONNX standard. */
    public static Node of(String operator) {
        return new Node(Messages.message(OPERATOR, operator).build());
    }

    /** An operator that ONNX Runtime adds to the standard. */
    public static Node ofOnnxRuntime(String operator) {
        return new Node(Messages.with(Messages.message(OPERATOR, operator), DOMAIN, ONNX_RUNTIME_DOMAIN)
                .build());
    }

    public Node withInt(String name, long value) {
        return with(Messages.with(attribute(name, TYPE_INT), ATTRIBUTE_INT, value));
    }

    public Node withInts(String name, long... values) {
        UnknownFieldSet.Builder attribute = attribute(name, TYPE_INTS);
        for (long value : values) {
            Messages.with(attribute, ATTRIBUTE_INTS, value);
        }
        return with(attribute);
    }

    public Node withFloat(String name, double value) {
        UnknownFieldSet.Field bits = UnknownFieldSet.Field.newBuilder()
                .addFixed32(Float.floatToIntBits((float) value))
                .build();
        return with(attribute(name, TYPE_FLOAT).mergeField(ATTRIBUTE_FLOAT, bits));
    }

    public Node withInputs(List<String> values) {
        return with(INPUT, values);
    }

    Node withOutputs(List<String> values) {
        return with(OUTPUT, values);
    }

    public boolean is(String operator) {
        return Messages.texts(message, OPERATOR).contains(operator);
    }

    public List<String> inputs() {
        return Messages.texts(message, INPUT);
    }

    List<String> outputs() {
        return Messages.texts(message, OUTPUT);
    }

    private static UnknownFieldSet.Builder attribute(String name, int type) {
        return Messages.with(Messages.message(ATTRIBUTE_NAME, name), ATTRIBUTE_TYPE, type);
    }

    private Node with(UnknownFieldSet.Builder attribute) {
        return new Node(Messages.with(message.toBuilder(), ATTRIBUTE, attribute).build());
    }

    private Node with(int field, List<String> values) {
        UnknownFieldSet.Builder changed = message.toBuilder().clearField(field);
        values.forEach(value -> Messages.with(changed, field, value));
        return new Node(changed.build());
    }
}
