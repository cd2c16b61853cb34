package dev.ductus.osgi.internal;

import dev.ductus.engine.Configuration;
import dev.ductus.engine.Setting;
import dev.ductus.osgi.DuctusService;
import dev.ductus.tika.DuctusConfig;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;

/**
 * Follows the bundle's configuration, and registers the services once that is right. Declarative Services would publish
 * the password with them, and would not activate a component again after a wrong setting.
 */
@Component(
        service = {},
        configurationPid = DuctusService.PID,
        immediate = true)
public final class EngineComponent {
    private final BundleContext context;
    private final Jbig2 jbig2 = new Jbig2();
    private final Jpeg2000Bundles jpeg2000;
    private final List<ServiceRegistration<?>> parsers = new ArrayList<>();
    private @Nullable EngineService service;
    private @Nullable ServiceRegistration<DuctusService> registration;

    @Activate
    public EngineComponent(BundleContext context, Map<String, Object> properties) {
        this.context = context;
        jpeg2000 = Jpeg2000Bundles.follow(context);
        try {
            modified(properties);
        } catch (IllegalArgumentException e) {
            System.getLogger(DuctusService.PID)
                    .log(
                            System.Logger.Level.ERROR,
                            "Ductus has no services until its configuration is corrected: " + e.getMessage());
        }
    }

    /** Applies a new configuration. A wrong setting throws, which the container logs, and the earlier settings stay. */
    @Modified
    @SuppressWarnings("JdkObsolete")
    public synchronized void modified(Map<String, Object> properties) {
        DuctusConfig config = configured(properties);
        Map<String, Object> published = new HashMap<>(properties);
        published.keySet().removeIf(key -> key.startsWith(".") || key.equalsIgnoreCase(Setting.PASSWORD.key()));
        if (service != null && registration != null) {
            service.configure(config);
            registration.setProperties(new Hashtable<>(published));
            return;
        }
        service = new EngineService(config);
        if (hasTika()) {
            parsers.addAll(TikaParsers.register(context, service));
        }
        registration = context.registerService(DuctusService.class, service, new Hashtable<>(published));
    }

    @Deactivate
    public synchronized void deactivate() {
        parsers.forEach(ServiceRegistration::unregister);
        if (service != null && registration != null) {
            registration.unregister();
            service.close();
        }
        jpeg2000.close();
        jbig2.close();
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
        new Configuration(config.settings()).checkEarly();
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
