package dev.ductus.models.decode;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a recogniser has itself learnt of spelling, as a bigram model of the text that it was trained on. Its output
 * already leans to the letter pairs of that text, whatever the page's language, so a {@link TextPrior} takes that
 * leaning out before it adds its own language model.
 */
public final class InternalLanguage {
    public static final InternalLanguage UNKNOWN = new InternalLanguage(new Alphabet(""), List.of(), 0);

    private static final double STEPS_PER_NAT = 5;

    /** The row and column of each code point, or -1. */
    private final int[] indices;

    private final float[][] surprises;

    /**
     * Takes the costs as a model package holds them.
     *
     * @param costs for each character of the alphabet, the cost of each that may follow it, as a digit of base 36
     * @param meanCost the cost of an average pair, in nats
     */
    public InternalLanguage(Alphabet alphabet, List<String> costs, double meanCost) {
        int size = alphabet.labelCount() - 1;
        if (costs.size() != size || !Double.isFinite(meanCost)) {
            throw misfit();
        }
        int[] codePoints =
                IntStream.rangeClosed(1, size).map(alphabet::codePoint).toArray();
        indices = new int[Arrays.stream(codePoints).max().orElse(0) + 1];
        Arrays.fill(indices, -1);
        surprises = new float[size][];
        for (int i = 0; i < size; i++) {
            indices[codePoints[i]] = i;
            surprises[i] = row(costs.get(i), size, meanCost);
        }
    }

    private static float[] row(String digits, int size, double meanCost) {
        if (digits.length() != size) {
            throw misfit();
        }
        float[] row = new float[size];
        for (int i = 0; i < size; i++) {
            int steps = Character.digit(digits.charAt(i), Character.MAX_RADIX);
            if (steps < 0) {
                throw misfit();
            }
            row[i] = (float) (steps / STEPS_PER_NAT - meanCost);
        }
        return row;
    }

    private static IllegalArgumentException misfit() {
        return new IllegalArgumentException(
                "the internal language model needs a finite mean, and a digit for each pair of the alphabet");
    }

    /** How many nats less likely than an average pair the recogniser holds two characters to be; 0 if it lacks one. */
    double surprise(int previous, int character) {
        int row = index(previous);
        int column = index(character);
        return row < 0 || column < 0 ? 0 : surprises[row][column];
    }

    private int index(int codePoint) {
        return codePoint < indices.length ? indices[codePoint] : -1;
    }
}
