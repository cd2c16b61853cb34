package dev.ductus.engine;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.input.Deadline;
import dev.ductus.document.input.InputOptions;
import dev.ductus.engine.reading.Models;
import dev.ductus.engine.reading.PageReader;

/** What the command line's tools need from the settings beyond reading files. Not public API. */
public final class Internals {
    private Internals() {}

    public static Models models(Settings settings) throws UnreadableException {
        return new Models(
                settings.get(Setting.MODEL),
                settings.get(Setting.LANGUAGE_MODEL),
                settings.get(Setting.WORDS),
                settings.encoding());
    }

    public static PageReader pageReader(Models models, Settings settings) {
        return new PageReader(models, settings.readingOptions(), Deadline.never());
    }

    public static InputOptions inputOptions(Settings settings) {
        return settings.inputOptions();
    }
}
