package dev.ductus.layout.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ductus.document.Point;
import dev.ductus.layout.LineTrace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class ReadingOrderTest {
    @Property(seed = "1", tries = 60)
    void aSpreadIsReadAPageAtATimeWhateverItsSkew(
            @ForAll long seed, @ForAll @DoubleRange(min = -0.2, max = 0.2) double skew) {
        List<LineTrace> lines = new ArrayList<>(List.of(line(200, 600, 20)));
        lines.addAll(column(0, 380, 80, 8));
        lines.addAll(column(420, 800, 85, 8));
        lines.add(line(100, 700, 400));
        List<LineTrace> turned = lines.stream().map(line -> line.rotated(skew)).toList();
        List<LineTrace> shuffled = new ArrayList<>(turned);
        Collections.shuffle(shuffled, new Random(seed));

        assertThat(starts(ordered(shuffled))).isEqualTo(starts(turned));
    }

    @Test
    void slopingWritingOnAnUprightSpreadIsReadAPageAtATime() {
        List<LineTrace> lines = Stream.of(0, 405)
                .flatMap(left -> IntStream.range(0, 30)
                        .mapToObj(row -> new LineTrace(
                                List.of(new Point(left, 30 * row + 30), new Point(left + 400, 30 * row)), 20, 9)))
                .toList();

        assertThat(starts(ordered(lines))).isEqualTo(starts(lines));
    }

    @Test
    void fromTheRightTheRightColumnComesFirst() {
        List<LineTrace> pieces = new ArrayList<>(column(420, 800, 0, 8));
        pieces.addAll(column(0, 380, 0, 8));

        assertThat(starts(ReadingOrder.ofLines(pieces, true).stream()
                        .flatMap(List::stream)
                        .toList()))
                .isEqualTo(starts(pieces));
    }

    @Test
    void aLineThatBridgesTheGutterIsCutThere() {
        List<LineTrace> pieces = new ArrayList<>(column(0, 380, 0, 8));
        pieces.addAll(column(420, 800, 0, 8));
        List<Point> expected = starts(pieces);
        pieces.set(3, line(0, 800, 90));
        pieces.remove(11);

        assertThat(starts(ordered(pieces))).isEqualTo(expected);
    }

    @Test
    void aTableIsReadRowByRow() {
        List<LineTrace> cells = IntStream.range(0, 6)
                .boxed()
                .flatMap(row ->
                        Stream.of(line(0, 60, 30 * row), line(150, 400, 30 * row + 2), line(500, 550, 30 * row - 1)))
                .toList();

        assertThat(starts(ordered(cells))).isEqualTo(starts(cells));
    }

    @Test
    void piecesOfOneLineAreJoinedAndAnEchoIsDropped() {
        List<LineTrace> lines = ordered(List.of(line(215, 400, 52), line(0, 200, 50), line(40, 120, 55)));

        assertThat(lines).hasSize(1);
        assertThat(lines.get(0).length()).isCloseTo(400, within(1.0));
    }

    @Test
    void aWideGapStartsARegion() {
        List<LineTrace> lines = new ArrayList<>(column(0, 400, 0, 3));
        lines.addAll(column(0, 400, 130, 4));

        assertThat(ReadingOrder.ofLines(lines, false)).extracting(List::size).containsExactly(3, 4);
    }

    @Property(seed = "1", tries = 100)
    void anyScatterOfPiecesKeepsEveryRow(@ForAll long seed) {
        Random random = new Random(seed);
        List<LineTrace> pieces = IntStream.range(0, random.nextInt(40))
                .mapToObj(row -> {
                    int left = random.nextInt(700);
                    return line(left, left + 10 + random.nextInt(300), 12 * row);
                })
                .toList();

        assertThat(ordered(pieces).stream()
                        .map(line -> Math.round(line.start().y()))
                        .distinct())
                .hasSameSizeAs(pieces);
    }

    private static List<LineTrace> ordered(List<LineTrace> pieces) {
        return ReadingOrder.ofLines(pieces, false).stream()
                .flatMap(List::stream)
                .toList();
    }

    private static List<Point> starts(List<LineTrace> lines) {
        return lines.stream()
                .map(line -> new Point((double) Math.round(line.start().x() + 0.001), (double)
                        Math.round(line.start().y() + 0.001)))
                .toList();
    }

    private static List<LineTrace> column(int left, int right, int top, int rows) {
        return IntStream.range(0, rows)
                .mapToObj(row -> line(left, right, top + 30 * row))
                .toList();
    }

    private static LineTrace line(int left, int right, int row) {
        return new LineTrace(List.of(new Point(left, row), new Point(right, row)), 20, 9);
    }
}
