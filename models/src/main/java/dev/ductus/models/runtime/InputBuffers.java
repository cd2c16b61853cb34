package dev.ductus.models.runtime;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.HashMap;
import java.util.Map;

/**
 * The native buffers through which a thread hands its inputs to ONNX Runtime. Given an array, ONNX Runtime would
 * allocate a buffer for every call, and only a garbage collection would free it.
 */
final class InputBuffers {
    /** The largest buffer that is kept, enough for a page of two megapixels. A larger input gets a temporary one. */
    private static final int MAX_KEPT_FLOATS = 1 << 21;

    private static final ThreadLocal<Map<Integer, FloatBuffer>> KEPT = ThreadLocal.withInitial(HashMap::new);

    private InputBuffers() {}

    /** Copies values into a buffer, which stays valid until this thread next uses the same slot. */
    static FloatBuffer holding(int slot, float[] values) {
        FloatBuffer buffer = KEPT.get().get(slot);
        if (values.length > MAX_KEPT_FLOATS) {
            buffer = allocate(values.length);
        } else if (buffer == null || buffer.capacity() < values.length) {
            buffer = allocate(Math.min(MAX_KEPT_FLOATS, 2 * values.length));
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
