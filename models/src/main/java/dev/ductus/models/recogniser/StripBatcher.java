package dev.ductus.models.recogniser;

import dev.ductus.models.runtime.Cuda;
import dev.ductus.models.runtime.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Runs the strips of all pages that are being read in batches of a few fixed shapes, which a GPU needs to be fast.
 *
 * <p>A strip is padded with blank paper to one of {@link #WIDTHS}, and a batch holds strips of one width and is filled
 * up with blank ones. So what the network sees of a strip never depends on its neighbours. A thread of the batcher's own
 * feeds the device, so that a caller can go on cutting strips. That thread ends when it has no work.
 */
public final class StripBatcher {
    /** A strip of over 340 characters is wider than the last, and is padded to a multiple of that. */
    private static final List<Integer> WIDTHS = List.of(128, 256, 384, 512, 768, 1024, 2048, 4096);

    private final Function<Tensor, List<Tensor>> graph;
    private final int rows;
    private final Queue<Request> waiting = new ConcurrentLinkedQueue<>();
    private final Executor feeder =
            new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
                Thread thread = new Thread(task, "ductus-gpu");
                thread.setDaemon(true);
                return thread;
            });

    /** The strips in a batch, which fall if memory runs out. Only the feeder uses it. */
    private int batchSize;

    private final class Request {
        final float[] ink;
        final int columns;
        final int width;
        final CompletableFuture<List<Tensor>> outputs = new CompletableFuture<>();

        Request(float[] ink) {
            this.ink = ink;
            columns = ink.length / rows;
            width = FixedSizes.atLeast(columns, WIDTHS);
        }
    }

    /** {@code graph} takes [strips, 1, rows, columns] and gives outputs [strips, steps along the strip, values]. */
    public StripBatcher(Function<Tensor, List<Tensor>> graph, int rows, int batchSize) {
        this.graph = graph;
        this.rows = rows;
        this.batchSize = batchSize;
    }

    /** Queues the strips and returns at once. Each supplier waits for one strip's outputs [1, steps, values], or throws that strip's failure. */
    public List<Supplier<List<Tensor>>> submit(List<float[]> strips) {
        List<Request> own = strips.stream().map(Request::new).toList();
        waiting.addAll(own);
        feeder.execute(() -> own.forEach(this::runUnlessDone));
        return own.stream()
                .<Supplier<List<Tensor>>>map(request -> () -> outputs(request))
                .toList();
    }

    /** Runs one strip and waits for its outputs. */
    public List<Tensor> run(float[] strip) {
        return submit(List.of(strip)).get(0).get();
    }

    private static List<Tensor> outputs(Request request) {
        try {
            return request.outputs.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }

    private void runUnlessDone(Request request) {
        while (!request.outputs.isDone()) {
            List<Request> batch = waiting.stream()
                    .filter(other -> other.width == request.width)
                    .limit(batchSize)
                    .toList();
            batch.forEach(waiting::remove);
            runBatch(batch, request.width);
        }
    }

    /** A batch that fails is run again in halves, so that one strip's failure does not fail the others. */
    private void runBatch(List<Request> batch, int width) {
        try {
            List<Tensor> outputs = graph.apply(stacked(batch, width));
            for (int i = 0; i < batch.size(); i++) {
                int strip = i;
                Request request = batch.get(i);
                request.outputs.complete(
                        outputs.stream().map(all -> part(all, strip, request)).toList());
            }
        } catch (RuntimeException | Error e) {
            boolean full = e instanceof OutOfMemoryError || Cuda.isOutOfMemory(String.valueOf(e.getMessage()));
            if (full && batchSize > 1) {
                batchSize /= 2;
                runInParts(batch, batchSize, width);
            } else if (batch.size() == 1 || e instanceof CancellationException) {
                batch.forEach(request -> request.outputs.completeExceptionally(e));
            } else {
                runInParts(batch, (batch.size() + 1) / 2, width);
            }
        }
    }

    private void runInParts(List<Request> batch, int most, int width) {
        for (int from = 0; from < batch.size(); ) {
            int to = Math.min(batch.size(), from + Math.min(most, batchSize));
            runBatch(batch.subList(from, to), width);
            from = to;
        }
    }

    private Tensor stacked(List<Request> batch, int width) {
        float[] images = new float[batchSize * rows * width];
        for (int row = 0; row < batch.size() * rows; row++) {
            Request strip = batch.get(row / rows);
            System.arraycopy(strip.ink, row % rows * strip.columns, images, row * width, strip.columns);
        }
        return new Tensor(images, batchSize, 1, rows, width);
    }

    /** One strip's share of an output, without the steps of its padding. */
    private static Tensor part(Tensor all, int strip, Request request) {
        int steps = (int) ((request.columns * all.shape()[1] + request.width - 1) / request.width);
        int values = (int) all.shape()[2];
        int start = strip * (int) all.shape()[1] * values;
        return new Tensor(Arrays.copyOfRange(all.values(), start, start + steps * values), 1, steps, values);
    }
}
