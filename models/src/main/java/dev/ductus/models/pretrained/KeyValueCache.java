package dev.ductus.models.pretrained;

import dev.ductus.models.onnx.ElementType;
import dev.ductus.models.runtime.NativeTensor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The keys and values of tokens, for every layer, with a slot for each token. It grows as slots are written. */
final class KeyValueCache {
    private static final int SLOTS_A_GROWTH = 256;

    private final LlamaConfig config;
    private final NativeTensor[] parts;
    private int capacity;

    KeyValueCache(LlamaConfig config) {
        this.config = config;
        parts = new NativeTensor[2 * config.layers()];
        Arrays.setAll(parts, part -> allocate(0));
        grow();
    }

    /** Stores one row of the graph's output. The slot is one that was written before, or the next after those. */
    void write(int slot, float[] keysAndValues, int row) {
        if (slot == capacity) {
            grow();
        }
        int width = config.keyWidth();
        for (int part = 0; part < parts.length; part++) {
            parts[part].floats().put(slot * width, keysAndValues, (row * parts.length + part) * width, width);
        }
    }

    /** The first slots, as the graph's inputs. */
    Map<String, NativeTensor> inputs(int slots) {
        Map<String, NativeTensor> inputs = new HashMap<>();
        for (int part = 0; part < parts.length; part++) {
            inputs.put(LlamaGraph.cacheInput(part), parts[part].view(slots, config.groups(), config.headWidth()));
        }
        return inputs;
    }

    private void grow() {
        for (int part = 0; part < parts.length; part++) {
            NativeTensor larger = allocate(capacity + SLOTS_A_GROWTH);
            larger.bytes().put(parts[part].bytes());
            parts[part] = larger;
        }
        capacity += SLOTS_A_GROWTH;
    }

    private NativeTensor allocate(int slots) {
        return NativeTensor.allocate(ElementType.FLOAT, slots, config.keyWidth());
    }
}
