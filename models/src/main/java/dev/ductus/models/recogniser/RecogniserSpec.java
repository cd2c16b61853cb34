package dev.ductus.models.recogniser;

import static dev.ductus.models.runtime.ModelPackage.field;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.ductus.models.decode.Alphabet;
import dev.ductus.models.decode.Confidence;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.InternalLanguage;
import dev.ductus.models.decode.TextPrior;
import dev.ductus.models.decode.WritingTypeScores;
import dev.ductus.models.runtime.Tensor;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * The strips that a recogniser takes, and how to interpret its output.
 *
 * @param prefersWords for a word model, whether it reads single words better than whole lines
 */
public record RecogniserSpec(
        Alphabet alphabet,
        StripGeometry geometry,
        int columnsPerFrame,
        Confidence confidence,
        InternalLanguage internalLanguage,
        boolean prefersWords) {
    public static RecogniserSpec of(JsonObject manifest) throws IOException {
        JsonObject input = field(manifest, "input").getAsJsonObject();
        Alphabet alphabet = new Alphabet(field(manifest, "alphabet").getAsString());
        return new RecogniserSpec(
                alphabet,
                new StripGeometry(
                        field(input, "rows").getAsInt(),
                        field(input, "baselineRow").getAsDouble(),
                        field(input, "lineHeight").getAsDouble(),
                        field(input, "pitch").getAsDouble(),
                        field(input, "margin").getAsDouble(),
                        input.has("rightToLeft") && field(input, "rightToLeft").getAsBoolean()),
                field(input, "columnsPerFrame").getAsInt(),
                confidence(manifest),
                internalLanguage(manifest, alphabet),
                prefersWords(manifest));
    }

    private static boolean prefersWords(JsonObject manifest) throws IOException {
        String unit = manifest.has("unit") ? field(manifest, "unit").getAsString() : "word";
        if (!List.of("word", "line").contains(unit)) {
            throw new IOException("its unit is \"" + unit + "\", and must be word or line");
        }
        return unit.equals("word");
    }

    private static InternalLanguage internalLanguage(JsonObject manifest, Alphabet alphabet) throws IOException {
        JsonElement stated = manifest.get("internalLanguage");
        if (stated == null) {
            return InternalLanguage.UNKNOWN;
        }
        List<String> costs = field(stated, "costs").getAsJsonArray().asList().stream()
                .map(JsonElement::getAsString)
                .toList();
        return new InternalLanguage(alphabet, costs, field(stated, "meanCost").getAsDouble());
    }

    private static Confidence confidence(JsonObject manifest) {
        Confidence confidence = Confidence.DEFAULT;
        JsonObject stated = manifest.has("confidence") ? manifest.getAsJsonObject("confidence") : new JsonObject();
        for (Confidence.Decoding decoding : Confidence.Decoding.values()) {
            if (stated.has(decoding.key())) {
                JsonArray weights = stated.getAsJsonArray(decoding.key());
                confidence = confidence.with(
                        decoding,
                        new Confidence.Weights(
                                weights.get(0).getAsDouble(),
                                weights.get(1).getAsDouble(),
                                weights.get(2).getAsDouble()));
            }
        }
        return confidence;
    }

    /** Wraps a graph's outputs: log probabilities and, if there are further outputs, the kinds of writing. */
    public Emissions emissions(List<Tensor> outputs) {
        return new Emissions(
                alphabet,
                outputs.get(0).values(),
                outputs.size() > 1
                        ? WritingTypeScores.ofFrames(
                                outputs.get(1).values(),
                                outputs.size() > 2 ? outputs.get(2).values() : null)
                        : WritingTypeScores.UNKNOWN);
    }

    /** A language's prior, as it applies to this recogniser's output. */
    public TextPrior prior(TextPrior ofLanguage) {
        return ofLanguage.discounting(internalLanguage);
    }

    /** A strip as a graph's input. */
    public Map<String, Tensor> image(float[] ink) {
        return Map.of("image", new Tensor(ink, 1, 1, geometry.rows(), ink.length / geometry.rows()));
    }
}
