package dev.ductus.models.onnx;

/** The type of a tensor's numbers. */
public enum ElementType {
    FLOAT(1, Float.BYTES),
    UINT8(2, 1),
    INT8(3, 1),
    INT64(7, Long.BYTES);

    /** The type's number in onnx.proto. */
    final int code;

    private final int bytes;

    ElementType(int code, int bytes) {
        this.code = code;
        this.bytes = bytes;
    }

    public int bytes() {
        return bytes;
    }
}
