package dev.ductus.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.format.Format;
import dev.ductus.document.format.Formats;
import dev.ductus.engine.Internals;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import java.io.Serializable;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** How the collection is read, and what is written. */
record Recipe(Map<String, String> values, Set<Format> formats, boolean splitPages, int pagesPerTask)
        implements Serializable {
    Recipe {
        settings(values);
        if (pagesPerTask < 1) {
            throw new IllegalArgumentException("--pages-per-task takes 1 or more");
        }
    }

    Settings settings() {
        return settings(values);
    }

    /** Changes whenever the results for this file could. */
    String stamp(Source source) {
        String all = Formats.VERSION
                + formats
                + splitPages
                + Internals.recipe(settings())
                + source.relative()
                + source.state();
        return UUID.nameUUIDFromBytes(all.getBytes(UTF_8)).toString();
    }

    private static Settings settings(Map<String, String> values) {
        Settings settings = Settings.DEFAULTS;
        for (Map.Entry<String, String> value : values.entrySet()) {
            settings = settings.with(Setting.named(value.getKey()), value.getValue());
        }
        return settings;
    }

    /** The values hold the password. */
    @Override
    public String toString() {
        return settings().toString();
    }
}
