package dev.ductus.engine.models;

import dev.ductus.document.UnreadableException;
import dev.ductus.models.decode.Alphabet;
import dev.ductus.models.joint.JointDecoder;
import dev.ductus.models.pretrained.PretrainedModel;
import dev.ductus.models.pretrained.PublishedModel;
import dev.ductus.models.runtime.Device;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** An engine's pretrained language model. It is loaded for the first reading that needs it, and then kept. */
public final class PretrainedLanguage implements AutoCloseable {
    private static final AtomicBoolean ABSENCE_LOGGED = new AtomicBoolean();

    private final String setting;
    private final Alphabet alphabet;
    private final Device device;
    private volatile @Nullable Loaded loaded;
    private boolean closed;

    public record Loaded(PretrainedModel model, JointDecoder decoder) {

        /**
         * Whether the model is to read a page. The published one knows English, and in the other shipped languages it finds
         * fewer words than the views alone. Nothing is known of another model, so the user's choice of language counts.
         *
         * @param language the code of the page's language model; empty for the user's own
         * @param setting the value of {@code lang}
         */
        public boolean serves(String language, String setting) {
            return language.equals("en")
                    || (language.isEmpty() && setting.equals("en"))
                    || (language.equals(setting) && !model.identity().equals(PublishedModel.DEFAULT.identity()));
        }
    }

    /** {@code setting} is the value of {@code language-model}. */
    public PretrainedLanguage(String setting, Alphabet alphabet, Device device) {
        this.setting = setting;
        this.alphabet = alphabet;
        this.device = device;
    }

    /** The folder that the setting names, or else the fetched model's, if it is there. */
    private static Optional<Path> folder(String setting) {
        return named(setting)
                .or(() -> Optional.of(PublishedModel.DEFAULT.cacheFolder()).filter(PublishedModel.DEFAULT::isIn));
    }

    /** The folder that the setting names. It may also name a character model's file, or nothing. */
    public static Optional<Path> named(String setting) {
        return Optional.of(Path.of(setting)).filter(path -> !setting.isEmpty() && Files.isDirectory(path));
    }

    /** Loads the model if it is there and not yet loaded. A host that is running thus finds a model that is fetched. */
    public synchronized void load() throws UnreadableException {
        Optional<Path> folder = loaded == null && !closed ? folder(setting) : Optional.empty();
        if (folder.isPresent()) {
            PretrainedModel model = PretrainedModel.load(folder.get(), device);
            loaded = new Loaded(model, new JointDecoder(model, alphabet));
        } else if (loaded == null && !ABSENCE_LOGGED.getAndSet(true)) {
            System.getLogger("dev.ductus")
                    .log(
                            System.Logger.Level.INFO,
                            "quality best reads hard hands better with a pretrained language model: `ductus models"
                                    + " fetch` gets it (" + PublishedModel.DEFAULT.megabytes() + " MB) into "
                                    + PublishedModel.DEFAULT.cacheFolder());
        }
    }

    Optional<Loaded> loaded() {
        return Optional.ofNullable(loaded);
    }

    @Override
    public synchronized void close() {
        closed = true;
        loaded().ifPresent(open -> open.model().close());
        loaded = null;
    }
}
