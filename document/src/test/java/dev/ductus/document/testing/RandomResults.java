package dev.ductus.document.testing;

import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Provenance;
import dev.ductus.document.Reading;
import dev.ductus.document.Region;
import dev.ductus.document.TableCell;
import dev.ductus.document.Word;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Results with awkward text and any geometry that lies on the page. */
public final class RandomResults {
    private static final List<String> PIECES = List.of(
            "a",
            "word",
            "É",
            "-",
            "-",
            "<b>",
            "&amp;",
            "\"",
            "'",
            "]]>",
            "</script>",
            "<!--",
            ";",
            "\\",
            "x\u0001",
            "x\ty",
            "\uFFFF",
            "\uD800",
            "𝔞",
            "ش",
            "%s",
            "w".repeat(130));

    private RandomResults() {}

    public static Document document(long seed) {
        Random random = new Random(seed);
        return new Document(
                Path.of("a \"b\"; <c> & é.tif"),
                IntStream.rangeClosed(1, 1 + random.nextInt(3))
                        .mapToObj(number -> page(random, number))
                        .toList());
    }

    public static Page page(Random random, int number) {
        if (random.nextInt(8) == 0) {
            return Page.failed(number, text(random));
        }
        int width = 1 + random.nextInt(3000);
        int height = 1 + random.nextInt(3000);
        Supplier<Point> point = () -> new Point(random.nextInt(width + 1), random.nextInt(height + 1));
        Supplier<Box> box = () -> Box.around(some(random, 1, point)).clippedTo(width, height);
        Supplier<Word> word = () -> {
            String text = text(random);
            return new Word(
                    text,
                    box.get(),
                    random.nextInt(1001) / 1000.0,
                    some(random, 0, () -> new Reading(text(random), random.nextInt(100) / 1000.0)),
                    random.nextInt(4) == 0
                            ? text.codePoints().mapToObj(character -> box.get()).toList()
                            : List.of());
        };
        Supplier<Line> line = () ->
                new Line(some(random, 1, word), some(random, 2, point), some(random, 3, point), random.nextBoolean());
        return new Page(
                number,
                Page.Origin.RECOGNISED,
                width,
                height,
                150.0 * random.nextInt(3),
                90 * random.nextInt(4),
                random.nextInt(41) / 2.0 - 10,
                random.nextBoolean() ? "" : "fr",
                some(random, 0, () -> region(some(random, 1, line), random)),
                some(random, 0, () -> text(random)),
                random.nextBoolean()
                        ? Provenance.UNKNOWN
                        : new Provenance(text(random), text(random), Map.of("words", text(random))),
                List.of());
    }

    private static Region region(List<Line> lines, Random random) {
        List<TableCell> cells = Stream.iterate(
                        new TableCell(0, random.nextInt(2)),
                        cell -> random.nextBoolean()
                                ? new TableCell(cell.row(), cell.column() + random.nextInt(3))
                                : new TableCell(cell.row() + 1, random.nextInt(2)))
                .limit(random.nextInt(4) == 0 ? lines.size() : 0)
                .toList();
        return new Region(lines, cells);
    }

    private static String text(Random random) {
        return String.join("", some(random, 1, () -> PIECES.get(random.nextInt(PIECES.size()))));
    }

    private static <T> List<T> some(Random random, int least, Supplier<T> item) {
        return Stream.generate(item).limit(least + (long) random.nextInt(3)).toList();
    }
}
