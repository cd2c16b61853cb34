package dev.ductus.models.finder;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.models.runtime.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TilesTest {
    @Property(seed = "1", tries = 12)
    void tilesOfOneShapeGiveTheMapsOfTheWholeImage(
            @ForAll @IntRange(min = 1, max = 120) int across, @ForAll @IntRange(min = 1, max = 120) int down) {
        Random random = new Random(across);
        float[] pixels = new float[256 * across * down];
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = random.nextFloat();
        }
        Tensor image = new Tensor(pixels, 1, 1, 16L * down, 16L * across);

        List<Tensor> maps = Tiles.run(
                tile -> {
                    assertThat(tile.shape()).containsExactly(1, 1, 1024, 1024);
                    return neighbours(tile);
                },
                image,
                0);

        assertThat(maps.get(0).shape()).containsExactly(1, 2, 4L * down, 4L * across);
        assertThat(Arrays.mismatch(
                        maps.get(0).values(), neighbours(image).get(0).values()))
                .isEqualTo(-1);
    }

    /** Stands for a network: two maps at a quarter of the size, of the pixels far up and left, and far down and right. */
    private static List<Tensor> neighbours(Tensor image) {
        int rows = (int) image.shape()[2];
        int columns = (int) image.shape()[3];
        float[] maps = new float[rows * columns / 8];
        int at = 0;
        for (int shift : new int[] {-150, 150}) {
            for (int y = shift; y < rows + shift; y += 4) {
                for (int x = shift; x < columns + shift; x += 4) {
                    maps[at++] = y < 0 || y >= rows || x < 0 || x >= columns ? 0 : image.values()[y * columns + x];
                }
            }
        }
        return List.of(new Tensor(maps, 1, 2, rows / 4, columns / 4));
    }
}
