package dev.ductus.models.pretrained;

import dev.ductus.document.UnreadableException;
import dev.ductus.models.onnx.ElementType;
import dev.ductus.models.onnx.Graph;
import dev.ductus.models.onnx.Node;
import dev.ductus.models.runtime.Device;
import dev.ductus.models.runtime.Network;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Builds the graph of one step of a Llama network (Touvron et al., 2023). A step takes some tokens, each of which may
 * follow any others: a mask says which cached and which new tokens a token sees.
 *
 * <pre>
 * in:  embeddings [tokens, width]; cos and sin [1, tokens, headWidth / 2];
 *      mask [tokens * heads / groups, slots + tokens]; each layer's keys and values [slots, groups, headWidth]
 * out: the last hidden states [tokens, width]; the logarithm of each softmax's sum [tokens, 1];
 *      the tokens' keys and values [tokens, layers * 2 * keyWidth]
 * </pre>
 *
 * The logits stay inside. A search needs few of them, and computes those from the hidden state.
 */
final class LlamaGraph {
    static final String EMBEDDINGS = "embeddings";
    static final String COS = "cos";
    static final String SIN = "sin";
    static final String MASK = "mask";

    private final LlamaConfig config;
    private final Safetensors stored;
    private final Graph graph;
    private final LinearLayers linear;

    /** The keys and the values of the new tokens, for each layer in turn. */
    private final List<String> toCache = new ArrayList<>();

    private LlamaGraph(LlamaConfig config, Safetensors stored, boolean quantised) throws IOException {
        this.config = config;
        this.stored = stored;
        graph = Graph.empty("llama");
        linear = new LinearLayers(graph, quantised);
    }

    /** {@code head} has each token's output embedding. */
    static Network load(LlamaConfig config, Safetensors stored, StoredMatrix head, Device device) throws IOException {
        LlamaGraph llama = new LlamaGraph(config, stored, device.isQuantised());
        llama.build(head);
        return Network.withWeights(llama.graph.toBytes(), llama.linear.weights(), device);
    }

    /** The input for a part of the cache. Layer i has its keys in part 2i and its values in the next. */
    static String cacheInput(int part) {
        return "cache" + part;
    }

    private void build(StoredMatrix head) throws UnreadableException {
        List.of(EMBEDDINGS, COS, SIN, MASK).forEach(name -> graph.input(name, ElementType.FLOAT));
        for (int part = 0; part < 2 * config.layers(); part++) {
            graph.input(cacheInput(part), ElementType.FLOAT);
        }
        Node firstLength = Node.of("Shape").withInt("end", 1);
        String slotsAndTokens =
                graph.add(concat(0), graph.add(firstLength, cacheInput(0)), graph.add(firstLength, EMBEDDINGS));
        String state = EMBEDDINGS;
        for (int layer = 0; layer < config.layers(); layer++) {
            String name = "model.layers." + layer + ".";
            state = graph.add(
                    "Add", state, attention(normalised(state, name + "input_layernorm"), layer, slotsAndTokens));
            state = graph.add("Add", state, feedForward(normalised(state, name + "post_attention_layernorm"), name));
        }
        state = normalised(state, "model.norm");
        graph.output(state);
        graph.output(logSumExp(linear.add(state, List.of(head))));
        graph.output(graph.add(concat(1), toCache.toArray(String[]::new)));
    }

