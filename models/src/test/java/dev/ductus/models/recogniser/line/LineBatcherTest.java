package dev.ductus.models.recogniser.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ductus.models.runtime.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LineBatcherTest {
    private static final int ROWS = 2;

    private final List<long[]> batches = Collections.synchronizedList(new ArrayList<>());

    @Property(seed = "1", tries = 50)
    void eachStripGetsItsOwnFramesWhateverItsNeighbours(@ForAll long seed) {
        Random random = new Random(seed);
        List<float[]> strips = IntStream.range(0, 30)
                .mapToObj(i -> strip(i + 1, 1 + random.nextInt(300)))
                .toList();

        List<Supplier<List<Tensor>>> outputs = new LineBatcher(this::firstRow, ROWS, 4).run(strips);

        for (int i = 0; i < strips.size(); i++) {
            assertThat(outputs.get(i).get().get(0).values())
                    .hasSize((strips.get(i).length / ROWS + 3) / 4)
                    .containsOnly(i + 1);
        }
    }

    @Test
    void stripsOfSeveralPagesShareABatchWhileTheDeviceIsBusy() throws Exception {
        CountDownLatch busy = new CountDownLatch(1);
        CompletableFuture<Boolean> free = new CompletableFuture<>();
        LineBatcher batcher = new LineBatcher(
                strips -> {
                    busy.countDown();
                    free.join();
                    return firstRow(strips);
                },
                ROWS,
                4);
        List<Thread> pages = Stream.generate(() -> new Thread(() -> batcher.run(List.of(strip(1, 70), strip(2, 128)))))
                .limit(4)
                .toList();

        pages.get(0).start();
        busy.await();
        for (Thread page : pages.subList(1, 4)) {
            page.start();
            while (page.getState() != Thread.State.WAITING) {
                Thread.sleep(1);
            }
        }
        free.complete(true);
        for (Thread page : pages) {
            page.join();
        }

        assertThat(batches).containsExactly(new long[] {2, 1, ROWS, 128}, new long[] {6, 1, ROWS, 128});
    }

    @Test
    void batchesStaySmallerAfterMemoryHasRunOut() {
        AtomicInteger failures = new AtomicInteger();
        LineBatcher batcher = new LineBatcher(
                strips -> {
                    if (strips.shape()[0] > 5) {
                        failures.incrementAndGet();
                        throw new IllegalStateException(
                                "Available memory of 1024 is smaller than requested bytes of 4096");
                    }
                    return firstRow(strips);
                },
                ROWS,
                4);
        List<float[]> strips = Collections.nCopies(16, strip(7, 64));

        assertThat(batcher.run(strips))
                .allSatisfy(output -> assertThat(output.get().get(0).values()).containsOnly(7));
        failures.set(0);
        batches.clear();
        batcher.run(strips);

        assertThat(failures).hasValue(0);
        assertThat(batches).extracting(shape -> shape[0]).containsExactly(4L, 4L, 4L, 4L);
    }

    @Test
    void aStripThatFailsCostsOnlyItself() {
        LineBatcher batcher = new LineBatcher(
                strips -> {
                    if (IntStream.range(0, strips.values().length).anyMatch(i -> strips.values()[i] == 2)) {
                        throw new IllegalStateException("on purpose");
                    }
                    return firstRow(strips);
                },
                ROWS,
                4);

        List<Supplier<List<Tensor>>> outputs = batcher.run(List.of(strip(1, 8), strip(2, 8), strip(3, 8)));

        assertThatThrownBy(outputs.get(1)::get).hasMessage("on purpose");
        assertThat(outputs.get(0).get().get(0).values()).containsExactly(1, 1);
        assertThat(outputs.get(2).get().get(0).values()).containsExactly(3, 3);
    }

    private static float[] strip(float ink, int columns) {
        float[] strip = new float[ROWS * columns];
        Arrays.fill(strip, ink);
        return strip;
    }

    /** Stands for a network: a frame's value is its first pixel. */
    private List<Tensor> firstRow(Tensor strips) {
        batches.add(strips.shape());
        int frames = (int) strips.shape()[3] / 4;
        float[] values = new float[(int) strips.shape()[0] * frames];
        for (int i = 0; i < values.length; i++) {
            values[i] = strips.values()[4 * (i / frames * ROWS * frames + i % frames)];
        }
        return List.of(new Tensor(values, strips.shape()[0], frames, 1));
    }
}
