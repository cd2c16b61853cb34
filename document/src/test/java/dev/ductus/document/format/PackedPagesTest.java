package dev.ductus.document.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Reading;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PackedPagesTest {
    @Test
    void everyPageComesBackAsItWas() {
        List<Page> pages = IntStream.rangeClosed(1, 120)
                .mapToObj(number -> page(number, number % 3 == 0 ? 0.5 : 0))
                .toList();
        PackedPages builder = new PackedPages();
        pages.forEach(builder::add);

        List<Page> kept = new Document(Path.of("a.pdf"), builder.toList()).pages();

        assertThat(kept).isEqualTo(pages);
        assertThatThrownBy(() -> kept.set(0, pages.get(1))).isInstanceOf(UnsupportedOperationException.class);
        assertThat(kept.subList(99, 101)).isEqualTo(pages.subList(99, 101));
        assertThat(kept.get(99)).as("unpacked anew").isNotSameAs(kept.get(99));
    }

    private static Page page(int number, double fraction) {
        Word word = new Word("été<" + number, new Box(1, 2, 30, 10), 0.123, List.of(new Reading("ete", 0.1)));
        List<Point> points = List.of(new Point(fraction, 12), new Point(31, 12), new Point(31, 2));
        Region region = new Region(List.of(new Line(List.of(word), points, points)));
        return new Page(
                number, Page.Origin.RECOGNISED, 50, 60, 299.99, 90, -0.4, "fr", List.of(region), List.of("torn"));
    }
}
