package dev.ductus.learning.adaptation;

import java.time.Duration;

/** The time that an adaptation has used, over all its runs, as a share of what it was given. */
final class Budget {
    private final double totalSeconds;
    private final boolean timed;
    private final long startNanos;

    Budget(AdaptationOptions options, double secondsOfEarlierRuns) {
        totalSeconds = options.budget().toMillis() / 1e3;
        timed = options.steps() == 0;
        startNanos = System.nanoTime() - (long) (1e9 * secondsOfEarlierRuns);
    }

    double seconds() {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    /** The share that is used; always 0 where steps are counted instead. */
    double used() {
        return timed ? seconds() / totalSeconds : 0;
    }

    /** The time until a share is used; negative if it already is. */
    Duration until(double share) {
        return Duration.ofMillis((long) (1e3 * (share * totalSeconds - seconds())));
    }

    double shareOf(double seconds) {
        return timed ? seconds / totalSeconds : 0;
    }
}
