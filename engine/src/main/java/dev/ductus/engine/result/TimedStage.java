package dev.ductus.engine.result;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/** The stages as {@code --timings} reports them, and the time that this process's threads have spent in each. */
public enum TimedStage {
    /** From the file to a page's grey pixels. */
    IMAGES,
    /** Finding lines and putting them in order. */
    LAYOUT,
    /** Cutting lines out of the page. */
    STRIPS,
    RECOGNITION,
    /** The choice of language and the beam search. */
    DECODING,
    /** Fitting words' boxes to the ink. */
    BOXES,
    WRITING;

    private static final Map<TimedStage, LongAdder> NANOS = new ConcurrentHashMap<>();

    /**
     * The time that the thread has spent in any stage. It is a plain array, so that a host's thread does not keep
     * Ductus's class loader alive.
     */
    private static final ThreadLocal<long[]> COUNTED = ThreadLocal.withInitial(() -> new long[1]);

    /** Work that may fail. */
    public interface Work<T, E extends Exception> {
        T get() throws E;
    }

    /** Runs some work and adds its time to this stage, less the time of other stages that run inside it. */
    public <T, E extends Exception> T timed(Work<T, E> work) throws E {
        long[] counted = COUNTED.get();
        long start = System.nanoTime() - counted[0];
        try {
            return work.get();
        } finally {
            long own = System.nanoTime() - counted[0] - start;
            counted[0] += own;
            nanos().add(own);
        }
    }

    public Duration spent() {
        return Duration.ofNanos(nanos().sum());
    }

    private LongAdder nanos() {
        return NANOS.computeIfAbsent(this, stage -> new LongAdder());
    }
}
