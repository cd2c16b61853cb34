package dev.ductus.layout.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Point;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import dev.ductus.layout.DrawnStructure;
import dev.ductus.layout.PageStructure;
import dev.ductus.models.finder.StructureMaps.Mark;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableFinderTest {
    private static final int ROWS = 8;

    @Property(seed = "1", tries = 60)
    void aSpreadOfARegisterIsReadRowByRowAndPageByPageAtAnyAngle(@ForAll long seed) {
        Random random = new Random(seed);
        double degrees = random.nextDouble(360);
        boolean rightToLeft = random.nextBoolean();
        Frame frame = new Frame(degrees, rightToLeft, random);
        List<Region> regions = List.of(
                frame.column("Name", 0, 300, 0),
                frame.column("1 May", 340, 480, 0),
                frame.column("Other", 560, 860, 4),
                frame.column("2 June", 900, 1040, 4));

        assertThat(ReadingOrder.ofRecognised(regions, PageStructure.UNKNOWN, degrees, rightToLeft))
                .extracting(Region::rows)
                .containsExactly(rows("Name", "1 May"), rows("Other", "2 June"));
    }

    @ParameterizedTest
    @CsvSource({"some prose,cut off,520", "3 ells of silk,2 pounds of tea,640"})
    void facingPagesOnRuledPaperAreNoTable(String left, String right, int end) {
        List<Region> regions =
                List.of(Frame.upright().column(left, 0, 300, 0), Frame.upright().column(right, 340, end, 0));

        assertThat(ReadingOrder.ofRecognised(regions, PageStructure.UNKNOWN, 0, false))
                .isEqualTo(regions);
    }

    @Test
    void anEmptyCellKeepsItsColumnAndAHeadingAndAFooterStayOutside() {
        Frame frame = Frame.upright();
        Region heading = new Region(List.of(frame.line("A heading across the page", 0, 1000, -60)));
        Region footer = new Region(List.of(frame.line("page 7", 340, 480, 900)));
        List<Line> names = new ArrayList<>(frame.column("Name", 0, 300, 0).lines());
        names.remove(2);

        List<Region> found = ReadingOrder.ofRecognised(
                List.of(heading, new Region(names), frame.column("1 May", 340, 480, 0), footer),
                PageStructure.UNKNOWN,
                0,
                false);

        assertThat(found).hasSize(3).startsWith(heading).endsWith(footer);
        assertThat(found.get(1).text()).contains("Name b\t1 May b\n\t1 May c\nName d");
    }

    @Test
    void aFooterThatIsOrderedBetweenTwoColumnsComesAfterTheirTable() {
        Frame frame = Frame.upright();
        Region footer = new Region(List.of(frame.line("All rights waived", 20, 320, 900)));

        List<Region> found = ReadingOrder.ofRecognised(
                List.of(frame.column("Name", 0, 300, 0), footer, frame.column("1 May", 340, 480, 0)),
                PageStructure.UNKNOWN,
                0,
                false);

        assertThat(found).hasSize(2).endsWith(footer);
        assertThat(found.get(0).rows()).isEqualTo(rows("Name", "1 May"));
    }

    @Test
    void separatorsMakeATableWithoutFiguresAndAnEntryMayHaveSeveralLines() {
        Frame frame = Frame.upright();
        List<Line> lines = List.of(
                frame.line("The parish of Whitby, in the North Riding", 0, 700, 0),
                frame.line("Abel", 0, 100, 40),
                frame.line("mason, of", 200, 600, 40),
                frame.line("Church Street", 200, 500, 80),
                frame.line("widower", 640, 760, 80),
                frame.line("Bell", 0, 100, 120),
                frame.line("weaver", 200, 600, 120),
                frame.line("single", 640, 760, 120),
                frame.line("Cole", 0, 100, 160),
                frame.line("sailor", 200, 600, 160));
        PageStructure structure = DrawnStructure.EMPTY
                .with(Mark.CELL_SEPARATOR, 2180, 2200)
                .with(Mark.CELL_SEPARATOR, 2620, 2640)
                .with(Mark.REGION, new Rectangle2D.Double(2200, 2030, 400, 52), 1);

        assertThat(ReadingOrder.ofRecognised(List.of(new Region(lines)), structure, 0, false))
                .extracting(Region::text)
                .containsExactly(
                        "The parish of Whitby, in the North Riding",
                        "Abel\tmason, of Church Street\twidower\nBell\tweaver\tsingle\nCole\tsailor\t");
    }

    @Test
    void aGutterKeepsUnlikeTablesOfFacingPagesApart() {
        Frame frame = Frame.upright();
        List<Region> regions = List.of(
                frame.column("Name", 0, 300, 0),
                frame.column("1 May", 340, 480, 0),
                frame.column("Other", 560, 700, 0),
                frame.column("2 June", 740, 1040, 0));

        assertThat(ReadingOrder.ofRecognised(regions, DrawnStructure.EMPTY.with(Mark.GUTTER, 2540, 2560), 0, false))
                .extracting(Region::rows)
                .containsExactly(rows("Name", "1 May"), rows("Other", "2 June"));
    }

    @Test
    void aCellFromASecondLookJoinsItsRow() {
        Frame frame = Frame.upright();
        List<Line> names = frame.column("Name", 0, 300, 0).lines();
        List<Line> dates = frame.column("1 May", 340, 480, 0).lines();
        List<Line> found = IntStream.range(0, ROWS)
                .boxed()
                .flatMap(row -> row == 3 ? Stream.of(names.get(row)) : Stream.of(names.get(row), dates.get(row)))
                .toList();

        assertThat(ReadingOrder.ofRecognised(
                        List.of(new Region(found), new Region(List.of(dates.get(3)))),
                        DrawnStructure.EMPTY.with(Mark.CELL_SEPARATOR, 2320, 2340),
                        0,
                        false))
                .extracting(Region::rows)
                .containsExactly(rows("Name", "1 May"));
    }

    private static List<List<String>> rows(String left, String right) {
        return IntStream.range(0, ROWS)
                .mapToObj(row -> List.of(text(left, row), text(right, row)))
                .toList();
    }

    private static String text(String start, int row) {
        return start + " " + (char) ('a' + row);
    }

    private record Frame(double degrees, boolean rightToLeft, Random random) {
        static Frame upright() {
            return new Frame(0, false, new Random(1));
        }

        Region column(String start, double from, double to, double top) {
            return new Region(IntStream.range(0, ROWS)
                    .mapToObj(row ->
                            line(text(start, row), from, to - random.nextInt(20), top + 40 * row + random.nextInt(8)))
                    .toList());
        }

        Line line(String text, double from, double to, double y) {
            List<Point> baseline =
                    rightToLeft ? List.of(turned(-to, y), turned(-from, y)) : List.of(turned(from, y), turned(to, y));
            Box box = Box.around(List.of(baseline.get(0), baseline.get(1), turned(rightToLeft ? -from : from, y - 20)));
            return new Line(List.of(new Word(text, box, 1, List.of())), baseline, box.corners());
        }

        private Point turned(double x, double y) {
            double angle = Math.toRadians(degrees);
            return new Point(
                    2000 + x * Math.cos(angle) - y * Math.sin(angle), 2000 + x * Math.sin(angle) + y * Math.cos(angle));
        }
    }
}
