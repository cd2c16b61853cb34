package dev.ductus.models;

import static dev.ductus.models.ModelPackage.field;

import com.google.gson.JsonObject;
import dev.ductus.models.decode.Alphabet;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.Writing;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** What a recogniser takes, and the terms in which it answers. */
public record StripRules(Alphabet alphabet, StripGeometry geometry, int columnsPerFrame) {
    static StripRules of(JsonObject manifest) throws IOException {
        JsonObject input = field(manifest, "input").getAsJsonObject();
        return new StripRules(
                new Alphabet(field(manifest, "alphabet").getAsString()),
                new StripGeometry(
                        field(input, "rows").getAsInt(),
                        field(input, "baselineRow").getAsDouble(),
                        field(input, "lineHeight").getAsDouble(),
                        field(input, "pitch").getAsDouble(),
                        field(input, "margin").getAsDouble(),
                        input.has("rightToLeft") && field(input, "rightToLeft").getAsBoolean()),
                field(input, "columnsPerFrame").getAsInt());
    }

    /** From a graph that gives log probabilities, and may give the kinds of writing. */
    Emissions emissions(List<Tensor> outputs) {
        return new Emissions(
                alphabet,
                outputs.get(0).values(),
                outputs.size() > 1 ? Writing.ofFrames(outputs.get(1).values()) : Writing.UNKNOWN);
    }

    /** A strip as a graph's input. */
    Map<String, Tensor> image(float[] ink) {
        return Map.of("image", new Tensor(ink, 1, 1, geometry.rows(), ink.length / geometry.rows()));
    }
}
