package dev.ductus.models.decode;

/**
 * The CTC probability that a strip's text begins with some labels, as in Watanabe et al., "Hybrid CTC/Attention
 * Architecture for End-to-End Speech Recognition". Unlike an attention, CTC must account for every frame once.
 */
final class CtcPrefix {
    /** Probabilities are not logarithms, and must stay above 0. */
    private static final double MIN_PROBABILITY = 1e-300;

    private final double[][] probabilities;
    private final int last;
    /**
     * For each number of frames, the probability that they spell exactly these labels and end on the last label, or on
     * a blank after it.
     */
    private final double[] onLabel;

    private final double[] onBlank;
    private final double logProbability;

    private CtcPrefix(double[][] probabilities, int last, double logProbability) {
        this.probabilities = probabilities;
        this.last = last;
        this.logProbability = logProbability;
        onLabel = new double[probabilities.length + 1];
        onBlank = new double[probabilities.length + 1];
    }

    /** The empty prefix. */
    static CtcPrefix start(Emissions emissions) {
        double[][] probabilities =
                new double[emissions.frames()][emissions.alphabet().labelCount()];
        CtcPrefix empty = new CtcPrefix(probabilities, Alphabet.BLANK, 0);
        empty.onBlank[0] = 1;
        for (int frame = 0; frame < probabilities.length; frame++) {
            for (int label = 0; label < probabilities[frame].length; label++) {
                probabilities[frame][label] = Math.exp(emissions.at(frame, label));
            }
            empty.onBlank[frame + 1] = empty.onBlank[frame] * probabilities[frame][Alphabet.BLANK];
        }
        return empty;
    }

    /** The log probability that the text begins with these labels. */
    double logProbability() {
        return logProbability;
    }

    /** The log probability that the text consists of exactly these labels. */
    double logProbabilityAsWhole() {
        return logProbability
                + Math.log(Math.max(MIN_PROBABILITY, onLabel[probabilities.length] + onBlank[probabilities.length]));
    }

    CtcPrefix after(int label) {
        double total = MIN_PROBABILITY;
        for (int frame = 0; frame < probabilities.length; frame++) {
            total += before(frame, label) * probabilities[frame][label];
        }
        // Each prefix's probabilities are relative to its own total, so that those of a long line do not underflow.
        CtcPrefix next = new CtcPrefix(probabilities, label, logProbability + Math.log(total));
        for (int frame = 0; frame < probabilities.length; frame++) {
            double[] here = probabilities[frame];
            next.onLabel[frame + 1] = (next.onLabel[frame] + before(frame, label) / total) * here[label];
            next.onBlank[frame + 1] = (next.onLabel[frame] + next.onBlank[frame]) * here[Alphabet.BLANK];
        }
        return next;
    }

    /** The probability that a new label can begin at a frame. */
    private double before(int frame, int label) {
        return onBlank[frame] + (label == last ? 0 : onLabel[frame]);
    }
}
