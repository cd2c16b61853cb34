package dev.ductus.layout.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ductus.document.Point;
import dev.ductus.layout.LineTrace;
import dev.ductus.models.finder.FinderMaps;
import java.util.List;
import org.junit.jupiter.api.Test;

class BaselineTracerTest {

    @Test
    void ridgesBecomeBaselinesWithTheirSizes() {
        int columns = 100;
        int rows = 40;
        float[] maps = new float[4 * rows * columns];
        for (int cell = 0; cell < rows * columns; cell++) {
            int column = cell % columns;
            double away = Math.min(
                    Math.abs(Math.floorDiv(cell, columns) - 10 - 0.05 * column),
                    Math.abs(Math.floorDiv(cell, columns) - 25));
            maps[cell] = column < 10 || column >= 90 ? -9 : (float) (3 - away * away);
            maps[rows * columns + cell] = (float) Math.log(1.5);
        }

        List<LineTrace> lines = BaselineTracer.trace(new FinderMaps(maps, columns, rows, 2, 0, 20, 9));

        assertThat(lines).hasSize(2);
        assertThat(lines.get(0).rowAt(101)).isCloseTo(26, within(0.5));
        assertThat(lines.get(1).start().distanceTo(new Point(21, 51))).isLessThan(0.5);
        assertThat(lines.get(1).height()).isCloseTo(30, within(0.01));
    }
}
