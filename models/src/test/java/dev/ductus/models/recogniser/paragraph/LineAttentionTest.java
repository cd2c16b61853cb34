package dev.ductus.models.recogniser.paragraph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.common.Deadline;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LineAttentionTest {
    private static final int ROWS = 40;
    private static final int COLUMNS = 12;
    private static final int CLEARANCE = 3;

    /** The network here never stops, and ignores what it is told has been read. */
    @Property(tries = 200, seed = "1")
    void whateverTheNetworkDoesNoPlaceIsReadTwiceAndTheWalkEnds(@ForAll long seed) {
        Random random = new Random(seed);
        List<AttendedLine> lines = walk((previous, covered) -> {
            float[] weights = new float[ROWS * COLUMNS];
            for (int column = 0; column < COLUMNS; column++) {
                weights[random.nextInt(ROWS) * COLUMNS + column] += random.nextFloat() * 0.7f;
                weights[random.nextInt(ROWS) * COLUMNS + column] += random.nextFloat() * 0.3f;
            }
            return new LineAttention.Step(weights, 1);
        });

        assertThat(lines).hasSizeLessThanOrEqualTo(COLUMNS * ROWS / CLEARANCE);
        Set<Integer> read = new HashSet<>();
        for (AttendedLine line : lines) {
            for (int at = 0; at < line.weights().length; at++) {
                int place = (line.top() + at / line.columns()) * COLUMNS + line.left() + at % line.columns();
                assertThat(line.weights()[at] == 0 || read.add(place)).isTrue();
            }
        }
    }

    @Test
    void anAttentionThatJumpsBackEndsTheRegion() {
        Iterator<Integer> rows = List.of(5, 15, 6, 25).iterator();

        assertThat(walk((previous, covered) -> step(rows.next(), "############", 1)))
                .extracting(line -> line.levels()[0])
                .containsExactly(5.0, 15.0);
    }

    @Test
    void theLearntSignalStopsIt() {
        Iterator<LineAttention.Step> steps =
                List.of(step(5, "####", 0.9), step(15, "####", 0.2)).iterator();

        assertThat(walk((previous, covered) -> steps.next())).hasSize(1);
    }

    @Test
    void aNetworkThatGoesOnButIsUnsureWhereDoesNotLoseTheRest() {
        LineAttention.Step unsure = step(5, "####", 1);
        IntStream.range(0, ROWS * COLUMNS).forEach(at -> unsure.weights()[at] *= 0.01f);
        Iterator<LineAttention.Step> steps =
                List.of(unsure, step(15, "####", 1), step(0, "", 0)).iterator();

        assertThat(walk((previous, covered) -> steps.next())).hasSize(2);
    }

    @Test
    void aShortGapIsBridgedAndAWideOnePartsARow() {
        assertThat(walk((previous, covered) -> step(7, " ##  #   ## ", 1)))
                .extracting(line -> List.of(line.left(), line.columns()))
                .containsExactly(List.of(1, 5), List.of(9, 2));
    }

    private static LineAttention.Step step(int row, String columns, double continueProbability) {
        float[] weights = new float[ROWS * COLUMNS];
        for (int column = 0; column < columns.length(); column++) {
            weights[row * COLUMNS + column] = columns.charAt(column) == '#' ? 1 : 0;
        }
        return new LineAttention.Step(weights, continueProbability);
    }

    private static List<AttendedLine> walk(LineAttention.Graph graph) {
        return new LineAttention(graph, ROWS, COLUMNS, CLEARANCE).findLines(10_000, Deadline.never());
    }
}
