package dev.ductus.cli.tesseract;

import dev.ductus.document.UnreadableException;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import org.jspecify.annotations.Nullable;

/** The engine of some calls whose fixed settings are the same. It is built for the first call that reads. */
public final class LazyEngine implements AutoCloseable {
    private @Nullable Ductus built;

    synchronized Ductus with(Settings settings) throws UnreadableException {
        if (built == null) {
            built = Ductus.builder().settings(settings).build();
        }
        Ductus ductus = built;
        for (Setting setting : Setting.values()) {
            if (!settings.get(setting).equals(ductus.settings().get(setting))) {
                ductus = ductus.with(setting, settings.get(setting));
            }
        }
        return ductus;
    }

    @Override
    public synchronized void close() {
        if (built != null) {
            built.close();
        }
    }
}
