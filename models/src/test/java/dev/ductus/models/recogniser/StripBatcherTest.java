package dev.ductus.models.recogniser;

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
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StripBatcherTest {
    private static final int ROWS = 2;

    private final List<long[]> batches = Collections.synchronizedList(new ArrayList<>());

    @Property(seed = "1", tries = 50)
    void eachStripGetsItsOwnFramesWhateverItsNeighbours(@ForAll long seed) {
        Random random = new Random(seed);
        List<float[]> strips = IntStream.range(0, 30)
                .mapToObj(i -> strip(i + 1, 1 + random.nextInt(4096)))
                .toList();

        List<Supplier<List<Tensor>>> outputs = new StripBatcher(this::firstRow, ROWS, 8).submit(strips);

        for (int i = 0; i < strips.size(); i++) {
            assertThat(outputs.get(i).get().get(0).values())
                    .hasSize((strips.get(i).length / ROWS + 3) / 4)
                    .containsOnly(i + 1);
        }
        assertThat(batches.stream().map(Arrays::toString).distinct()).hasSizeBetween(1, 8);
    }

    @Test
    void pagesGoOnWhileTheDeviceIsBusyAndTheirStripsShareABatch() throws Exception {
        CountDownLatch busy = new CountDownLatch(1);
        CompletableFuture<Boolean> free = new CompletableFuture<>();
        StripBatcher batcher = new StripBatcher(
                strips -> {
                    busy.countDown();
                    free.join();
                    return firstRow(strips);
                },
                ROWS,
                8);
        List<float[]> page = List.of(strip(1, 70), strip(2, 128));

        List<Supplier<List<Tensor>>> outputs = new ArrayList<>(batcher.submit(page));
        busy.await();
        IntStream.range(0, 3).forEach(i -> outputs.addAll(batcher.submit(page)));
        free.complete(true);

        assertThat(outputs)
                .extracting(output -> output.get().get(0).values()[0])
                .containsExactly(1f, 2f, 1f, 2f, 1f, 2f, 1f, 2f);
        assertThat(batches).containsExactly(new long[] {8, 1, ROWS, 128}, new long[] {8, 1, ROWS, 128});
    }

    @Test
    void batchesStaySmallerAfterMemoryHasRunOut() {
        AtomicInteger failures = new AtomicInteger();
        StripBatcher batcher = new StripBatcher(
                strips -> {
                    if (strips.shape()[0] > 5) {
                        failures.incrementAndGet();
                        throw new IllegalStateException(
                                "Available memory of 1024 is smaller than requested bytes of 4096");
                    }
                    return firstRow(strips);
                },
                ROWS,
                8);
        List<float[]> strips = Collections.nCopies(16, strip(7, 64));

        assertThat(batcher.submit(strips))
                .allSatisfy(output -> assertThat(output.get().get(0).values()).containsOnly(7));
        failures.set(0);
        batches.clear();
        assertThat(batcher.submit(strips)).allMatch(output -> output.get().size() == 1);

        assertThat(failures).hasValue(0);
        assertThat(batches).extracting(shape -> shape[0]).containsExactly(4L, 4L, 4L, 4L);
    }

    @Test
    void aStripThatFailsCostsOnlyItself() {
        StripBatcher batcher = new StripBatcher(
                strips -> {
                    if (IntStream.range(0, strips.values().length).anyMatch(i -> strips.values()[i] == 2)) {
                        throw new IllegalStateException("on purpose");
                    }
                    return firstRow(strips);
                },
                ROWS,
                8);

        List<Supplier<List<Tensor>>> outputs = batcher.submit(List.of(strip(1, 8), strip(2, 8), strip(3, 8)));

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
