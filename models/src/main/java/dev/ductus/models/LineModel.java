package dev.ductus.models;

import static dev.ductus.models.ModelPackage.field;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.ductus.document.UnreadableException;
import dev.ductus.models.decode.Alphabet;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.Writing;
import java.io.IOException;
import java.util.List;

/** The {@code line} recogniser: from a strip to the probabilities of each character along it. */
public final class LineModel implements AutoCloseable {
    private final Alphabet alphabet;
    private final StripGeometry geometry;
    private final int columnsPerFrame;
    private final Network network;

    private LineModel(JsonObject manifest, ModelPackage model, ModelPackage.Precision precision) throws IOException {
        JsonElement input = field(manifest, "input");
        alphabet = new Alphabet(field(manifest, "alphabet").getAsString());
        geometry = new StripGeometry(
                field(input, "rows").getAsInt(),
                field(input, "baselineRow").getAsDouble(),
                field(input, "lineHeight").getAsDouble(),
                field(input, "pitch").getAsDouble(),
                field(input, "margin").getAsDouble());
        columnsPerFrame = field(input, "columnsPerFrame").getAsInt();
        network = model.network(precision);
    }

    public static LineModel load(ModelPackage model, ModelPackage.Precision precision) throws UnreadableException {
        return model.load("line", manifest -> new LineModel(manifest, model, precision));
    }

    public Alphabet alphabet() {
        return alphabet;
    }

    public StripGeometry geometry() {
        return geometry;
    }

    public int columnsPerFrame() {
        return columnsPerFrame;
    }

    /** Reads a strip [rows, columns] in which paper is 0 and ink is 1. */
    public Emissions read(float[] ink) {
        List<float[]> outputs = network.run(ink, geometry.rows(), ink.length / geometry.rows());
        return new Emissions(
                alphabet, outputs.get(0), outputs.size() > 1 ? Writing.ofFrames(outputs.get(1)) : Writing.UNKNOWN);
    }

    @Override
    public void close() {
        network.close();
    }
}
