package dev.ductus.tika;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.input.PageSource;
import dev.ductus.engine.Engine;
import dev.ductus.engine.FileReading;
import dev.ductus.engine.Settings;
import dev.ductus.engine.SharedEngine;
import dev.ductus.engine.result.PageResult;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import org.apache.tika.exception.TikaException;
import org.jspecify.annotations.Nullable;

/** The reading of one file within Tika's time limit, which is told of its progress. */
final class TimedReading implements Closeable {
    private final SharedEngine.Lease lease;
    private final FileReading reading;
    private final TikaHost host;
    private final MetadataReport report;
    private final Deque<Integer> pagesLeft = new ArrayDeque<>();

    /** Ends the wait for a page. Its cause is Tika's own exception, or null if Tika has none for an overrun. */
    private static final class TimeUpException extends RuntimeException {
        private static final long serialVersionUID = 1;

        TimeUpException(@Nullable TikaException cause) {
            super(cause);
        }
    }

    /**
     * Begins to read a source, which is closed with the reading or if this fails.
     *
     * @throws UnreadableException if the file is refused
     * @throws TikaException if the operator's models do not load, which must not pass unnoticed for a whole collection
     */
    TimedReading(
            Path file, PageSource source, SharedEngine engine, Settings settings, TikaHost host, MetadataReport report)
            throws IOException, TikaException {
        this.host = host;
        this.report = report;
        try {
            lease = engine.lease(settings);
        } catch (UnreadableException | RuntimeException e) {
            source.close();
            throw new TikaException("Ductus cannot start: " + e.getMessage(), e);
        }
        try {
            reading = Engine.of(lease.engine()).begin(file, source);
        } catch (IOException | RuntimeException e) {
            lease.close();
            throw e;
        }
        Arrays.stream(reading.pagesLeft()).forEach(pagesLeft::add);
    }

    int pagesLeft() {
        return pagesLeft.size();
    }

    boolean isNext(int number) {
        return Objects.equals(pagesLeft.peek(), number);
    }

    /** The next page. Once the time is up it is empty, and all the pages that were left are reported as not read. */
    Optional<PageResult> next() throws InterruptedIOException, TikaException {
        try {
            checkTime();
            PageResult result = reading.next(this::checkTime);
            pagesLeft.remove();
            return Optional.of(result);
        } catch (TimeUpException e) {
            report.addUnread(
                    pagesLeft.stream()
                            .map(own -> Objects.requireNonNullElse(report.pdfPageNumber(), own))
                            .toList(),
                    "not read, because Tika's time limit for the document was near; raise it, or choose fewer pages");
            pagesLeft.clear();
            if (e.getCause() instanceof TikaException cause) {
                throw cause;
            }
            return Optional.empty();
        }
    }

    private void checkTime() {
        try {
            host.progress();
        } catch (TikaException e) {
            throw new TimeUpException(e);
        }
        if (host.millisLeft() <= 0) {
            throw new TimeUpException(null);
        }
    }

    @Override
    public void close() throws IOException {
        try (lease) {
            reading.close();
        }
    }
}
