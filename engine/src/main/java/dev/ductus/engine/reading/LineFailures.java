package dev.ductus.engine.reading;

import dev.ductus.engine.segmentation.SegmentedLine;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Is told of each line whose work fails, so that the failure costs only that line. */
interface LineFailures {
    /** For trial readings. A line that fails there fails again when the page is read, and is reported then. */
    LineFailures IGNORE = (line, failure) -> {};

    /** For callers that need every line. */
    LineFailures RETHROW = (line, failure) -> {
        throw failure;
    };

    void report(SegmentedLine line, RuntimeException failure);

    /** Does some work on a line. The result is empty if the work fails. Cancellation is no failure, and is thrown. */
    default <T> Optional<T> attempt(SegmentedLine line, Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            report(line, e);
            return Optional.empty();
        }
    }
}
