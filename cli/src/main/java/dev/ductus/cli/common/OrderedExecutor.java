package dev.ductus.cli.common;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;

/** Works on several inputs at once and hands on the results in the inputs' order. One that fails is reported. */
public final class OrderedExecutor {
    private OrderedExecutor() {}

    public interface Work<I, R> {
        R apply(I input) throws IOException;
    }

    public interface Sink<I, R> {
        void accept(I input, R result) throws IOException, InterruptedException;
    }

    public static <I, R> void run(
            List<I> inputs, Function<I, Path> name, int threads, Console console, Work<I, R> work, Sink<I, R> sink)
            throws IOException, InterruptedException {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            Deque<Future<R>> pending = new ArrayDeque<>();
            Iterator<I> ahead = inputs.iterator();
            for (I input : inputs) {
                while (ahead.hasNext() && pending.size() < 4 * threads) {
                    I next = ahead.next();
                    pending.add(pool.submit(() -> work.apply(next)));
                }
                try {
                    sink.accept(input, pending.remove().get());
                } catch (ExecutionException e) {
                    console.reportUnread(name.apply(input), Objects.requireNonNull(e.getCause()));
                    console.advance(0, 1);
                }
            }
        } finally {
            pool.shutdownNow();
        }
    }
}
