package dev.ductus.engine;

import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.format.PackedPages;
import dev.ductus.document.input.Deadline;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.input.PageSource;
import dev.ductus.engine.reading.KeptLine;
import dev.ductus.engine.reading.Models;
import dev.ductus.engine.reading.PageReader;
import dev.ductus.engine.reading.Stage;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;

/** The reading of one file. Its pages are decoded one at a time and recognised side by side. */
final class FileReading implements Closeable {
    private final Path file;
    private final Settings settings;
    private final Models models;
    private final BiConsumer<Integer, KeptLine> observer;
    private final PageSource source;
    private final Deque<Future<Page>> pending = new ArrayDeque<>();

    FileReading(Path file, Settings settings, Models models, BiConsumer<Integer, KeptLine> observer)
            throws UnreadableException {
        this.file = file;
        this.settings = settings;
        this.models = models;
        this.observer = observer;
        source = PageSource.open(file, settings.inputOptions());
    }

    Document run(Workers workers, Ductus.PageListener listener) throws IOException {
        int[] numbers = chosenPages(file, source, settings);
        PackedPages.Builder pages = new PackedPages.Builder();
        for (int next = 0, done = 0; done < numbers.length; done++) {
            for (; next < numbers.length && pending.size() <= workers.count(); next++) {
                int number = numbers[next];
                pending.add(workers.submit(() -> read(number)));
            }
            Page page = workers.await(pending.element(), listener::waiting);
            pending.remove();
            pages.add(page);
            listener.pageRead(page, numbers.length);
        }
        return new Document(file, pages.build());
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

    private Page read(int number) {
        try {
            Deadline deadline;
            PageContent content;
            synchronized (source) {
                deadline = new Deadline(Duration.ofSeconds(settings.number(Setting.MAX_PAGE_SECONDS)));
                deadline.check();
                content = decode(number, deadline);
            }
            return new PageReader(models, settings.readingOptions(), deadline)
                    .read(number, content, line -> observer.accept(number, line));
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
            // Decoders throw all of these at damaged files, and the other pages may be sound.
            return Page.failed(number, UnreadableException.describe(e));
        }
    }

    private PageContent decode(int number, Deadline deadline) throws IOException {
        try {
            return Stage.IMAGES.timed(() -> source.content(number, deadline));
        } catch (Deadline.PassedException | CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new IOException("the page is damaged (" + UnreadableException.describe(e) + ")", e);
        }
    }

    /** Abandons the pages under way, and waits only for a decoder that is still using the file. */
    @Override
    public void close() throws IOException {
        pending.forEach(page -> page.cancel(true));
        synchronized (source) {
            source.close();
        }
    }
}
