package dev.ductus.document.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ductus.document.Box;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class GreyImageTest {
    @Test
    void aQuarterTurnIsClockwise() {
        GreyImage turned = new GreyImage(3, 2, new byte[] {1, 2, 3, 4, 5, 6}).turned(90);

        assertThat(pixels(turned)).containsExactly(4, 1, 5, 2, 6, 3);
        assertThat(turned.width()).isEqualTo(2);
    }

    @Property(seed = "1", tries = 100)
    void turningBackRestoresTheImage(
            @ForAll @IntRange(min = 1, max = 9) int width,
            @ForAll @IntRange(min = 1, max = 9) int height,
            @ForAll @IntRange(min = -4, max = 4) int quarters) {
        GreyImage image = noise(width, height);

        assertThat(pixels(image.turned(90 * quarters).turned(-90 * quarters))).isEqualTo(pixels(image));
    }

    @Property(seed = "1", tries = 200)
    void resizingKeepsTheMeanTone(
            @ForAll @IntRange(min = 20, max = 60) int width,
            @ForAll @IntRange(min = 1, max = 90) int newWidth,
            @ForAll @IntRange(min = 1, max = 90) int newHeight) {
        GreyImage image = noise(width, 31);

        assertThat(mean(image.resized(newWidth, newHeight))).isCloseTo(mean(image), within(1.5));
    }

    @Test
    void shrinkingDoesNotSkipAThinStroke() {
        byte[] row = new byte[8];
        row[1] = (byte) 200;

        assertThat(pixels(new GreyImage(8, 1, row).resized(2, 1))).containsExactly(50, 0);
    }

    @Test
    void samplingInterpolatesBetweenPixelCentres() {
        GreyImage image = new GreyImage(2, 1, new byte[] {0, 100});

        assertThat(List.of(image.sample(0.5f, 0.5f), image.sample(1, 0.5f), image.sample(2, 1), image.sample(2.1f, 0)))
                .containsExactly(0f, 50f, 100f, -1f);
    }

    @Property(seed = "1", tries = 300)
    void samplingAlongALineIsSamplingAtEachPlace(@ForAll long seed) {
        Random random = new Random(seed);
        GreyImage image = noise(40, 30);
        float x = random.nextFloat(-2, 42);
        float y = random.nextFloat(-2, 32);
        float stepX = random.nextFloat(-1, 1);
        float stepY = random.nextFloat(-1, 1);
        float[] levels = new float[12];

        image.sampleAlong(x, y, stepX, stepY, levels);

        for (int i = 0; i < levels.length; i++) {
            assertThat(levels[i]).isCloseTo(image.sample(x + i * stepX, y + i * stepY), within(0.5f));
        }
    }

    @Property(seed = "1", tries = 100)
    void shrinkingByAWholeFactorAveragesEachBlock(
            @ForAll @IntRange(min = 1, max = 19) int width, @ForAll @IntRange(min = 1, max = 12) int factor) {
        GreyImage image = noise(width * factor, 3 * factor);
        GreyImage small = image.resized(width, 3);

        for (int i = 0; i < 3 * width; i++) {
            int x = i % width;
            int y = i / width;
            assertThat((double) small.at(x, y))
                    .isCloseTo(mean(image.cropped(new Box(x * factor, y * factor, factor, factor))), within(1.5));
        }
    }

    private static GreyImage noise(int width, int height) {
        byte[] pixels = new byte[width * height];
        new Random(width).nextBytes(pixels);
        return new GreyImage(width, height, pixels);
    }

    private static int[] pixels(GreyImage image) {
        return IntStream.range(0, image.width() * image.height())
                .map(i -> image.at(i % image.width(), i / image.width()))
                .toArray();
    }

    private static double mean(GreyImage image) {
        return Arrays.stream(pixels(image)).average().orElseThrow();
    }
}
