package dev.ductus.models;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.HashMap;
import java.util.Map;

/**
 * The native buffers through which a thread hands its inputs to ONNX Runtime. Given an array, that would allocate one for
 * every call, and only a garbage collection would free it.
 */
final class InputBuffers {
    /** A page of two megapixels. The rare larger input gets a buffer that is not kept. */
    private static final int MOST_KEPT_FLOATS = 1 << 21;

    private static final ThreadLocal<Map<Integer, FloatBuffer>> KEPT = ThreadLocal.withInitial(HashMap::new);

    private InputBuffers() {}

    /** A copy of the values, which holds until this thread next uses the slot. */
    static FloatBuffer holding(int slot, float[] values) {
        FloatBuffer buffer = KEPT.get().get(slot);
        if (values.length > MOST_KEPT_FLOATS) {
            buffer = allocate(values.length);
        } else if (buffer == null || buffer.capacity() < values.length) {
            buffer = allocate(Math.min(MOST_KEPT_FLOATS, 2 * values.length));
            KEPT.get().put(slot, buffer);
        }
        return buffer.clear().put(values).flip();
    }

    private static FloatBuffer allocate(int floats) {
        return ByteBuffer.allocateDirect(Math.multiplyExact(floats, Float.BYTES))
                .order(ByteOrder.nativeOrder())
                .asFloatBuffer();
    }
}
