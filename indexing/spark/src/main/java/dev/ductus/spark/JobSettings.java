package dev.ductus.spark;

import dev.ductus.collection.Export;
import dev.ductus.collection.Output;
import dev.ductus.document.format.Format;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import java.io.Serializable;
import java.util.Map;
import java.util.Set;

/** How the collection is read, and what is written. */
record JobSettings(Map<String, String> values, Set<Format> formats, boolean splitPages, boolean force, int pagesPerTask)
        implements Serializable {
    JobSettings {
        settings(values);
        if (pagesPerTask < 1) {
            throw new IllegalArgumentException("--pages-per-task takes 1 or more");
        }
    }

    Settings settings() {
        return settings(values);
    }

    Export export() {
        return new Export(Output.of(formats, splitPages), new Configuration(settings()).outputOptions(), force);
    }

    private static Settings settings(Map<String, String> values) {
        Settings settings = Settings.DEFAULTS;
        for (Map.Entry<String, String> value : values.entrySet()) {
            settings = settings.with(Setting.named(value.getKey()), value.getValue());
        }
        return settings;
    }

    /** Leaves out the password, which the values hold. */
    @Override
    public String toString() {
        return settings().toString();
    }
}
