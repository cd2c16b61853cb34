package dev.ductus.models.classifier;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import dev.ductus.document.UnreadableException;
import dev.ductus.models.runtime.ModelPackage;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A perceptron with one hidden layer, which a model package holds under {@code classifier}. It is immutable. */
public final class LineClassifier {
    /** A probability of 1 is kept for lines that no classifier has judged. */
    private static final double MOST = 0.999;

    /** A row for each unit: a weight for each input, and then the bias. */
    private final double[][] hidden;

    private final double[][] output;

    /**
     * A line's label.
     *
     * @param probability that the line is writing
     */
    public record Label(LineKind kind, double probability) {}

    private LineClassifier(JsonElement json) throws IOException {
        hidden = new Gson().fromJson(ModelPackage.field(json, "hidden"), double[][].class);
        output = new Gson().fromJson(ModelPackage.field(json, "output"), double[][].class);
    }

    /** The package's classifier, or the shipped line recogniser's if it has none. */
    public static LineClassifier of(ModelPackage model) throws UnreadableException {
        ModelPackage owner = model.manifest().has("classifier") ? model : ModelPackage.shipped("line");
        return owner.load(
                owner.manifest().get("kind").getAsString(),
                manifest -> new LineClassifier(ModelPackage.field(manifest, "classifier")));
    }

    /** A line is writing from a probability of one half, and otherwise the likeliest of the other kinds. */
    public Label classify(double[] features) {
        double[] units = Arrays.stream(layer(hidden, features)).map(Math::tanh).toArray();
        double[] odds = Arrays.stream(layer(output, units)).map(Math::exp).toArray();
        double writing =
                Math.min(MOST, Math.floor(1000 * odds[0] / Arrays.stream(odds).sum()) / 1000);
        int other = IntStream.range(1, odds.length)
                .boxed()
                .max(Comparator.comparingDouble(kind -> odds[kind]))
                .orElseThrow();
        return new Label(
                writing >= 0.5 ? LineKind.WRITING : List.of(LineKind.values()).get(other), writing);
    }

    private static double[] layer(double[][] rows, double[] inputs) {
        return Arrays.stream(rows)
                .mapToDouble(row -> row[inputs.length]
                        + IntStream.range(0, inputs.length)
                                .mapToDouble(i -> row[i] * inputs[i])
                                .sum())
                .toArray();
    }
}
