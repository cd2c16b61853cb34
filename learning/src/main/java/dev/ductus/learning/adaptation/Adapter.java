package dev.ductus.learning.adaptation;

import dev.ductus.models.decode.Alphabet;
import dev.ductus.models.decode.CtcLoss;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.WritingTypeScores;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * What adaptation trains: corrections to the recogniser's logits, computed from the input of its last layer. One is
 * linear, which is the same as training that layer, and one passes through a hidden layer. Both begin at zero.
 */
record Adapter(DenseLayer direct, DenseLayer hidden, DenseLayer output) {
    private static final int HIDDEN = 128;

    /** A frame whose gradient is this small for every label, as most blanks are, is left out. */
    private static final float NEGLIGIBLE = 1e-3f;

    /** The recogniser's log probabilities [frames, labels] and features [frames, features] for one strip. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Frames(float[] logProbabilities, float[][] features) {}

    static Adapter zeros(int features, int labels) {
        return new Adapter(
                new DenseLayer(features, labels), new DenseLayer(features, HIDDEN), new DenseLayer(HIDDEN, labels));
    }

    /** An adapter that changes nothing yet. */
    static Adapter untrained(int features, int labels, long seed) {
        Adapter adapter = zeros(features, labels);
        Random random = new Random(seed);
        for (float[] row : adapter.hidden.weights()) {
            for (int i = 0; i < row.length; i++) {
                row[i] = (float) (random.nextGaussian() / Math.sqrt(features));
            }
        }
        return adapter;
    }

    Adapter zerosOfSameShape() {
        return zeros(direct.inputs(), direct.outputs());
    }

    /** All the parameters themselves, a row at a time. */
    List<float[]> rows() {
        return Stream.of(direct, hidden, output)
                .flatMap(layer -> Stream.of(layer.rows()))
                .toList();
    }

    Emissions read(Frames frames, Alphabet alphabet) {
        return read(frames, alphabet, new float[frames.features.length][hidden.outputs()]);
    }

    /** Adds the gradient of a text's CTC loss to {@code sum}, and returns the loss. An infinite loss adds nothing. */
    double addGradient(Frames frames, Alphabet alphabet, String text, Adapter sum) {
        int labels = direct.outputs();
        float[][] activations = new float[frames.features.length][hidden.outputs()];
        float[] gradient = new float[frames.logProbabilities.length];
        double loss = CtcLoss.of(read(frames, alphabet, activations), alphabet.encode(text), gradient);
        float[] byHidden = new float[hidden.outputs()];
        for (int frame = 0; frame < activations.length; frame++) {
            float[] byLogits = Arrays.copyOfRange(gradient, frame * labels, (frame + 1) * labels);
            if (largest(byLogits) > NEGLIGIBLE) {
                for (int unit = 0; unit < byHidden.length; unit++) {
                    byHidden[unit] = activations[frame][unit] > 0 ? dot(output.rows()[unit], byLogits) : 0;
                }
                sum.direct.addGradient(frames.features[frame], byLogits);
                sum.output.addGradient(activations[frame], byLogits);
                sum.hidden.addGradient(frames.features[frame], byHidden);
            }
        }
        return loss;
    }

    private Emissions read(Frames frames, Alphabet alphabet, float[][] activations) {
        int labels = direct.outputs();
        float[] values = new float[frames.logProbabilities.length];
        for (int frame = 0; frame < activations.length; frame++) {
            float[] logits = Arrays.copyOfRange(frames.logProbabilities, frame * labels, (frame + 1) * labels);
            float[] units = activations[frame];
            hidden.addOutput(frames.features[frame], units);
            for (int unit = 0; unit < units.length; unit++) {
                units[unit] = Math.max(0, units[unit]);
            }
            direct.addOutput(frames.features[frame], logits);
            output.addOutput(units, logits);
            float normaliser = logSumOfExponentials(logits);
            for (int label = 0; label < labels; label++) {
                values[frame * labels + label] = logits[label] - normaliser;
            }
        }
        return new Emissions(alphabet, values, WritingTypeScores.UNKNOWN);
    }

    private static float logSumOfExponentials(float[] logits) {
        float most = largest(logits);
        double sum = 0;
        for (float logit : logits) {
            sum += logit > most - 20 ? Math.exp(logit - most) : 0;
        }
        return most + (float) Math.log(sum);
    }

    private static float largest(float[] values) {
        float most = Float.NEGATIVE_INFINITY;
        for (float value : values) {
            most = value > most ? value : most;
        }
        return most;
    }

    private static float dot(float[] one, float[] other) {
        float sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}
