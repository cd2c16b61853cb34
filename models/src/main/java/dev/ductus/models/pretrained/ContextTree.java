package dev.ductus.models.pretrained;

import dev.ductus.document.common.Deadline;
import dev.ductus.models.runtime.Tensor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The contexts of one passage. They share one key-value cache, over which a context is a mask, so nothing is copied when
 * a search branches. A token that no step has needed for a while gives up its slot, and is run again if it is needed.
 */
public final class ContextTree implements AutoCloseable {
    /** More tokens in a step save no time, and take more memory for their logits. */
    private static final int MAX_TOKENS_A_STEP = 64;

    private static final int IDLE_STEPS = 6;
    private static final float HIDDEN = -1e30f;
    private static final int NONE = -1;

    private final Llama llama;
    private final KeyValueCache cache;
    private final Deadline deadline;
    private final Node root;

    /** The token in each slot of the cache. */
    private final List<Node> slots = new ArrayList<>();

    private int evaluations;

    private final class Node implements Context {
        final @Nullable Node parent;
        final int token;
        final int position;
        final Map<Integer, Node> children = new HashMap<>(2);

        int slot = NONE;
        int lastNeeded;

        /** The network's last hidden state; empty until the token has been run. */
        float[] state = {};

        float logSum;

        Node(@Nullable Node parent, int token) {
            this.parent = parent;
            this.token = token;
            position = parent == null ? 0 : parent.position + 1;
        }

        @Override
        public Context after(int next) {
            return children.computeIfAbsent(next, unseen -> new Node(this, next));
        }

        @Override
        public boolean isEvaluated() {
            return state.length > 0;
        }

        @Override
        public double logProbability(int next) {
            return llama.head().dot(next, state) - logSum;
        }

        @Override
        public void evaluate(Collection<Context> contexts) {
            ContextTree.this.evaluate(contexts);
        }
    }

    ContextTree(Llama llama, Deadline deadline) {
        this.llama = llama;
        this.deadline = deadline;
        cache = llama.borrowCache();
        root = new Node(null, llama.config().firstToken());
    }

    /** The context at the start of a text. */
    public Context root() {
        return root;
    }

    @Override
    public void close() {
        llama.returnCache(cache);
    }

    private void evaluate(Collection<Context> contexts) {
        evaluations++;
        List<Node> uncached = new ArrayList<>();
        for (Context context : contexts) {
            Deque<Node> path = new ArrayDeque<>();
            Node node = ((Node) context).state.length == 0 ? (Node) context : null;
            for (; node != null && node.lastNeeded < evaluations; node = node.parent) {
                node.lastNeeded = evaluations;
                if (node.slot == NONE) {
                    path.push(node);
                }
            }
            uncached.addAll(path);
        }
        for (int from = 0; from < uncached.size(); from += MAX_TOKENS_A_STEP) {
            deadline.check();
            step(uncached.subList(from, Math.min(uncached.size(), from + MAX_TOKENS_A_STEP)));
        }
    }

    /** Runs tokens whose ancestors are in the cache, or before them in the list. */
    private void step(List<Node> nodes) {
        // A graph cannot take an empty cache, so the first step has one slot that is hidden.
        int cached = Math.max(1, slots.size());
        List<Tensor> outputs = llama.step(
                nodes.stream().mapToInt(node -> node.token).toArray(),
                nodes.stream().mapToInt(node -> node.position).toArray(),
                nodes.stream().map(node -> mask(node, nodes, cached)).toList(),
                cache.inputs(cached));
        int width = llama.config().width();
        for (int row = 0, slot = 0; row < nodes.size(); row++) {
            Node node = nodes.get(row);
            node.state = Arrays.copyOfRange(outputs.get(0).values(), row * width, (row + 1) * width);
            node.logSum = outputs.get(1).values()[row];
            while (slot < slots.size() && slots.get(slot).lastNeeded > evaluations - IDLE_STEPS) {
                slot++;
            }
            if (slot == slots.size()) {
                slots.add(node);
            } else {
                slots.set(slot, node).slot = NONE;
            }
            node.slot = slot;
            cache.write(slot, outputs.get(2).values(), row);
        }
    }

    /** What a token adds to its attention to each slot and to each token of its step. */
    private static float[] mask(Node node, List<Node> step, int cached) {
        float[] mask = new float[cached + step.size()];
        Arrays.fill(mask, HIDDEN);
        for (Node seen = node; seen != null; seen = seen.parent) {
            mask[seen.slot == NONE ? cached + step.indexOf(seen) : seen.slot] = 0;
        }
        return mask;
    }
}
