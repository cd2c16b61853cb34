package dev.ductus.tika;

import dev.ductus.engine.Engine;
import java.io.InputStream;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.tika.parser.Parser;

/**
 * Whether Ductus can work in this process. Where it cannot, it logs the remedy once and its parsers take no type, so
 * Tika goes on as it would without the jar. Not public API.
 */
public final class HostCheck {
    /** The language models and one page of six megapixels do not fit into less. */
    private static final long MIN_HEAP_MEGABYTES = 120;

    private static final AtomicBoolean REFUSED = new AtomicBoolean();
    private static volatile boolean runtimeLoaded;

    static {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        if (megabytes < MIN_HEAP_MEGABYTES) {
            refuse("the Java heap has only " + megabytes + " MB; start Java with -Xmx512m or more"
                    + " (for a ForkParser, with setJavaCommand)");
        }
    }

    private HostCheck() {}

    /** Whether nothing is known against this process. It loads nothing. */
    public static boolean seemsFit() {
        return !REFUSED.get();
    }

    /** As {@link #seemsFit}, after an attempt to load ONNX Runtime. */
    static boolean isFit() {
        if (!runtimeLoaded) {
            loadRuntime();
        }
        return seemsFit();
    }

    private static synchronized void loadRuntime() {
        if (seemsFit() && !runtimeLoaded) {
            Engine.runtimeFailure().ifPresent(HostCheck::refuse);
            runtimeLoaded = seemsFit();
        }
    }

    /** Turns Ductus off for good. The reason must hold the remedy. */
    public static void refuse(String reason) {
        if (REFUSED.compareAndSet(false, true)) {
            System.getLogger("dev.ductus")
                    .log(System.Logger.Level.WARNING, "Ductus is off, so Tika reads no handwriting: " + reason);
        }
    }

    /** Whether this is a Tika before version 4. */
    public static boolean isTika3() {
        return Arrays.stream(Parser.class.getMethods())
                .anyMatch(method ->
                        method.getName().equals("parse") && method.getParameterTypes()[0] == InputStream.class);
    }
}
