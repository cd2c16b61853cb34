package dev.ductus.layout.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Box;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class AreaXyCutTest {
    private static final Box PAGE = new Box(0, 0, 90, 60);

    @Test
    void aColumnWithNumbersInItsMarginIsOneArea() {
        assertThat(split(new Box(1, 5, 6, 50), new Box(16, 5, 70, 20), new Box(16, 35, 70, 20)))
                .containsExactly(PAGE);
    }

    @Test
    void aHeadingComesBeforeTheColumnsUnderIt() {
        assertThat(split(new Box(2, 1, 86, 6), new Box(1, 15, 42, 40), new Box(46, 15, 42, 40)))
                .containsExactly(new Box(0, 0, 90, 11), new Box(0, 11, 44, 49), new Box(44, 11, 46, 49));
    }

    @Test
    void spacesThatLineUpInAFewLinesAreNoGutter() {
        assertThat(split(new Box(1, 5, 42, 8), new Box(46, 5, 42, 8))).containsExactly(PAGE);
    }

    @Property(tries = 100, seed = "1")
    void everyCellIsInOneArea(@ForAll long seed) {
        Random random = new Random(seed);
        List<Box> areas = split(Stream.generate(
                        () -> new Box(random.nextInt(75), random.nextInt(50), random.nextInt(36), random.nextInt(20)))
                .limit(random.nextInt(8))
                .toArray(Box[]::new));

        assertThat(IntStream.range(0, 90 * 60).map(cell -> (int) areas.stream()
                        .filter(area -> holds(area, cell % 90, cell / 90))
                        .count()))
                .containsOnly(1);
    }

    private static List<Box> split(Box... written) {
        return new AreaXyCut((x, y) -> Stream.of(written).anyMatch(box -> holds(box, x, y))).split(PAGE);
    }

    private static boolean holds(Box box, int x, int y) {
        return x >= box.x() && x < box.right() && y >= box.y() && y < box.bottom();
    }
}
