package dev.ductus.repositories.web;

import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import dev.failsafe.RetryPolicy;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How long a server that is down or busy is asked again. The pauses double, and are at least as long as the server asks. */
public record Retries(Duration firstPause, int tries, Duration patience, Consumer<String> notes) {
    private static final Duration LONGEST_OWN_PAUSE = Duration.ofSeconds(30);

    /** A failure that may pass. */
    public static final class BusyException extends IOException {
        private static final long serialVersionUID = 1;
        private final Duration pause;

        /** {@code pause} is what the server has asked for, or zero. */
        public BusyException(String message, Duration pause) {
            super(message);
            this.pause = pause;
        }

        public Duration pause() {
            return pause;
        }
    }

    /** One try of a request. */
    public interface Attempt<T> {
        /** {@code left} is what remains of the patience. */
        T make(Duration left) throws IOException, InterruptedException;
    }

    /** For a file that can be fetched in a later run. */
    public static Retries ofFetching(Consumer<String> notes) {
        return new Retries(Duration.ofMillis(500), 4, Duration.ofMinutes(15), notes);
    }

    /** Whether a request that got this status may succeed later. */
    public static boolean isPassing(int status) {
        return status == 408 || status == 429 || (status >= 500 && status != 501);
    }

    /** The pause that a {@code Retry-After} header asks for, in seconds or by a date; zero for any other value. */
    public static Duration pauseOf(@Nullable String retryAfter) {
        String value = Objects.requireNonNullElse(retryAfter, "");
        try {
            return value.matches("[0-9]{1,9}")
                    ? Duration.ofSeconds(Long.parseLong(value))
                    : Duration.between(Instant.now(), ZonedDateTime.parse(value, DateTimeFormatter.RFC_1123_DATE_TIME));
        } catch (DateTimeParseException e) {
            return Duration.ZERO;
        }
    }

    /** Repeats an attempt while it throws {@link BusyException}, and throws the last one when tries or patience run out. */
    public <T> T run(Attempt<T> attempt) throws IOException, InterruptedException {
        Instant end = Instant.now().plus(patience);
        RetryPolicy<T> policy = RetryPolicy.<T>builder()
                .handleIf(failure -> failure instanceof BusyException busy
                        && Instant.now().plus(busy.pause).isBefore(end))
                .withMaxAttempts(tries)
                .withDelayFn(context -> pauseAfter(context.getAttemptCount(), context.getLastException(), end))
                .onRetryScheduled(event -> {
                    if (event.getAttemptCount() == 1) {
                        notes.accept(
                                Objects.requireNonNull(event.getLastException()).getMessage() + "; trying again");
                    }
                })
                .build();
        try {
            return Failsafe.with(policy).get(() -> attempt.make(Duration.between(Instant.now(), end)));
        } catch (FailsafeException e) {
            if (e.getCause() instanceof InterruptedException interrupted) {
                throw interrupted;
            }
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
        }
    }

    /** A random pause keeps many clients from asking again at the same moment. */
    Duration pauseAfter(int failures, BusyException last, Instant end) {
        double own = Math.min(
                        (double) LONGEST_OWN_PAUSE.toMillis(), Math.scalb((double) firstPause.toMillis(), failures - 1))
                * ThreadLocalRandom.current().nextDouble(0.5, 1);
        long left = Duration.between(Instant.now(), end).toMillis();
        return Duration.ofMillis(Math.max(1, Math.min(left, Math.max(last.pause.toMillis(), (long) own))));
    }
}
