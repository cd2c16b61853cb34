package dev.ductus.osgi.internal;

import dev.ductus.document.Document;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.Formats;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import dev.ductus.engine.SharedEngine;
import dev.ductus.osgi.DuctusService;
import dev.ductus.tika.DuctusConfig;
import dev.ductus.tika.TikaReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;

/** The bundle's engine with its current settings. */
public final class EngineService implements DuctusService {
    /** How long readings that are under way may take to finish when the bundle stops. */
    private static final Duration GRACE_PERIOD = Duration.ofSeconds(30);

    private final SharedEngine engine = new SharedEngine();
    private volatile DuctusConfig config;

    EngineService(DuctusConfig config) {
        this.config = config;
    }

    void configure(DuctusConfig changed) {
        config = changed;
    }

    void close() {
        engine.closeWithin(GRACE_PERIOD);
    }

    @Override
    public Settings settings() {
        return config.settings().with(Setting.PASSWORD, "");
    }

    @Override
    public Document read(Path file) throws IOException {
        return read(file, Map.of(), (page, pageCount) -> {});
    }

    @Override
    public Document read(Path file, Map<Setting, String> changes, Ductus.PageListener listener) throws IOException {
        try (SharedEngine.Lease lease = engine.lease(config.settings())) {
            Ductus ductus = lease.engine();
            for (Map.Entry<Setting, String> change : changes.entrySet()) {
                ductus = ductus.with(change.getKey(), change.getValue());
            }
            return ductus.read(file, listener);
        }
    }

    @Override
    public void write(Document document, Format format, OutputStream out) throws IOException {
        Formats.write(document, format, new Configuration(config.settings()).outputOptions(), out);
    }

    /** The engine as Tika's parsers use it. This is the only method that needs Tika's classes. */
    TikaReader reader() {
        return new TikaReader(config, engine);
    }
}
