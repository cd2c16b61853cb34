package dev.ductus.models.recogniser.line;

import dev.ductus.models.runtime.Cuda;
import dev.ductus.models.runtime.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Runs the strips of all pages that are being read in batches, which a GPU needs to be fast.
 *
 * <p>A strip is padded with blank paper to the next multiple of {@link #WIDTH_STEP}, and a batch holds strips of one
 * such width. So what
 * the network sees of a strip never depends on its neighbours. There is no thread and no timer: a caller queues its
 * strips and takes its turn at the device, where it also runs what others have queued meanwhile.
 */
final class LineBatcher {
    /** Strips are padded to a multiple of this many columns, as in training. */
    private static final int WIDTH_STEP = 64;

    /** The columns of all strips in a batch: about 200 lines. */
    private static final int MAX_COLUMNS = 1 << 17;

    private final Function<Tensor, List<Tensor>> graph;
    private final int rows;
    private final int columnsPerFrame;
    private final Queue<Request> waiting = new ConcurrentLinkedQueue<>();
    private final ReentrantLock device = new ReentrantLock(true);

    /**
     * The present limit on a batch's columns, which falls if memory runs out. It is only used while {@link #device} is
     * held.
     */
    private int maxColumns = MAX_COLUMNS;

    private final class Request {
        final float[] ink;
        final int columns;
        final int width;
        final CompletableFuture<List<Tensor>> outputs = new CompletableFuture<>();

        Request(float[] ink) {
            this.ink = ink;
            columns = ink.length / rows;
            width = (columns + WIDTH_STEP - 1) / WIDTH_STEP * WIDTH_STEP;
        }
    }

    /** {@code graph} takes [strips, 1, rows, columns] and gives outputs [strips, frames, values]. */
    LineBatcher(Function<Tensor, List<Tensor>> graph, int rows, int columnsPerFrame) {
        this.graph = graph;
        this.rows = rows;
        this.columnsPerFrame = columnsPerFrame;
    }

    /** Runs the strips. Each supplier gives one strip's outputs [1, frames, values], or throws that strip's failure. */
    List<Supplier<List<Tensor>>> run(List<float[]> strips) {
        List<Request> own = strips.stream().map(Request::new).toList();
        waiting.addAll(own);
        for (Request request : own) {
            while (!request.outputs.isDone()) {
                device.lock();
                try {
                    if (!request.outputs.isDone()) {
                        run(take(request), request.width);
                    }
                } finally {
                    device.unlock();
                }
            }
        }
        return own.stream()
                .<Supplier<List<Tensor>>>map(request -> () -> outputs(request))
                .toList();
    }

    private static List<Tensor> outputs(Request request) {
        try {
            return request.outputs.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }

    private List<Request> take(Request first) {
        List<Request> batch = waiting.stream()
                .filter(request -> request.width == first.width)
                .limit(Math.max(1, maxColumns / first.width))
                .toList();
        batch.forEach(waiting::remove);
        return batch;
    }

    /** A batch that fails is run again in halves, so that one strip's failure does not fail the others. */
    private void run(List<Request> batch, int width) {
        try {
            List<Tensor> outputs = graph.apply(stacked(batch, width));
            for (int i = 0; i < batch.size(); i++) {
                int strip = i;
                int frames = (batch.get(i).columns + columnsPerFrame - 1) / columnsPerFrame;
                batch.get(i)
                        .outputs
                        .complete(outputs.stream()
                                .map(all -> part(all, strip, frames))
                                .toList());
            }
        } catch (RuntimeException | Error e) {
            if (batch.size() == 1 || e instanceof CancellationException) {
                batch.forEach(request -> request.outputs.completeExceptionally(e));
                return;
            }
            int half = batch.size() / 2;
            if (e instanceof OutOfMemoryError || Cuda.isOutOfMemory(String.valueOf(e.getMessage()))) {
                maxColumns = Math.min(maxColumns, half * width);
            }
            run(batch.subList(0, half), width);
            run(batch.subList(half, batch.size()), width);
        }
    }

    private Tensor stacked(List<Request> batch, int width) {
        float[] images = new float[batch.size() * rows * width];
        for (int row = 0; row < batch.size() * rows; row++) {
            Request strip = batch.get(row / rows);
            System.arraycopy(strip.ink, row % rows * strip.columns, images, row * width, strip.columns);
        }
        return new Tensor(images, batch.size(), 1, rows, width);
    }

    private static Tensor part(Tensor all, int strip, int frames) {
        int values = (int) all.shape()[2];
        int start = strip * (int) all.shape()[1] * values;
        return new Tensor(Arrays.copyOfRange(all.values(), start, start + frames * values), 1, frames, values);
    }
}
