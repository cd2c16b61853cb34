package dev.ductus.engine;

import dev.ductus.document.Document;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.format.OutputOptions;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.load.PageSources;
import dev.ductus.engine.reading.LineReader;
import dev.ductus.engine.reading.ModelFiles;
import dev.ductus.engine.reading.Models;
import dev.ductus.engine.reading.PageReader;
import dev.ductus.engine.reading.PageResult;
import dev.ductus.engine.reading.PageResultListener;
import dev.ductus.engine.reading.PlacedLine;
import dev.ductus.models.Recognisers;
import dev.ductus.models.runtime.Device;
import dev.ductus.models.runtime.NativeLibrary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;

/** Gives the command line and the hosts access to parts of the engine that are not public API. */
public final class Internals {
    /** The stamp of an unfinished adaptation names these settings only where they differ from their defaults. */
    private static final Set<Setting> OPTIONAL_IN_STAMPS = Set.of(Setting.ALTERNATIVES, Setting.QUALITY);

    private Internals() {}

    public static Models models(Settings settings) throws UnreadableException {
        Models models = new Models(
                new ModelFiles(
                        settings.get(Setting.MODEL),
                        settings.get(Setting.LANGUAGE_MODEL),
                        settings.get(Setting.WORDS),
                        settings.get(Setting.LEXICON),
                        settings.encoding()),
                device(settings));
        try {
            models.prepare(settings.readingOptions());
        } catch (UnreadableException e) {
            models.close();
            throw e;
        }
        return models;
    }

    public static Device device(Settings settings) throws UnreadableException {
        return Device.named(
                settings.get(Setting.DEVICE),
                settings.number(Setting.MAX_GPU_MEGABYTES),
                settings.isSet(Setting.DEVICE));
    }

    /**
     * As {@link Ductus#read}, with typed problems. The observer gets each line and its page's number, on any thread.
     */
    public static Document read(
            Ductus engine, Path file, PageResultListener listener, BiConsumer<Integer, PlacedLine> observer)
            throws IOException {
        return engine.read(file, listener, observer);
    }

    /**
     * The settings as an unfinished adaptation records them. Threads and devices are left out, so it can resume with others.
     */
    public static String resultSettings(Settings settings) {
        Settings neutral = settings;
        for (Setting setting : List.of(Setting.THREADS, Setting.DEVICE, Setting.MAX_GPU_MEGABYTES)) {
            neutral = neutral.with(setting, setting.defaultValue());
        }
        return neutral.describe(setting ->
                !OPTIONAL_IN_STAMPS.contains(setting) || !settings.get(setting).equals(setting.defaultValue()));
    }

    /** Takes a page that has been read. */
    public interface PageSink {
        void accept(PageResult page) throws IOException;
    }

    /** Reads some pages of a file, of which there may be none, and keeps none of them. */
    public static void readPages(Ductus engine, Path file, int[] numbers, PageSink sink) throws IOException {
        if (numbers.length == 0) {
            return;
        }
        Ductus narrowed = engine.with(Setting.PAGES, PageRanges.describe(numbers));
        try (FileReading reading =
                begin(narrowed, file, PageSources.open(file, engine.settings().inputOptions()))) {
            for (int left = numbers.length; left > 0; left--) {
                sink.accept(reading.next(() -> {}));
            }
        }
    }

    /** A digest of the models and settings with which an engine reads a page, wherever their files lie. */
    public static String readingStamp(Ductus engine) throws UnreadableException {
        return engine.readingStamp();
    }

    /** The files that the settings name. */
    private static List<Path> files(Settings settings) {
        return Arrays.stream(Setting.values())
                .filter(setting -> setting.namesPath() && !settings.get(setting).isEmpty())
                .filter(setting -> setting != Setting.MODEL || !Recognisers.SHIPPED.contains(settings.get(setting)))
                .map(setting -> Path.of(settings.get(setting)))
                .toList();
    }

    /**
     * Checks the paths and the GPU without loading any model, so that a host can refuse wrong settings at its start.
     */
    public static void checkEarly(Settings settings) {
        Device.unavailableReason(settings.get(Setting.DEVICE)).ifPresent(reason -> {
            throw new IllegalArgumentException("device " + settings.get(Setting.DEVICE) + ": " + reason);
        });
        for (Path file : files(settings)) {
            if (!Files.exists(file)) {
                throw new IllegalArgumentException(file + ": no such file or folder");
            }
        }
    }

    /** The numbers of the pages that a reading of the file would take. */
    public static int[] chosenPages(Path file, Settings settings) throws IOException {
        try (PageSource source = PageSources.open(file, settings.inputOptions())) {
            return FileReading.chosenPages(file, source, settings);
        }
    }

    public static PageReader pageReader(Models models, Settings settings) {
        return pageReader(models, settings, Deadline.never());
    }

    public static PageReader pageReader(Models models, Settings settings, Deadline deadline) {
        return new PageReader(models, settings.readingOptions(), deadline);
    }

    public static LineReader lineReader(Models models, Settings settings) {
        return new LineReader(models, settings.readingOptions());
    }

    public static InputOptions inputOptions(Settings settings) {
        return settings.inputOptions();
    }

    /** Begins a reading whose pages the caller fetches one by one. The reading closes the source. */
    public static FileReading begin(Ductus engine, Path file, PageSource source) throws IOException {
        return engine.begin(file, source, (number, line) -> {});
    }

    /** Loads ONNX Runtime, and gives the cause with its remedy if that fails on this system. */
    public static Optional<String> runtimeFailure() {
        return NativeLibrary.failure();
    }

    public static OutputOptions outputOptions(Settings settings) {
        return settings.outputOptions();
    }
}
