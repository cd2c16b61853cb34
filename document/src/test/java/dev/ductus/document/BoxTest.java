package dev.ductus.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BoxTest {
    @Property(seed = "1", tries = 300)
    void aClippedBoxLiesOnThePageAndIsNotEmpty(
            @ForAll @IntRange(min = -500, max = 500) int x,
            @ForAll @IntRange(min = -500, max = 500) int y,
            @ForAll @IntRange(max = 600) int width,
            @ForAll @IntRange(min = 1, max = 300) int page) {
        Box box = new Box(x, y, width, width / 2).clippedTo(page, page + 7);

        assertThat(box.union(new Box(0, 0, page, page + 7))).isEqualTo(new Box(0, 0, page, page + 7));
        assertThat(box.width() * box.height()).isPositive();
        assertThat(box.clippedTo(page, page + 7)).isEqualTo(box);
    }

    @Test
    void aBoxAroundPointsIsRoundedOutwards() {
        assertThat(Box.around(List.of(new Point(1.5, 9.2), new Point(-0.5, 3.9))))
                .isEqualTo(new Box(-1, 3, 3, 7));
    }

    @Test
    void overlapIsSharedAreaOverJointArea() {
        assertThat(new Box(0, 0, 10, 10).intersectionOverUnion(new Box(5, 0, 10, 10)))
                .isCloseTo(1 / 3.0, within(1e-9));
        assertThat(new Box(0, 0, 10, 10).intersectionOverUnion(new Box(20, 20, 10, 10)))
                .isZero();
    }
}
