package dev.ductus.layout.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ductus.document.Point;
import dev.ductus.layout.DrawnStructure;
import dev.ductus.layout.LineTrace;
import dev.ductus.models.finder.StructureMaps.Mark;
import java.awt.geom.Rectangle2D;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SeparatorSplitterTest {
    private static final LineTrace LINE = new LineTrace(List.of(new Point(0, 100), new Point(800, 110)), 20, 9);

    @Property(seed = "1", tries = 60)
    void aLineIsSplitAtEachSeparatorAndLosesNothingBesideIt(
            @ForAll @IntRange(min = 30, max = 300) int left, @ForAll @IntRange(min = 4, max = 40) int width) {
        List<LineTrace> parts = SeparatorSplitter.split(
                LINE, DrawnStructure.EMPTY.with(Mark.GUTTER, left, left + width).with(Mark.CELL_SEPARATOR, 600, 608));

        assertThat(parts).hasSize(3);
        assertThat(List.of(parts.get(0).start(), parts.get(2).end())).isEqualTo(LINE.baseline());
        assertThat(parts.get(0).end().x())
                .isBetween((double) left, parts.get(1).start().x());
        assertThat(parts.get(1).start().x()).isLessThanOrEqualTo(left + width);
        assertThat(parts.get(2).start().x()).isCloseTo(604, within(2.0));
    }

    @Test
    void theMarkBeforeALineDoesNotSplitIt() {
        assertThat(SeparatorSplitter.split(LINE, DrawnStructure.EMPTY.with(Mark.GUTTER, 4, 12)))
                .containsExactly(LINE);
    }

    @Test
    void aFaintMarkCountsOnlyInLineWithAClearGutter() {
        DrawnStructure faint = DrawnStructure.EMPTY.with(Mark.GUTTER, new Rectangle2D.Double(400, 80, 8, 40), 0.2);

        assertThat(SeparatorSplitter.split(LINE, faint)).hasSize(1);
        assertThat(SeparatorSplitter.split(LINE, faint.with(Mark.GUTTER, new Rectangle2D.Double(400, 140, 8, 90), 1)))
                .hasSize(2);
    }
}
