package dev.ductus.models.decode;

import org.jspecify.annotations.Nullable;

/**
 * What the recogniser's second head makes of a line. A score is NaN if the model does not give it.
 *
 * @param print the probability that the line is print, if it is upright writing
 * @param foreign likewise, that it is in a foreign script. The rest is Latin handwriting.
 * @param marks the probability that it is no writing at all
 */
public record WritingTypeScores(double print, double foreign, double marks, double mirrored, double upsideDown) {
    /** The scores from a model that does not classify writing. */
    public static final WritingTypeScores UNKNOWN =
            new WritingTypeScores(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    private static final int KINDS = 3;

    /** Averages a graph's outputs {@code writing} and {@code unreadable}, each [frames, 3], over the frames. */
    public static WritingTypeScores ofFrames(float[] writing, float @Nullable [] unreadable) {
        return new WritingTypeScores(
                mean(writing, 1), mean(writing, 2), mean(unreadable, 0), mean(unreadable, 1), mean(unreadable, 2));
    }

    private static double mean(float @Nullable [] probabilities, int kind) {
        if (probabilities == null) {
            return Double.NaN;
        }
        double sum = 0;
        for (int at = kind; at < probabilities.length; at += KINDS) {
            sum += probabilities[at];
        }
        return KINDS * sum / probabilities.length;
    }

    public boolean isPrint() {
        return print > 1 - print - foreign;
    }

    public boolean isForeign() {
        return foreign > 0.5;
    }

    /** The probability that the line is upright writing of any script; 1 if the model does not say. */
    public double upright() {
        return Double.isNaN(marks) ? 1 : 1 - marks - mirrored - upsideDown;
    }
}
