package dev.ductus.engine;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.format.OutputOptions;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.load.PageSources;
import dev.ductus.engine.models.ModelFiles;
import dev.ductus.engine.models.Models;
import dev.ductus.engine.models.ReadingOptions;
import dev.ductus.models.Recognisers;
import dev.ductus.models.runtime.Device;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** What {@link Settings} mean to each part of the engine. Not public API. */
public record Configuration(Settings settings) {
    public InputOptions inputOptions() {
        return new InputOptions(
                settings.number(Setting.MAX_MEGAPIXELS),
                settings.get(Setting.PASSWORD),
                settings.get(Setting.EXISTING_OCR).equals("replace"));
    }

    public OutputOptions outputOptions() {
        return new OutputOptions(
                inputOptions(),
                OutputOptions.Alternatives.valueOf(
                        settings.get(Setting.ALTERNATIVES).toUpperCase(Locale.ROOT)));
    }

    public ReadingOptions readingOptions() {
        return new ReadingOptions(
                settings.get(Setting.LANG),
                settings.get(Setting.UNIT),
                settings.get(Setting.LAYOUT),
                settings.get(Setting.ORIENTATION).equals("auto"),
                settings.get(Setting.QUALITY).equals("best"),
                settings.number(Setting.MAX_LINES));
    }

    public Device device() throws UnreadableException {
        return Device.named(
                settings.get(Setting.DEVICE),
                settings.number(Setting.MAX_GPU_MEGABYTES),
                settings.isSet(Setting.DEVICE));
    }

    public Models loadModels() throws UnreadableException {
        Models models = new Models(
                new ModelFiles(
                        settings.get(Setting.MODEL),
                        settings.get(Setting.LANGUAGE_MODEL),
                        settings.get(Setting.WORDS),
                        settings.get(Setting.LEXICON),
                        settings.encoding()),
                device());
        try {
            models.prepare(readingOptions());
        } catch (UnreadableException e) {
            models.close();
            throw e;
        }
        return models;
    }

    /** Checks the paths and the GPU without loading any model, so that a host can refuse wrong settings at its start. */
    public void checkEarly() {
        Device.unavailableReason(settings.get(Setting.DEVICE)).ifPresent(reason -> {
            throw new IllegalArgumentException("device " + settings.get(Setting.DEVICE) + ": " + reason);
        });
        for (Setting setting : Setting.values()) {
            String value = settings.get(setting);
            boolean shipped = setting == Setting.MODEL && Recognisers.SHIPPED.contains(value);
            if (setting.namesPath() && !value.isEmpty() && !shipped && !Files.exists(Path.of(value))) {
                throw new IllegalArgumentException(value + ": no such file or folder");
            }
        }
    }

    /** The numbers of the pages that a reading of the file would take. */
    public int[] chosenPages(Path file) throws IOException {
        try (PageSource source = PageSources.open(file, inputOptions())) {
            return FileReading.chosenPages(file, source, settings);
        }
    }
}
