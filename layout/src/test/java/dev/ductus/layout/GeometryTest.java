package dev.ductus.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import dev.ductus.layout.detect.BaselineTracer;
import dev.ductus.layout.strip.Strip;
import dev.ductus.layout.strip.WordBoxFitter;
import dev.ductus.models.finder.FinderMaps;
import dev.ductus.models.recogniser.StripGeometry;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeometryTest {
    private static final StripGeometry GEOMETRY = new StripGeometry(40, 26, 32, 11, 11, false);

    @Property(seed = "1", tries = 60)
    void inkInAStripMapsBackToItsPlaceOnThePage(
            @ForAll @DoubleRange(min = -3, max = 3) double angle,
            @ForAll @DoubleRange(min = 20, max = 70) double height) {
        LineTrace level = new LineTrace(
                        List.of(new Point(-100, 0), new Point(0, 4), new Point(100, 0)), height, height / 2)
                .rotated(angle);
        LineTrace line = new LineTrace(
                level.baseline().stream()
                        .map(p -> new Point(p.x() + 150, p.y() + 150))
                        .toList(),
                height,
                height / 2);
        Point dot = line.baseline().get(1);
        Strip strip = new Strip(page(300, 300, new Box((int) dot.x() - 3, (int) dot.y() - 3, 7, 7)), line, GEOMETRY);

        List<Point> inked = IntStream.range(0, strip.ink().length)
                .filter(i -> strip.ink()[i] > 0.5)
                .mapToObj(i -> strip.toView(i % strip.columns() + 0.5, Math.floorDiv(i, strip.columns()) + 0.5))
                .toList();

        assertThat(inked).isNotEmpty().allMatch(point -> point.distanceTo(dot) < 8);
        assertThat(strip.toView(GEOMETRY.margin(), GEOMETRY.baselineRow()).distanceTo(line.start()))
                .isLessThan(1e-6);
    }

    @Test
    void aStripFromTheRightIsTheMirrorImageAndStillLeadsBackToThePage() {
        GreyImage page = page(200, 90, new Box(22, 38, 10, 12), new Box(80, 30, 30, 26));
        LineTrace line = new LineTrace(List.of(new Point(20, 50), new Point(110, 50)), 32, 11);
        Strip strip = new Strip(page, line, GEOMETRY.running(true));

        assertThat(strip.ink()).containsExactly(new Strip(page, line, GEOMETRY).mirroredInk(), within(1e-4f));
        assertThat(strip.toView(GEOMETRY.margin(), GEOMETRY.baselineRow())).isEqualTo(line.end());
    }

    @Property(seed = "1", tries = 60)
    void anyWordsGetRoomsInOrderOnTheStrip(@ForAll long seed) {
        Strip strip = new Strip(
                page(200, 90, new Box(20, 38, 40, 12)),
                new LineTrace(List.of(new Point(20, 50), new Point(110, 50)), 32, 11),
                GEOMETRY);
        List<WordBoxFitter.Span> words = new Random(seed)
                .ints(6, 0, strip.columns())
                .sorted()
                .mapToObj(column -> new WordBoxFitter.Span(column, Math.min(strip.columns(), column + 4)))
                .toList();

        assertThat(new WordBoxFitter(strip).wordSpans(words))
                .hasSameSizeAs(words)
                .isSortedAccordingTo(Comparator.comparingInt(WordBoxFitter.Span::from))
                .allMatch(room -> room.from() >= 0 && room.from() < room.to() && room.to() <= strip.columns());
    }

    @Test
    void whatLiesOffThePageIsPaper() {
        Strip strip =
                new Strip(page(50, 10), new LineTrace(List.of(new Point(-40, 5), new Point(90, 5)), 32, 11), GEOMETRY);

        assertThat(strip.toImage().histogram().quantile(0)).isEqualTo(255);
    }

    @Test
    void wordBoxesFitTheInkAndLeaveOutRulesAndNeighbours() {
        Box first = new Box(20, 38, 40, 12);
        Box tall = new Box(80, 30, 30, 26);
        GreyImage page = page(200, 90, first, tall, new Box(0, 52, 200, 1), new Box(30, 10, 4, 18));
        Strip strip = new Strip(page, new LineTrace(List.of(new Point(20, 50), new Point(110, 50)), 32, 11), GEOMETRY);

        List<List<Point>> shapes = new WordBoxFitter(strip)
                .fit(List.of(new WordBoxFitter.Span(18, 42), new WordBoxFitter.Span(76, 92))).stream()
                        .map(box -> box.corners().stream()
                                .map(corner -> strip.toView(corner.x(), corner.y()))
                                .toList())
                        .toList();

        assertThat(Box.around(shapes.get(0)).intersectionOverUnion(first)).isGreaterThan(0.8);
        assertThat(Box.around(shapes.get(1)).intersectionOverUnion(tall)).isGreaterThan(0.8);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 90, 180, 270})
    void aTurnedViewLeadsBackToThePage(int degrees) {
        Box mark = new Box(30, 12, 9, 4);
        View view = new View(page(80, 50, mark), new Box(10, 5, 60, 30), degrees);
        GreyImage image = view.image();

        List<Point> inked = IntStream.range(0, image.width() * image.height())
                .mapToObj(i -> new Box(i % image.width(), i / image.width(), 1, 1))
                .filter(cell -> image.at(cell.x(), cell.y()) < 128)
                .flatMap(cell -> cell.corners().stream())
                .toList();

        assertThat(view.boxOnPage(inked)).isEqualTo(mark);
    }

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

    private static GreyImage page(int width, int height, Box... ink) {
        byte[] pixels = new byte[width * height];
        Arrays.fill(pixels, (byte) 220);
        for (Box box : ink) {
            for (int y = box.y(); y < box.bottom(); y++) {
                Arrays.fill(pixels, y * width + box.x(), y * width + box.right(), (byte) 30);
            }
        }
        return new GreyImage(width, height, pixels);
    }
}
