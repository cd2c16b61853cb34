package dev.ductus.document.format;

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

/** A page with a word that has another reading, a word broken across lines, and a hyphenated compound. */
final class SmallPage {
    static final Page PAGE = new Page(
            3,
            Page.Origin.RECOGNISED,
            200,
            100,
            300,
            0,
            0,
            "en",
            List.of(new Region(List.of(
                    line(
                            10,
                            new Word("hot", new Box(10, 10, 40, 20), 0.6, List.of(new Reading("hat", 0.25))),
                            word("mea-", 60, 10)),
                    line(50, word("dow,", 10, 50), word("Saint-", 60, 50)),
                    line(75, word("Denis", 10, 75))))),
            List.of());

    static final Document DOCUMENT = alone(PAGE);

    private SmallPage() {}

    static Document alone(Page page) {
        return new Document(Path.of("a.tif"), List.of(page));
    }

    private static Word word(String text, int x, int y) {
        return new Word(text, new Box(x, y, 40, 20), 1, List.of());
    }

    private static Line line(int top, Word... words) {
        return new Line(
                List.of(words),
                List.of(new Point(10, top + 18), new Point(100, top + 18)),
                new Box(10, top, 90, 20).corners());
    }
}
