package dev.ductus.engine;

import dev.ductus.document.Document;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.input.Deadline;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.PageSource;
import dev.ductus.engine.reading.KeptLine;
import dev.ductus.engine.reading.ModelFiles;
import dev.ductus.engine.reading.Models;
import dev.ductus.engine.reading.PageReader;
import dev.ductus.models.Device;
import dev.ductus.tika.Recogniser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** What the command line and the hosts need from the settings beyond reading files. Not public API. */
public final class Internals {
    private Internals() {}

    public static Models models(Settings settings) throws UnreadableException {
        return new Models(
                new ModelFiles(
                        settings.get(Setting.MODEL),
                        settings.get(Setting.LANGUAGE_MODEL),
                        settings.get(Setting.WORDS),
                        settings.get(Setting.LEXICON),
                        settings.encoding()),
                device(settings));
    }

    public static Device device(Settings settings) throws UnreadableException {
        return Device.named(
                settings.get(Setting.DEVICE),
                settings.number(Setting.MAX_GPU_MEGABYTES),
                settings.isSet(Setting.DEVICE));
    }

    /** As {@link Ductus#read}, and shows each line to an observer with its page's number, on any thread. */
    public static Document read(
            Ductus engine, Path file, Ductus.PageListener listener, BiConsumer<Integer, KeptLine> observer)
            throws IOException {
        return engine.read(file, listener, observer);
    }

    /** The settings that bear on results. A batch that was stopped goes on with any threads and on any device. */
    public static String recipe(Settings settings) {
        for (Setting setting : List.of(Setting.THREADS, Setting.DEVICE, Setting.MAX_GPU_MEGABYTES)) {
            settings = settings.with(setting, setting.defaultValue());
        }
        return settings.toString();
    }

    /** The files that the settings name. */
    public static List<Path> files(Settings settings) {
        return Arrays.stream(Setting.values())
                .filter(setting -> setting.namesPath() && !settings.get(setting).isEmpty())
                .filter(setting -> setting != Setting.MODEL || !Recogniser.SHIPPED.contains(settings.get(setting)))
                .map(setting -> Path.of(settings.get(setting)))
                .toList();
    }

    /** For hosts that load the models late, and would otherwise learn of a mistyped path or a missing GPU from their first scan. */
    public static void checkEarly(Settings settings) {
        Device.lack(settings.get(Setting.DEVICE)).ifPresent(lack -> {
            throw new IllegalArgumentException("device " + settings.get(Setting.DEVICE) + ": " + lack);
        });
        for (Path file : files(settings)) {
            if (!Files.exists(file)) {
                throw new IllegalArgumentException(file + ": no such file or folder");
            }
        }
    }

    /** The numbers of the pages that a reading of the file would take. */
    public static int[] chosenPages(Path file, Settings settings) throws IOException {
        try (PageSource source = PageSource.open(file, settings.inputOptions())) {
            return FileReading.chosenPages(file, source, settings);
        }
    }

    public static PageReader pageReader(Models models, Settings settings) {
        return new PageReader(models, settings.readingOptions(), Deadline.never());
    }

    public static InputOptions inputOptions(Settings settings) {
        return settings.inputOptions();
    }
}
