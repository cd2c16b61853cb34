package dev.ductus.osgi.internal;

import dev.ductus.document.Document;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.Formats;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Internals;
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
import java.util.HashMap;
import java.util.Map;
import org.osgi.service.component.ComponentContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;

/** Owns the bundle's engine and follows its configuration. */
@Component(
        service = {DuctusService.class, EngineComponent.class},
        configurationPid = DuctusService.PID,
        immediate = true)
public final class EngineComponent implements DuctusService {
    /** How long readings that are under way may take to finish when the bundle stops. */
    private static final Duration GRACE_PERIOD = Duration.ofSeconds(30);

    private final SharedEngine engine = new SharedEngine();
    private final Jbig2 jbig2;
    private volatile DuctusConfig config;

    @Activate
    public EngineComponent(ComponentContext context, Map<String, Object> properties) {
        config = configured(properties);
        jbig2 = new Jbig2();
        if (hasTika()) {
            context.enableComponent("dev.ductus.ocr-parser");
            context.enableComponent("dev.ductus.stand-in-parser");
        }
    }

    /** Applies a new configuration. A wrong setting throws, which the container logs, and the earlier settings stay. */
    @Modified
    public void modified(Map<String, Object> properties) {
        config = configured(properties);
    }

    @Deactivate
    public void deactivate() {
        engine.closeWithin(GRACE_PERIOD);
        jbig2.close();
    }

    @Override
    public Settings settings() {
        return config.settings();
    }

    @Override
    public Document read(Path file) throws IOException {
        return read(file, Map.of(), (page, pageCount) -> {});
    }

    @Override
    public Document read(Path file, Map<Setting, String> changes, Ductus.PageListener listener) throws IOException {
        try (SharedEngine.Lease lease = engine.lease(settings())) {
            Ductus ductus = lease.engine();
            for (Map.Entry<Setting, String> change : changes.entrySet()) {
                ductus = ductus.with(change.getKey(), change.getValue());
            }
            return ductus.read(file, listener);
        }
    }

    @Override
    public void write(Document document, Format format, OutputStream out) throws IOException {
        Formats.write(document, format, Internals.inputOptions(settings()), out);
    }

    /** The engine as Tika's parsers use it. This is the only method that needs Tika's classes. */
    TikaReader reader() {
        return new TikaReader(config, engine);
    }

    /** The container's own properties, such as {@code service.pid}, have a dot or a colon, and no setting does. */
    private static DuctusConfig configured(Map<String, Object> properties) {
        Map<String, String> settings = new HashMap<>();
        properties.forEach((key, value) -> {
            if (!key.contains(".") && !key.contains(":")) {
                settings.put(key, value instanceof String[] items ? String.join(",", items) : value.toString());
            }
        });
        DuctusConfig config = DuctusConfig.of(settings);
        Internals.checkEarly(config.settings());
        return config;
    }

    private static boolean hasTika() {
        try {
            Class.forName("org.apache.tika.parser.Parser");
            return true;
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }
}
