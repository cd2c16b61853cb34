package dev.ductus.models.decode;

import org.jspecify.annotations.Nullable;

/**
 * What kind of writing a line is.
 *
 * @param print the probability that the line is print, if it is upright writing
 * @param foreign likewise, that it is in a foreign script. The rest is Latin handwriting.
 * @param unreadable the probability that the line is mere marks, mirrored or upside down; NaN if the model does not tell
 */
public record WritingTypeScores(double print, double foreign, double unreadable) {
    /** The scores from a model that does not classify writing. */
    public static final WritingTypeScores UNKNOWN = new WritingTypeScores(0, 0, Double.NaN);

    private static final int KINDS = 3;

    /** Nine in ten lines of real pages stay below this doubt. Mirrored capitals, half of which look like others, get 0.02. */
    private static final double NO_DOUBT = 0.01;

    /** Most staves of music reach this doubt, and few lines of real pages do. */
    private static final double MUCH_DOUBT = 0.13;

    /** Averages a graph's outputs {@code writing} and {@code unreadable}, each [frames, 3], over the frames. */
    public static WritingTypeScores ofFrames(float[] writing, float @Nullable [] unreadable) {
        return new WritingTypeScores(
                mean(writing, 1),
                mean(writing, 2),
                unreadable == null ? Double.NaN : mean(unreadable, 0) + mean(unreadable, 1) + mean(unreadable, 2));
    }

    private static double mean(float[] probabilities, int kind) {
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

    /** Whether the line is mere marks, mirrored or upside down. Such a line often passes for foreign too. */
    public boolean isUnreadable() {
        return unreadable > 0.5;
    }

    /** Whether the line is so plainly upright writing that it need not be tried in a mirror or upside down. */
    public boolean isPlainlyUpright() {
        return foreign + unreadable < NO_DOUBT;
    }

    /** Whether the line may well be something other than upright Latin writing. */
    public boolean isSuspect() {
        return foreign + unreadable > MUCH_DOUBT;
    }
}
