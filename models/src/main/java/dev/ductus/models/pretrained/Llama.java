package dev.ductus.models.pretrained;

import dev.ductus.models.runtime.Device;
import dev.ductus.models.runtime.NativeTensor;
import dev.ductus.models.runtime.Network;
import dev.ductus.models.runtime.Tensor;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A loaded Llama network. All threads share its weights, and each borrows a cache of its own. */
final class Llama implements AutoCloseable {
    private static final String OWN_HEAD = "lm_head.weight";

    private final LlamaConfig config;
    private final StoredMatrix embeddings;
    private final StoredMatrix head;
    private final Network network;

    /** Caches are kept for the next page, since only a garbage collection would free their memory. */
    private final Queue<KeyValueCache> idleCaches = new ConcurrentLinkedQueue<>();

    Llama(LlamaConfig config, Safetensors stored, Device device) throws IOException {
        this.config = config;
        embeddings = stored.matrix("model.embed_tokens.weight", config.vocabulary(), config.width());
        head = stored.has(OWN_HEAD) ? stored.matrix(OWN_HEAD, config.vocabulary(), config.width()) : embeddings;
        network = LlamaGraph.load(config, stored, head, device);
    }

    LlamaConfig config() {
        return config;
    }

    /** The output embedding of each token. */
    StoredMatrix head() {
        return head;
    }

    KeyValueCache borrowCache() {
        return Objects.requireNonNullElseGet(idleCaches.poll(), () -> new KeyValueCache(config));
    }

    void returnCache(KeyValueCache cache) {
        idleCaches.add(cache);
    }

    /** Runs the {@link LlamaGraph} on some tokens, each with its position and its mask. */
    List<Tensor> step(int[] tokens, int[] positions, List<float[]> masks, Map<String, NativeTensor> cache) {
        int count = tokens.length;
        int pairs = config.frequencies().size();
        int headsInGroup = config.heads() / config.groups();
        FloatBuffer embedded = FloatBuffer.allocate(count * config.width());
        FloatBuffer cos = FloatBuffer.allocate(count * pairs);
        FloatBuffer sin = FloatBuffer.allocate(count * pairs);
        FloatBuffer mask = FloatBuffer.allocate(count * headsInGroup * masks.get(0).length);
        for (int row = 0; row < count; row++) {
            embedded.put(embeddings.row(tokens[row]));
            for (double frequency : config.frequencies()) {
                cos.put((float) StrictMath.cos(positions[row] * frequency));
                sin.put((float) StrictMath.sin(positions[row] * frequency));
            }
            for (int head = 0; head < headsInGroup; head++) {
                mask.put(masks.get(row));
            }
        }
        return network.run(
                Map.of(
                        LlamaGraph.EMBEDDINGS, new Tensor(embedded.array(), count, config.width()),
                        LlamaGraph.COS, new Tensor(cos.array(), 1, count, pairs),
                        LlamaGraph.SIN, new Tensor(sin.array(), 1, count, pairs),
                        LlamaGraph.MASK, new Tensor(mask.array(), (long) count * headsInGroup, masks.get(0).length)),
                cache);
    }

    @Override
    public void close() {
        network.close();
        idleCaches.clear();
    }
}
