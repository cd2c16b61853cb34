package dev.ductus.engine;

import dev.ductus.document.Document;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.format.PackedPages;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.input.Reduction;
import dev.ductus.engine.models.Models;
import dev.ductus.engine.reading.MasterReader;
import dev.ductus.engine.reading.PlacedLine;
import dev.ductus.engine.result.PageResult;
import dev.ductus.engine.result.PageResultListener;
import dev.ductus.engine.result.TimedStage;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;

/** Reads one file. Its pages are loaded one at a time, recognised in parallel and handed out in order. Not public API. */
public final class FileReading implements Closeable {
    private final Path file;
    private final Settings settings;
    private final Models models;
    private final BiConsumer<Integer, PlacedLine> observer;
    private final PageSource source;
    private final PageThreads threads;
    private final int[] numbers;
    private final Deque<Future<PageResult>> pending = new ArrayDeque<>();
    private int submitted;

    /** Takes over an open source. Other users of the source must hold its monitor. */
    FileReading(
            Path file,
            PageSource source,
            Settings settings,
            Models models,
            PageThreads threads,
            BiConsumer<Integer, PlacedLine> observer)
            throws IOException {
        this.file = file;
        this.source = source;
        this.settings = settings;
        this.models = models;
        this.threads = threads;
        this.observer = observer;
        try {
            numbers = chosenPages(file, source, settings);
            models.prepare(new Configuration(settings).readingOptions());
        } catch (UnreadableException e) {
            source.close();
            throw e;
        }
    }

    /** The numbers of the pages that {@link #next} has not yet given. */
    public int[] pagesLeft() {
        return Arrays.copyOfRange(numbers, submitted - pending.size(), numbers.length);
    }

    /** Waits for the next page, and runs {@code eachSecond} about once a second meanwhile. */
    public PageResult next(Runnable eachSecond) throws InterruptedIOException {
        for (; submitted < numbers.length && pending.size() <= threads.count(); submitted++) {
            int number = numbers[submitted];
            pending.add(threads.submit(() -> read(number)));
        }
        PageResult result = threads.await(pending.element(), eachSecond);
        pending.remove();
        return result;
    }

    Document readAll(PageResultListener listener) throws IOException {
        PackedPages pages = new PackedPages();
        for (int done = 0; done < numbers.length; done++) {
            PageResult result = next(listener::waiting);
            pages.add(result.page());
            listener.pageRead(result, numbers.length);
        }
        return new Document(file, pages.toList());
    }

    static int[] chosenPages(Path file, PageSource source, Settings settings) throws UnreadableException {
        int most = settings.number(Setting.MAX_PAGES);
        int[] numbers = settings.pages().of(source.pageCount()).limit(most + 1L).toArray();
        if (numbers.length > most) {
            throw new UnreadableException(
                    file, source.pageCount() + " pages is above the limit of " + most + " (max-pages)");
        } else if (numbers.length == 0) {
            throw new UnreadableException(
                    file,
                    "pages " + settings.get(Setting.PAGES) + " were asked for, and its last page is "
                            + source.pageCount());
        }
        return numbers;
    }

    private PageResult read(int number) {
        try {
            Deadline deadline;
            PageContent content;
            synchronized (source) {
                deadline = new Deadline(Duration.ofSeconds(settings.number(Setting.MAX_PAGE_SECONDS)));
                content = load(number, Reduction.ANY, deadline);
            }
            return new MasterReader(models, new Configuration(settings).readingOptions(), deadline)
                    .read(
                            number,
                            content,
                            finer -> load(number, finer, deadline),
                            line -> observer.accept(number, line));
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError | LinkageError e) {
            // Decoders throw all of these for damaged files or a missing library, and the other pages may be intact.
            return PageResult.failed(number, UnreadableException.describe(e));
        }
    }

    /** The load stage: decodes one page of the file. */
    private PageContent load(int number, Reduction reduction, Deadline deadline) throws IOException {
        try {
            synchronized (source) {
                deadline.check();
                return TimedStage.IMAGES.timed(() -> source.content(number, reduction, deadline));
            }
        } catch (Deadline.PassedException | CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new IOException("the page is damaged (" + UnreadableException.describe(e) + ")", e);
        }
    }

    /** Cancels the pages that are being read, and waits only for a decoder that is still using the file. */
    @Override
    public void close() throws IOException {
        pending.forEach(page -> page.cancel(true));
        synchronized (source) {
            source.close();
        }
    }
}
