package dev.ductus.search;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/** How long to keep retrying a server that is down or busy. The pauses between attempts double. */
public final class RetryPolicy {
    private static final long FIRST_PAUSE_MILLIS = 250;
    private static final long LONGEST_PAUSE_MILLIS = 30_000;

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

        /** Waits before the next try, at least as long as the server asked, or gives up. */
        void pause(String failure, Duration asked) throws IOException, InterruptedException {
            long left = limit.toMillis() - waitedMillis;
            if (left <= 0) {
                throw new IOException(failure + "; gave up after " + limit.toSeconds() + " s (--retry-seconds)");
            }
            if (waitedMillis == 0) {
                notes.accept(failure + "; trying again for up to " + limit.toSeconds() + " s");
            }
            // A random pause keeps many clients from retrying at the same moment.
            long millis = Math.min(
                    left,
                    Math.max(asked.toMillis(), ThreadLocalRandom.current().nextLong(pauseMillis / 2, pauseMillis + 1)));
            sleeper.sleep(millis);
            waitedMillis += millis;
            pauseMillis = Math.min(LONGEST_PAUSE_MILLIS, 2 * pauseMillis);
        }
    }

    Attempts begin() {
        return new Attempts();
    }
}
