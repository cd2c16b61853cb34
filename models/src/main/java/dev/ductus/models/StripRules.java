package dev.ductus.models;

import static dev.ductus.models.ModelPackage.field;

import com.google.gson.JsonObject;
import dev.ductus.models.decode.Alphabet;
import java.io.IOException;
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

    /** A strip as a graph's input. */
    Map<String, Tensor> image(float[] ink) {
        return Map.of("image", new Tensor(ink, 1, 1, geometry.rows(), ink.length / geometry.rows()));
    }
}
