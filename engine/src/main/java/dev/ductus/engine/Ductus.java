package dev.ductus.engine;

import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.Formats;
import dev.ductus.document.format.JsonResults;
import dev.ductus.engine.result.PageResult;
import dev.ductus.engine.result.PageResultListener;
import dev.ductus.engine.result.TimedStage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/**
 * Reads handwriting from PDFs and images. Build one and share it: it is safe for any number of threads, and reads at
 * most {@link Setting#THREADS} pages at once whoever asks.
 *
 * <pre>{@code
 * try (Ductus ductus = Ductus.builder().language("en").build()) {
 *     for (Page page : ductus.read(Path.of("letters.pdf")).pages()) {
 *         page.words().forEach(word -> index(word.text(), word.box(), word.confidence()));
 *     }
 * }
 * }</pre>
 */
public final class Ductus implements AutoCloseable {
    final Engine engine;

    /** Receives each page as it is finished, in order, on the thread that called {@code read}. */
    public interface PageListener {
        /** Takes a page, and the number of pages that are being read from its file in all. */
        void pageRead(Page page, int pageCount);

        /** Is called about once a second while the next page is not finished, so that a host can report progress. */
        default void waiting() {}
    }

    private Ductus(Engine engine) {
        this.engine = engine;
    }

    /** Starts from the default settings. */
    public static Builder builder() {
        return new Builder();
    }

    /** The settings that this engine was built with. */
    public Settings settings() {
        return engine.settings();
    }

    /**
     * This engine with one setting changed, for example for one request. The two share their models and threads, so
     * this costs nothing, and closing either closes both.
     *
     * @throws IllegalArgumentException for a setting that {@linkplain Setting#isFixed is fixed}
     */
    public Ductus with(Setting setting, String value) {
        if (setting.isFixed()) {
            throw new IllegalArgumentException(setting.key() + " can only be set when the engine is built");
        }
        return new Ductus(engine.with(settings().with(setting, value)));
    }

    /** This engine with every setting that is not {@linkplain Setting#isFixed fixed} taken from others. */
    Ductus withUnfixed(Settings others) {
        Settings changed = others;
        for (Setting setting : Setting.values()) {
            changed = setting.isFixed() ? changed.with(setting, settings().get(setting)) : changed;
        }
        return new Ductus(engine.with(changed));
    }

    /**
     * Reads a file. A page or line that fails costs only itself, and is reported in {@link Document#problems}.
     *
     * @throws UnreadableException if the file cannot be opened at all
     * @throws java.io.InterruptedIOException if the thread is interrupted; it stays so
     * @throws IllegalStateException if the engine is closed, before or during the call
     */
    public Document read(Path file) throws IOException {
        return read(file, (page, pageCount) -> {});
    }

    /** As {@link #read(Path)}, and hands each finished page to the listener. If the listener throws, reading stops. */
    public Document read(Path file, PageListener listener) throws IOException {
        PageResultListener adapter = new PageResultListener() {
            @Override
            public void pageRead(PageResult result, int pageCount) {
                listener.pageRead(result.page(), pageCount);
            }

            @Override
            public void waiting() {
                listener.waiting();
            }
        };
        return engine.read(file, adapter, (number, line) -> {});
    }

    /** Writes a result. The stream is left open. */
    public void write(Document document, Format format, OutputStream out) throws IOException {
        TimedStage.WRITING.timed(() -> {
            Formats.write(document, format, new Configuration(settings()).outputOptions(), out);
            return document;
        });
    }

    /** Reads back a result that this or any earlier release wrote as {@link Format#JSON}. */
    public static Document load(Path json) throws UnreadableException {
        return JsonResults.read(json);
    }

    /** Stops any reading that is under way and frees the models. */
    @Override
    public void close() {
        engine.close();
    }

    /** Collects settings for an engine. */
    public static final class Builder {
        private Settings settings = Settings.DEFAULTS;

        private Builder() {}

        /** Replaces all settings. */
        public Builder settings(Settings all) {
            settings = all;
            return this;
        }

        /** Sets one setting, and refuses a wrong value as {@link Settings#with} does. */
        public Builder set(Setting setting, String value) {
            return settings(settings.with(setting, value));
        }

        /** Sets {@link Setting#LANG}. */
        public Builder language(String code) {
            return set(Setting.LANG, code);
        }

        /** Sets {@link Setting#THREADS}. */
        public Builder threads(int count) {
            return set(Setting.THREADS, Integer.toString(count));
        }

        /**
         * Checks the device and loads the files that the settings name. Shipped models load when they are first needed.
         *
         * @throws UnreadableException if a file or a GPU that a setting names cannot be used
         */
        public Ductus build() throws UnreadableException {
            return new Ductus(new Engine(settings));
        }
    }
}
