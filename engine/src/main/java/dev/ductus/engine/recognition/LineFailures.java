package dev.ductus.engine.recognition;

import dev.ductus.engine.segmentation.SegmentedLine;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Is told of each line whose work fails, so that the failure costs only that line. */
public interface LineFailures {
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
