package dev.ductus.search;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/** How long a server that is down or busy is waited for, with pauses that double. */
public final class Patience {
    private static final long FIRST_PAUSE_MILLIS = 250;
    private static final long LONGEST_PAUSE_MILLIS = 30_000;

    private final Duration limit;
    private final Consumer<String> notes;
    private final Sleeper sleeper;

    interface Sleeper {
        void sleep(long millis) throws InterruptedException;
    }

    /** {@code notes} hears of the first failure of each request. */
    public Patience(Duration limit, Consumer<String> notes) {
        this(limit, notes, Thread::sleep);
    }

    Patience(Duration limit, Consumer<String> notes, Sleeper sleeper) {
        this.limit = limit;
        this.notes = notes;
        this.sleeper = sleeper;
    }

    /** The tries at one request. */
    final class Tries {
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
            // Chance keeps many clients from coming back at once.
            long millis = Math.min(
                    left,
                    Math.max(asked.toMillis(), ThreadLocalRandom.current().nextLong(pauseMillis / 2, pauseMillis + 1)));
            sleeper.sleep(millis);
            waitedMillis += millis;
            pauseMillis = Math.min(LONGEST_PAUSE_MILLIS, 2 * pauseMillis);
        }
    }

    Tries begin() {
        return new Tries();
    }
}
