package dev.ductus.layout.strip;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import dev.ductus.layout.InkBlocks;
import dev.ductus.layout.LineTrace;
import dev.ductus.models.recogniser.StripGeometry;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class WordBoxFitterTest {
    private static final StripGeometry GEOMETRY = new StripGeometry(40, 26, 32, 11, 11, false);

    @Property(seed = "1", tries = 60)
    void anyWordsGetRoomsInOrderOnTheStrip(@ForAll long seed) {
        Strip strip = new Strip(
                InkBlocks.page(200, 90, new Box(20, 38, 40, 12)),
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
    void wordBoxesFitTheInkAndLeaveOutRulesAndNeighbours() {
        Box first = new Box(20, 38, 40, 12);
        Box tall = new Box(80, 30, 30, 26);
        GreyImage page = InkBlocks.page(200, 90, first, tall, new Box(0, 52, 200, 1), new Box(30, 10, 4, 18));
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
}
