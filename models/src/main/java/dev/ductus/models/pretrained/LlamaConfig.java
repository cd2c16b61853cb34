package dev.ductus.models.pretrained;

import static dev.ductus.models.pretrained.JsonFile.optional;
import static dev.ductus.models.pretrained.JsonFile.required;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.ductus.document.UnreadableException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The shape of a Llama network, from its {@code config.json}.
 *
 * @param width the size of a token's hidden state
 * @param innerWidth the size inside a feed-forward block
 * @param groups the number of key-value heads, each of which serves a group of the query heads
 * @param frequencies for each pair of a head's numbers, the angle in radians by which a position turns it
 * @param firstToken the token with which a text begins
 */
record LlamaConfig(
        int layers,
        int width,
        int innerWidth,
        int heads,
        int groups,
        int vocabulary,
        double epsilon,
        List<Double> frequencies,
        int firstToken) {
    static final String FILE = "config.json";

    static LlamaConfig read(Path folder) throws UnreadableException {
        return JsonFile.read(folder.resolve(FILE), LlamaConfig::of);
    }

    int headWidth() {
        return 2 * frequencies.size();
    }

    /** The size of a token's keys in one layer, and of its values. */
    int keyWidth() {
        return groups * headWidth();
    }

    private static LlamaConfig of(JsonObject json) throws IOException {
        expect("architecture", required(json, "model_type").getAsString(), "llama");
        expect("activation", text(json, "hidden_act", "silu"), "silu");
        if (optional(json, "quantization_config").isPresent()) {
            throw new IOException("the model is stored quantised, and Ductus needs its float weights");
        }
        int width = required(json, "hidden_size").getAsInt();
        int heads = required(json, "num_attention_heads").getAsInt();
        return new LlamaConfig(
                required(json, "num_hidden_layers").getAsInt(),
                width,
                required(json, "intermediate_size").getAsInt(),
                heads,
                (int) number(json, "num_key_value_heads", heads),
                required(json, "vocab_size").getAsInt(),
                number(json, "rms_norm_eps", 1e-6),
                frequencies(json, (int) number(json, "head_dim", (double) width / heads)),
                (int) number(json, "bos_token_id", 1));
    }

    /** Version 5 of the transformers library writes {@code rope_parameters} where earlier ones wrote two keys. */
    private static List<Double> frequencies(JsonObject json, int headWidth) throws IOException {
        JsonElement rope = optional(json, "rope_parameters")
                .or(() -> optional(json, "rope_scaling"))
                .orElseGet(JsonObject::new);
        double base = number(rope, "rope_theta", number(json, "rope_theta", 10_000));
        String scaling = text(rope, "rope_type", text(rope, "type", "default"));
        expect("rotary scaling", scaling, "default", "dynamic", "linear", "llama3");
        List<Double> frequencies = new ArrayList<>();
        for (double plain : IntStream.range(0, headWidth / 2)
                .mapToDouble(pair -> Math.pow(base, -2.0 * pair / headWidth))
                .toArray()) {
            // Dynamic scaling only begins past the trained length, which a passage never reaches.
            double unscaled = scaling.equals("linear") ? 0 : scaling.equals("llama3") ? unscaledShare(rope, plain) : 1;
            frequencies.add(plain * (unscaled + (1 - unscaled) / number(rope, "factor", 1)));
        }
        return List.copyOf(frequencies);
    }

    /** Llama 3 keeps the high frequencies, scales the low ones, and blends those between. */
    private static double unscaledShare(JsonElement rope, double frequency) throws IOException {
        double turns = required(rope, "original_max_position_embeddings").getAsDouble() * frequency / (2 * Math.PI);
        double low = required(rope, "low_freq_factor").getAsDouble();
        double high = required(rope, "high_freq_factor").getAsDouble();
        return Math.max(0, Math.min(1, (turns - low) / (high - low)));
    }

    private static void expect(String what, String found, String... known) throws IOException {
        if (!List.of(known).contains(found)) {
            throw new IOException(
                    "the model's " + what + " is \"" + found + "\", and Ductus runs only " + String.join(", ", known));
        }
    }

    private static double number(JsonElement object, String key, double otherwise) {
        return optional(object, key).map(JsonElement::getAsDouble).orElse(otherwise);
    }

    private static String text(JsonElement object, String key, String otherwise) {
        return optional(object, key).map(JsonElement::getAsString).orElse(otherwise);
    }
}
