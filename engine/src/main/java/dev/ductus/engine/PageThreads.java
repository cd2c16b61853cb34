package dev.ductus.engine;

import dev.ductus.document.UnreadableException;
import java.io.InterruptedIOException;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * The engine's threads. They are daemons and end when idle, so an engine that is never closed does not keep a host from
 * exiting.
 */
final class PageThreads implements AutoCloseable {
    private final ThreadPoolExecutor pool;

    PageThreads(int threads) {
        pool = new ThreadPoolExecutor(threads, threads, 30, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
            Thread thread = new Thread(task, "ductus-page");
            thread.setDaemon(true);
            return thread;
        });
        pool.allowCoreThreadTimeOut(true);
    }

    int count() {
        return pool.getMaximumPoolSize();
    }

    <T> Future<T> submit(Callable<T> task) {
        try {
            return pool.submit(task);
        } catch (RejectedExecutionException e) {
            throw closed();
        }
    }

    /** Waits for a result, and runs {@code eachSecond} about once a second meanwhile. */
    <T> T await(Future<T> future, Runnable eachSecond) throws InterruptedIOException {
        try {
            // A finished future would return its result without noticing the interruption.
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            while (!isDoneWithinASecond(future)) {
                eachSecond.run();
            }
            T result = future.get();
            if (pool.isShutdown()) {
                // Closing interrupts a page, which may then look damaged when it is not.
                throw closed();
            }
            return result;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while reading");
        } catch (CancellationException e) {
            throw closed();
        } catch (ExecutionException e) {
            throw pool.isShutdown()
                    ? closed()
                    : new IllegalStateException(
                            UnreadableException.describe(Objects.requireNonNull(e.getCause())), e.getCause());
        }
    }

    private static boolean isDoneWithinASecond(Future<?> future) throws InterruptedException, ExecutionException {
        try {
            future.get(1, TimeUnit.SECONDS);
            return true;
        } catch (TimeoutException notYet) {
            return false;
        }
    }

    private static IllegalStateException closed() {
        return new IllegalStateException("the engine is closed");
    }

    @Override
    public void close() {
        pool.shutdownNow().forEach(waiting -> ((Future<?>) waiting).cancel(false));
    }
}
