package dev.ductus.layout.strip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ductus.models.recogniser.StripGeometry;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class StripWarpTest {
    private static final StripGeometry GEOMETRY = new StripGeometry(40, 26, 32, 12, 11, false);

    @Property(seed = "1", tries = 20)
    void aWarpThatChangesNothingKeepsEveryPixel(@ForAll long seed, @ForAll @IntRange(min = 8, max = 60) int columns) {
        Random random = new Random(seed);
        float[] ink = new float[40 * columns];
        IntStream.range(0, ink.length).forEach(i -> ink[i] = random.nextFloat());

        assertThat(new StripWarp(1, 1, 0).of(ink, GEOMETRY)).containsExactly(ink, within(1e-5f));
    }

    @Test
    void everyViewKeepsALetterOnItsBaselineAndScalesItsArea() {
        float[] ink = new float[40 * 100];
        IntStream.range(16, 26).forEach(row -> Arrays.fill(ink, row * 100 + 40, row * 100 + 60, 1));

        for (StripWarp warp : StripWarp.FOR_READING) {
            float[] view = warp.of(ink, GEOMETRY);
            int columns = view.length / 40;

            assertThat(IntStream.range(0, view.length).mapToDouble(i -> view[i]).sum())
                    .isCloseTo(200 * warp.across() * warp.down(), within(6.0));
            assertThat(view[25 * columns + columns / 2]).isGreaterThan(0.8f);
            assertThat(view[26 * columns + columns / 2]).isLessThan(0.2f);
        }
    }
}
