package dev.ductus.osgi.internal;

import dev.ductus.document.input.ImagePlugins;
import dev.ductus.osgi.DuctusService;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.SynchronousBundleListener;

/**
 * Makes the JPEG 2000 decoder known to ImageIO while its two bundles are installed. Those do not resolve, because one
 * imports a package that the other does not export, so their classes are loaded from their entries.
 */
final class Jpeg2000Bundles implements SynchronousBundleListener, AutoCloseable {
    private static final Set<String> NAMES = Set.of("jai-imageio-core", "jai-imageio-jpeg2000");

    private final BundleContext context;
    private Runnable removal = () -> {};

    private static final class EntryLoader extends ClassLoader {
        private final List<Bundle> bundles;

        EntryLoader(List<Bundle> bundles) {
            super(ClassLoader.getPlatformClassLoader());
            this.bundles = bundles;
        }

        @Override
        protected @Nullable URL findResource(String name) {
            return bundles.stream()
                    .map(bundle -> bundle.getEntry(name))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            URL entry = findResource(name.replace('.', '/') + ".class");
            if (entry == null) {
                throw new ClassNotFoundException(name);
            }
            try (InputStream in = entry.openStream()) {
                byte[] code = in.readAllBytes();
                return defineClass(name, code, 0, code.length);
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
    }

    private Jpeg2000Bundles(BundleContext context) {
        this.context = context;
    }

    static Jpeg2000Bundles follow(BundleContext context) {
        Jpeg2000Bundles decoder = new Jpeg2000Bundles(context);
        context.addBundleListener(decoder);
        decoder.update();
        return decoder;
    }

    @Override
    public void bundleChanged(BundleEvent event) {
        if ((event.getType() & (BundleEvent.INSTALLED | BundleEvent.UPDATED | BundleEvent.UNINSTALLED)) != 0
                && isOfDecoder(event.getBundle())) {
            update();
        }
    }

    private synchronized void update() {
        removal.run();
        removal = () -> {};
        List<Bundle> bundles = Arrays.stream(context.getBundles())
                .filter(bundle -> isOfDecoder(bundle) && bundle.getState() != Bundle.UNINSTALLED)
                .toList();
        try {
            if (bundles.size() >= NAMES.size()) {
                removal = ImagePlugins.register(new EntryLoader(bundles).loadClass(ImagePlugins.JPEG_2000));
            }
        } catch (ReflectiveOperationException | LinkageError e) {
            System.getLogger(DuctusService.PID)
                    .log(System.Logger.Level.WARNING, "The JPEG 2000 decoder does not load", e);
        }
    }

    private static boolean isOfDecoder(Bundle bundle) {
        return NAMES.contains(String.valueOf(bundle.getSymbolicName()));
    }

    @Override
    public synchronized void close() {
        context.removeBundleListener(this);
        removal.run();
    }
}
