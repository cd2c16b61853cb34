package dev.ductus.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.Document;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Sha256;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.load.PageSources;
import dev.ductus.engine.models.Models;
import dev.ductus.engine.models.ReadingOptions;
import dev.ductus.engine.reading.PlacedLine;
import dev.ductus.engine.result.PageResult;
import dev.ductus.engine.result.PageResultListener;
import dev.ductus.models.runtime.NativeLibrary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiConsumer;

/** The models and threads behind a {@link Ductus}, for hosts that need pages one by one with typed problems. Not public API. */
public final class Engine {
    private final Settings settings;
    private final Models models;
    private final PageThreads threads;

    /** Takes a page that has been read. */
    public interface PageSink {
        void accept(PageResult page) throws IOException;
    }

    Engine(Settings settings) throws UnreadableException {
        this(settings, new Configuration(settings).loadModels(), new PageThreads(settings.threads()));
    }

    private Engine(Settings settings, Models models, PageThreads threads) {
        this.settings = settings;
        this.models = models;
        this.threads = threads;
    }

    public static Engine of(Ductus ductus) {
        return ductus.engine;
    }

    /** Loads ONNX Runtime, and gives the cause with its remedy if that fails on this system. */
    public static Optional<String> runtimeFailure() {
        return NativeLibrary.failure();
    }

    Settings settings() {
        return settings;
    }

    /** The same models and threads with other settings. */
    Engine with(Settings others) {
        return new Engine(others, models, threads);
    }

    /** Begins a reading whose pages the caller fetches one by one. The reading closes the source. */
    public FileReading begin(Path file, PageSource source) throws IOException {
        return new FileReading(file, source, settings, models, threads, (number, line) -> {});
    }

    /** Reads a file. The observer gets each line and its page's number, on any thread. */
    public Document read(Path file, PageResultListener listener, BiConsumer<Integer, PlacedLine> observer)
            throws IOException {
        try (FileReading reading = new FileReading(file, open(file), settings, models, threads, observer)) {
            return reading.readAll(listener);
        }
    }

    /** Reads some pages of a file, of which there may be none, and keeps none of them. */
    public void readPages(Path file, int[] numbers, PageSink sink) throws IOException {
        if (numbers.length == 0) {
            return;
        }
        try (FileReading reading =
                with(settings.with(Setting.PAGES, PageRanges.describe(numbers))).begin(file, open(file))) {
            for (int left = numbers.length; left > 0; left--) {
                sink.accept(reading.next(() -> {}));
            }
        }
    }

    /** A digest of the models and settings with which a page is read, wherever their files lie. */
    public String readingStamp() throws UnreadableException {
        ReadingOptions options = new Configuration(settings).readingOptions();
        models.prepare(options);
        return Sha256.of(
                (models.identity(options) + settings.get(Setting.EXISTING_OCR) + settings.get(Setting.ENCODING))
                        .getBytes(UTF_8));
    }

    void close() {
        threads.close();
        models.close();
    }

    private PageSource open(Path file) throws IOException {
        return PageSources.open(file, new Configuration(settings).inputOptions());
    }
}
