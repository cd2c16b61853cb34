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
import dev.ductus.engine.reading.PageResultListener;
import dev.ductus.engine.reading.PlacedLine;
import dev.ductus.models.Recognisers;
import dev.ductus.models.pretrained.PublishedModel;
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
    /** The settings that the first ledgers lack. At their defaults they are left out, so that those batches resume. */
    private static final Set<Setting> NEWER_THAN_LEDGERS = Set.of(Setting.ALTERNATIVES, Setting.QUALITY);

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
     * The settings that affect results, as text. Threads and devices are left out, so a batch can resume with others.
     */
    public static String resultSettings(Settings settings) {
        Settings neutral = settings;
        for (Setting setting : List.of(Setting.THREADS, Setting.DEVICE, Setting.MAX_GPU_MEGABYTES)) {
            neutral = neutral.with(setting, setting.defaultValue());
        }
        boolean fetched = settings.readingOptions().best()
                && Models.pretrainedFolder(settings.get(Setting.LANGUAGE_MODEL))
                        .equals(Optional.of(PublishedModel.DEFAULT.cacheFolder()));
        return neutral.describe(setting -> !NEWER_THAN_LEDGERS.contains(setting)
                        || !settings.get(setting).equals(setting.defaultValue()))
                + (fetched ? PublishedModel.DEFAULT.identity() : "");
    }

    /** The files that the settings name. */
    public static List<Path> files(Settings settings) {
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
