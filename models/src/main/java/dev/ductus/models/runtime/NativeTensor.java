package dev.ductus.models.runtime;

import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import dev.ductus.models.onnx.ElementType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;

/** Numbers in row-major order outside Java's heap, which ONNX Runtime reads in place. */
public final class NativeTensor {
    private final ElementType type;
    private final ByteBuffer data;
    private final long[] shape;

    private NativeTensor(ElementType type, ByteBuffer data, long[] shape) {
        this.type = type;
        this.data = data.order(ByteOrder.nativeOrder());
        this.shape = shape.clone();
    }

    /** A tensor of zeros. */
    public static NativeTensor allocate(ElementType type, long... shape) {
        return new NativeTensor(type, ByteBuffer.allocateDirect(size(type, shape)), shape);
    }

    /** The start of this tensor's memory as a tensor of another shape, which may hold fewer numbers. */
    public NativeTensor view(long... otherShape) {
        return new NativeTensor(type, data.slice(0, size(type, otherShape)), otherShape);
    }

    public ElementType type() {
        return type;
    }

    public long[] shape() {
        return shape.clone();
    }

    public ByteBuffer bytes() {
        return data.duplicate().order(ByteOrder.nativeOrder());
    }

    public FloatBuffer floats() {
        return data.asFloatBuffer();
    }

    OnnxTensor wrap(OrtEnvironment environment) throws OrtException {
        return OnnxTensor.createTensor(environment, bytes(), shape, OnnxJavaType.valueOf(type.name()));
    }

    private static int size(ElementType type, long[] shape) {
        return Math.toIntExact(Arrays.stream(shape).reduce(type.bytes(), Math::multiplyExact));
    }
}
