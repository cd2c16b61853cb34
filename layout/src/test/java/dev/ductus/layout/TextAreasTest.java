package dev.ductus.layout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Box;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TextAreasTest {
    private static final Box PAGE = new Box(0, 0, 30, 60);

    @Test
    void aColumnWithNumbersInItsMarginIsOneArea() {
        assertThat(split(new Box(1, 5, 2, 50), new Box(6, 5, 20, 20), new Box(6, 35, 20, 20)))
                .containsExactly(PAGE);
    }

    @Test
    void aHeadingComesBeforeTheColumnsUnderIt() {
        assertThat(split(new Box(2, 1, 26, 6), new Box(1, 15, 12, 40), new Box(16, 15, 12, 40)))
                .containsExactly(new Box(0, 0, 30, 11), new Box(0, 11, 14, 49), new Box(14, 11, 16, 49));
    }

    @Property(tries = 100, seed = "1")
    void everyCellIsInOneArea(@ForAll long seed) {
        Random random = new Random(seed);
        List<Box> areas = split(Stream.generate(
                        () -> new Box(random.nextInt(25), random.nextInt(50), random.nextInt(12), random.nextInt(20)))
                .limit(random.nextInt(8))
                .toArray(Box[]::new));

        assertThat(IntStream.range(0, 30 * 60).map(cell -> (int) areas.stream()
                        .filter(area -> holds(area, cell % 30, cell / 30))
                        .count()))
                .containsOnly(1);
    }

    private static List<Box> split(Box... written) {
        return new TextAreas((x, y) -> Stream.of(written).anyMatch(box -> holds(box, x, y))).split(PAGE);
    }

    private static boolean holds(Box box, int x, int y) {
        return x >= box.x() && x < box.right() && y >= box.y() && y < box.bottom();
    }
}
