package dev.ductus.document.common;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.LongSupplier;

/** The time that work on one page may take. Long work calls {@link #check} between its steps. */
public final class Deadline {
    private final LongSupplier nanoseconds;
    private final long start;
    private final Duration allowed;

    /** The time is up. */
    public static final class PassedException extends RuntimeException {
        private static final long serialVersionUID = 1;

        PassedException(Duration allowed) {
            super("stopped at the limit of " + allowed.toSeconds() + " s a page (max-page-seconds)");
        }
    }

    public Deadline(Duration allowed) {
        this(allowed, System::nanoTime);
    }

    /** A deadline that is measured by another clock than the system's. */
    public Deadline(Duration allowed, LongSupplier nanoseconds) {
        this.allowed = allowed;
        this.nanoseconds = nanoseconds;
        start = nanoseconds.getAsLong();
    }

    public static Deadline never() {
        return new Deadline(Duration.ofDays(365));
    }

    /**
     * Throws {@link PassedException} once the time is up, and {@link CancellationException} in an interrupted thread.
     */
    public void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        } else if (nanoseconds.getAsLong() - start >= allowed.toNanos()) {
            throw new PassedException(allowed);
        }
    }
}
