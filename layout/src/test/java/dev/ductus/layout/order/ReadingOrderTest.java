package dev.ductus.layout.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.layout.DrawnStructure;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.PageStructure;
import dev.ductus.models.finder.StructureMaps.Mark;
import java.awt.geom.Rectangle2D;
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

        assertThat(starts(ReadingOrder.ofLines(pieces, PageStructure.UNKNOWN, true).stream()
                        .flatMap(List::stream)
                        .toList()))
                .isEqualTo(starts(pieces));
    }

    @Test
    void facingPagesOfDifferentSlopesAreEachReadFromTheTop() {
        List<LineTrace> lines = new ArrayList<>();
        for (int page = 0; page < 2; page++) {
            for (int row = 0; row < 12; row++) {
                double left = 410 * page;
                double length = row % 4 == 3 ? 80 : 400;
                double rise = (page == 0 ? 0.09 : -0.09) * length;
                lines.add(new LineTrace(
                        List.of(new Point(left, 50 + 24 * row), new Point(left + length, 50 + 24 * row + rise)),
                        20,
                        9));
            }
        }

        assertThat(starts(ordered(lines, DrawnStructure.EMPTY.with(Mark.GUTTER, 400, 410))))
                .isEqualTo(starts(lines));
    }

    @Test
    void columnsWithCellSeparatorsAreReadAcrossAndStayApart() {
        List<LineTrace> cells = IntStream.range(0, 6)
                .boxed()
                .flatMap(row -> Stream.of(line(0, 380, 30 * row), line(400, 800, 30 * row)))
                .toList();

        assertThat(starts(ordered(cells, DrawnStructure.EMPTY.with(Mark.CELL_SEPARATOR, 385, 400))))
                .isEqualTo(starts(cells));
    }

    @Test
    void anAddressUnderALetterheadDoesNotJoinItsLeftList() {
        List<LineTrace> lines = new ArrayList<>(column(0, 200, 0, 4));
        lines.addAll(column(500, 700, 0, 4));
        lines.add(line(0, 190, 220));
        lines.addAll(column(0, 700, 250, 4));

        assertThat(starts(ordered(lines))).isEqualTo(starts(lines));
    }

    @Test
    void theAreasOfAHeadingAndTwoColumnsCoverThePageOnce() {
        List<LineTrace> lines = new ArrayList<>(List.of(line(200, 600, 20)));
        lines.addAll(column(20, 390, 90, 8));
        lines.addAll(column(410, 780, 90, 5));

        assertThat(ReadingOrder.ofColumns(lines, DrawnStructure.EMPTY.with(Mark.GUTTER, 395, 410), 800, 600))
                .containsExactly(new Box(0, 0, 800, 50), new Box(0, 50, 400, 550), new Box(400, 50, 400, 550));
        assertThat(ReadingOrder.ofColumns(lines, PageStructure.UNKNOWN, 800, 600))
                .isEmpty();
    }

    @Test
    void aBorderThatTheFinderSawStartsARegionAtASmallGap() {
        List<LineTrace> lines = new ArrayList<>(column(0, 400, 0, 3));
        lines.addAll(column(0, 400, 98, 4));
        PageStructure structure = (mark, point) -> mark == Mark.REGION && (point.y() < 62 || point.y() > 88) ? 1 : 0;

        assertThat(ReadingOrder.ofLines(lines, structure, false))
                .extracting(List::size)
                .containsExactly(3, 4);
        assertThat(ReadingOrder.ofLines(lines, PageStructure.UNKNOWN, false)).hasSize(1);
    }

    @Test
    void aFoldThatTheFinderLosesForSomeLinesPartsThemToo() {
        List<LineTrace> pages = new ArrayList<>(column(0, 395, 0, 12));
        pages.addAll(column(400, 800, 0, 12));
        List<LineTrace> pieces = new ArrayList<>(pages);
        pieces.removeIf(piece -> piece.middleRow() >= 120 && piece.middleRow() <= 210);
        pieces.addAll(column(0, 800, 120, 4));
        Rectangle2D lost = new Rectangle2D.Double(390, 100, 20, 115);
        DrawnStructure seen = DrawnStructure.EMPTY.with(Mark.GUTTER, 392, 402);

        assertThat(starts(ordered(pieces, seen.with(Mark.GUTTER, lost, 0.08)))).isEqualTo(starts(pages));
        assertThat(ordered(pieces, seen.with(Mark.GUTTER, lost, 0))).hasSameSizeAs(pieces);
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

        assertThat(ReadingOrder.ofLines(lines, PageStructure.UNKNOWN, false))
                .extracting(List::size)
                .containsExactly(3, 4);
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
        return ordered(pieces, PageStructure.UNKNOWN);
    }

    private static List<LineTrace> ordered(List<LineTrace> pieces, PageStructure structure) {
        return ReadingOrder.ofLines(pieces, structure, false).stream()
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
