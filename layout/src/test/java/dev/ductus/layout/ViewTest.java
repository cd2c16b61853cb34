package dev.ductus.layout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ViewTest {

    @ParameterizedTest
    @ValueSource(ints = {0, 90, 180, 270})
    void aTurnedViewLeadsBackToThePage(int degrees) {
        Box mark = new Box(30, 12, 9, 4);
        View view = new View(InkBlocks.page(80, 50, mark), new Box(10, 5, 60, 30), degrees);
        GreyImage image = view.image();

        List<Point> inked = IntStream.range(0, image.width() * image.height())
                .mapToObj(i -> new Box(i % image.width(), i / image.width(), 1, 1))
                .filter(cell -> image.at(cell.x(), cell.y()) < 128)
                .flatMap(cell -> cell.corners().stream())
                .toList();

        assertThat(view.boxOnPage(inked)).isEqualTo(mark);
    }

    @Property(seed = "1", tries = 40)
    void aLevelledOrMirroredViewLeadsBackToThePage(@ForAll long seed) {
        Random random = new Random(seed);
        View turned =
                new View(InkBlocks.page(80, 50, new Box(30, 20, 4, 4)), new Box(10, 5, 60, 30), 90 * random.nextInt(4));
        View view = (random.nextBoolean() ? turned.mirrored() : turned).levelled(random.nextDouble(-3, 3), 220);
        GreyImage image = view.image();

        assertThat(IntStream.range(0, image.width() * image.height())
                        .filter(i -> image.at(i % image.width(), i / image.width()) < 128)
                        .mapToObj(i ->
                                view.toPage(new Point(i % image.width() + 0.5, Math.floorDiv(i, image.width()) + 0.5))))
                .hasSizeBetween(9, 25)
                .allMatch(point -> point.distanceTo(new Point(32, 22)) < 3);
    }
}
