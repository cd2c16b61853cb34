package dev.ductus.engine;

import dev.ductus.document.UnreadableException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The engine of a long-running host. It loads the models for the first reading, and again when the settings name other
 * models. Readings that are under way finish on the models that they began with. Not public API.
 */
public final class SharedEngine implements AutoCloseable {
    private static final Map<List<String>, SharedEngine> OF_PROCESS = new ConcurrentHashMap<>();

    private final Set<Loaded> open = new HashSet<>();
    private @Nullable Loaded current;
    private boolean closed;

    private static final class Loaded {
        private final Ductus engine;
        private int readers;

        private Loaded(Ductus engine) {
            this.engine = engine;
        }
    }

    /** The use of the engine for one reading. */
    public final class Lease implements AutoCloseable {
        private final Loaded loaded;
        private final Ductus engine;

        private Lease(Loaded loaded, Settings settings) {
            this.loaded = loaded;
            engine = loaded.engine.withUnfixed(settings);
        }

        /** The leased engine. The caller must not close it, nor use it after closing the lease. */
        public Ductus engine() {
            return engine;
        }

        @Override
        public void close() {
            release(loaded);
        }
    }

    /**
     * The one engine that this class loader has for the models and threads that the settings name. It is never closed.
     */
    public static SharedEngine ofProcess(Settings settings) {
        return OF_PROCESS.computeIfAbsent(fixed(settings), key -> new SharedEngine());
    }

    /** Lends the engine with these settings. */
    public synchronized Lease lease(Settings settings) throws UnreadableException {
        if (closed) {
            throw new IllegalStateException("the engine is closed");
        }
        Loaded loaded = current;
        if (loaded == null || !fixed(loaded.engine.settings()).equals(fixed(settings))) {
            loaded = new Loaded(Ductus.builder().settings(settings).build());
            open.add(loaded);
            current = loaded;
        }
        loaded.readers++;
        closeUnused();
        return new Lease(loaded, settings);
    }

    /** Refuses new readings, gives those under way the grace period to finish, and then stops them. */
    public synchronized void closeWithin(Duration gracePeriod) {
        closed = true;
        current = null;
        closeUnused();
        long end = System.nanoTime() + gracePeriod.toNanos();
        try {
            while (!open.isEmpty() && end - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        open.forEach(loaded -> loaded.engine.close());
        open.clear();
    }

    @Override
    public void close() {
        closeWithin(Duration.ZERO);
    }

    private synchronized void release(Loaded loaded) {
        loaded.readers--;
        closeUnused();
        notifyAll();
    }

    private void closeUnused() {
        for (Loaded loaded : List.copyOf(open)) {
            if (loaded.readers == 0 && !loaded.equals(current)) {
                open.remove(loaded);
                loaded.engine.close();
            }
        }
    }

    private static List<String> fixed(Settings settings) {
        return Arrays.stream(Setting.values())
                .filter(Setting::isFixed)
                .map(settings::get)
                .toList();
    }
}
