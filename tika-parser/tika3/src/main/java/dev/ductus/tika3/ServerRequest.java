package dev.ductus.tika3;

import java.io.Serializable;
import java.lang.reflect.Field;

/**
 * The clock of a request to tika-server.
 *
 * @param startNanos when it arrived, by {@link System#nanoTime}
 * @param limitMillis the time after which the server ends its forked JVM, unless a header sets another
 */
record ServerRequest(long startNanos, long limitMillis) implements Serializable {
    private static final long SERVERS_DEFAULT_MILLIS = 300_000;

    static ServerRequest arrivingNow() {
        return new ServerRequest(System.nanoTime(), configuredLimit());
    }

    /** The server does not put its own limit into the context, and has no public way to it. */
    private static long configuredLimit() {
        try {
            Field field = Class.forName("org.apache.tika.server.core.resource.TikaResource")
                    .getDeclaredField("TIKA_SERVER_CONFIG");
            field.setAccessible(true);
            Object config = field.get(null);
            return (Boolean) config.getClass().getMethod("isNoFork").invoke(config)
                    ? Long.MAX_VALUE
                    : (Long) config.getClass().getMethod("getTaskTimeoutMillis").invoke(config);
        } catch (ReflectiveOperationException | RuntimeException e) {
            return SERVERS_DEFAULT_MILLIS;
        }
    }
}
