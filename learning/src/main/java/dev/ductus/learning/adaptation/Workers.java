package dev.ductus.learning.adaptation;

import dev.ductus.document.UnreadableException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;

/** The threads of an adaptation. Results come in the order of their inputs, so nothing depends on the threads' number. */
final class Workers implements AutoCloseable {
    private final ExecutorService pool;
    private final int count;

    Workers(int count) {
        this.count = count;
        pool = Executors.newFixedThreadPool(count);
    }

    int count() {
        return count;
    }

    <I, R> List<R> map(List<I> inputs, Function<I, R> work) throws InterruptedException {
        List<R> results = new ArrayList<>();
        for (Future<R> result : pool.invokeAll(inputs.stream()
                .<Callable<R>>map(input -> () -> work.apply(input))
                .toList())) {
            try {
                results.add(result.get());
            } catch (ExecutionException e) {
                throw new IllegalStateException(UnreadableException.describe(Objects.requireNonNull(e.getCause())), e);
            }
        }
        return results;
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
