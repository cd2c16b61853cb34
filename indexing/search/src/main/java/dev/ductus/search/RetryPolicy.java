package dev.ductus.search;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** How long to keep retrying a server that is down or busy, the time spent waiting for its answers included. The pauses between attempts double. */
public final class RetryPolicy {
    private static final long FIRST_PAUSE_MILLIS = 250;
    private static final long LONGEST_PAUSE_MILLIS = 30_000;

    /** A server gets the time that is left to answer, within these bounds. A healthy one can need seconds to commit. */
    private static final long MIN_ANSWER_MILLIS = 10_000;

    private static final long MAX_ANSWER_MILLIS = 120_000;

    private final Duration limit;
    private final Consumer<String> notes;
    private final Sleeper sleeper;

    interface Sleeper {
        void sleep(long millis) throws InterruptedException;
    }

    /** {@code notes} is told of the first failure of each request. */
    public RetryPolicy(Duration limit, Consumer<String> notes) {
        this(limit, notes, Thread::sleep);
    }

    RetryPolicy(Duration limit, Consumer<String> notes, Sleeper sleeper) {
        this.limit = limit;
        this.notes = notes;
        this.sleeper = sleeper;
    }

    /** The attempts at one request. */
    final class Attempts {
        private long pauseMillis = FIRST_PAUSE_MILLIS;
        private long waitedMillis;
        private long attemptStartNanos = System.nanoTime();
        private boolean noted;

        /** How long the next attempt may take. */
        Duration answerTime() {
            return Duration.ofMillis(
                    Math.max(MIN_ANSWER_MILLIS, Math.min(MAX_ANSWER_MILLIS, limit.toMillis() - waitedMillis)));
        }

        /** Waits before the next try, at least as long as the server asked, or gives up. */
        void pause(String failure, Duration asked) throws IOException, InterruptedException {
            waitedMillis += TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - attemptStartNanos);
            long left = limit.toMillis() - waitedMillis;
            if (left <= 0) {
                throw new IOException(failure + "; gave up after " + limit.toSeconds() + " s (--retry-seconds)");
            }
            if (!noted) {
                noted = true;
                notes.accept(failure + "; trying again for up to " + limit.toSeconds() + " s");
            }
            // A random pause keeps many clients from retrying at the same moment.
            long millis = Math.min(
                    left,
                    Math.max(asked.toMillis(), ThreadLocalRandom.current().nextLong(pauseMillis / 2, pauseMillis + 1)));
            sleeper.sleep(millis);
            waitedMillis += millis;
            attemptStartNanos = System.nanoTime();
            pauseMillis = Math.min(LONGEST_PAUSE_MILLIS, 2 * pauseMillis);
        }
    }

    Attempts begin() {
        return new Attempts();
    }
}
