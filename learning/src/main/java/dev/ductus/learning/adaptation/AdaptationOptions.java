package dev.ductus.learning.adaptation;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How much to adapt.
 *
 * @param budget the time for the whole work, over all the runs that it takes
 * @param steps if above 0, the adapter's training steps; the clock then has no say, so the result can be repeated
 * @param deep trains the whole network as well; null for the adapter alone
 */
public record AdaptationOptions(
        Duration budget, int steps, long seed, @Nullable NetworkTrainer deep) {
    /** Two cores label and learn from about this many lines in each second of the budget. */
    private static final double LINES_A_SECOND = 8;

    private static final int LINES_A_STEP = 3;
    private static final int MIN_LINES = 200;
    private static final int MAX_LINES = 20_000;

    /** The number of lines at which sampling the collection stops. */
    int linesWanted() {
        double lines = steps > 0 ? (double) LINES_A_STEP * steps : LINES_A_SECOND * budget.toSeconds();
        return (int) Math.max(MIN_LINES, Math.min(MAX_LINES, lines));
    }
}