    private String attention(String input, int layer, String slotsAndTokens) throws UnreadableException {
        String name = "model.layers." + layer + ".self_attn.";
        int queryWidth = config.heads() * config.headWidth();
        int keyWidth = config.keyWidth();
        String all = projected(
                input,
                config.width(),
                new Projection(name + "q_proj", queryWidth),
                new Projection(name + "k_proj", keyWidth),
                new Projection(name + "v_proj", keyWidth));
        List<String> parts = split(all, queryWidth + keyWidth, keyWidth);
        String turned = graph.add(
                Node.of("RotaryEmbedding").withInt("num_heads", config.heads() + config.groups()),
                reshaped(parts.get(0), 1, -1, queryWidth + keyWidth),
                COS,
                SIN);
        List<String> queriesAndKeys = split(reshaped(turned, -1, queryWidth + keyWidth), queryWidth, keyWidth);
        toCache.add(queriesAndKeys.get(1));
        toCache.add(parts.get(1));

        // The cached and the new tokens are multiplied apart, since joining them would copy the cache at every step.
        int groupWidth = queryWidth / config.groups();
        String queries = reshaped(
                swapped(reshaped(queriesAndKeys.get(0), -1, config.groups(), groupWidth)),
                config.groups(),
                -1,
                config.headWidth());
        Node byGroup = Node.ofOnnxRuntime("FusedMatMul").withInt("transBatchB", 1);
        Node scoring = byGroup.withInt("transB", 1).withFloat("alpha", 1 / Math.sqrt(config.headWidth()));
        String scores = graph.add(
                concat(-1),
                graph.add(scoring, queries, cacheInput(2 * layer)),
                graph.add(scoring, queries, inGroups(queriesAndKeys.get(1))));
        List<String> shares = graph.add(
                Node.of("Split").withInt("axis", -1),
                2,
                graph.add("Softmax", graph.add("Add", scores, MASK)),
                slotsAndTokens);
        String heard = graph.add(
                "Add",
                graph.add(byGroup, shares.get(0), cacheInput(2 * layer + 1)),
                graph.add(byGroup, shares.get(1), inGroups(parts.get(1))));
        return projected(
                reshaped(swapped(reshaped(heard, config.groups(), -1, groupWidth)), -1, queryWidth),
                queryWidth,
                new Projection(name + "o_proj", config.width()));
    }

    private String feedForward(String input, String layerName) throws UnreadableException {
        int inner = config.innerWidth();
        String gate = projected(input, config.width(), new Projection(layerName + "mlp.gate_proj", inner));
        String up = projected(input, config.width(), new Projection(layerName + "mlp.up_proj", inner));
        String silu = graph.add("Mul", gate, graph.add("Sigmoid", gate));
        return projected(
                graph.add("Mul", silu, up), inner, new Projection(layerName + "mlp.down_proj", config.width()));
    }

    private record Projection(String name, int outputs) {}

    private String projected(String input, int inputs, Projection... projections) throws UnreadableException {
        List<StoredMatrix> matrices = new ArrayList<>();
        for (Projection projection : projections) {
            matrices.add(stored.matrix(projection.name() + ".weight", projection.outputs(), inputs));
        }
        String product = linear.add(input, matrices);
        if (!stored.has(projections[0].name() + ".bias")) {
            return product;
        }
        FloatBuffer bias = FloatBuffer.allocate(
                matrices.stream().mapToInt(StoredMatrix::rows).sum());
        for (Projection projection : projections) {
            bias.put(stored.vector(projection.name() + ".bias", projection.outputs()));
        }
        return graph.add("Add", product, graph.floats(bias.array(), bias.capacity()));
    }

    private String normalised(String input, String name) throws UnreadableException {
        return graph.add(
                Node.of("RMSNormalization").withFloat("epsilon", config.epsilon()),
                input,
                graph.floats(stored.vector(name + ".weight", config.width()), config.width()));
    }

    /** ONNX Runtime's own ReduceLogSumExp is not vectorised, and its LogSoftmax is. */
    private String logSumExp(String logits) {
        String[] first = {graph.longs(0), graph.longs(1), graph.longs(1)};
        return graph.add(
                "Sub",
                graph.add("Slice", logits, first[0], first[1], first[2]),
                graph.add("Slice", graph.add("LogSoftmax", logits), first[0], first[1], first[2]));
    }

    private List<String> split(String input, int left, int right) {
        return graph.add(Node.of("Split").withInt("axis", 1), 2, input, graph.longs(left, right));
    }

    private String inGroups(String keysOrValues) {
        return reshaped(keysOrValues, -1, config.groups(), config.headWidth());
    }

    private String swapped(String input) {
        return graph.add(Node.of("Transpose").withInts("perm", 1, 0, 2), input);
    }

    private String reshaped(String input, long... shape) {
        return graph.add("Reshape", input, graph.longs(shape));
    }

    private static Node concat(int axis) {
        return Node.of("Concat").withInt("axis", axis);
    }
}
