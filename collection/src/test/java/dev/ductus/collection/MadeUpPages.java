package dev.ductus.collection;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import dev.ductus.document.common.Sha256;
import dev.ductus.document.format.Pages;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Pages whose words say which scan, page and line they are of. */
public final class MadeUpPages {

    public static final int LINES = 5;

    private static final int PITCH = 60;
    private static final int WORDS = 6;

    private MadeUpPages() {}

    /**
     * A reading. Each {@code settings} gives another last word, other jitter and another scale, and some cut lines in two.
     */
    public static Page read(String scan, int number, int settings) {
        Random jitter = new Random(settings);
        List<Line> lines = new ArrayList<>();
        for (int row = 0; row < LINES; row++) {
            List<Word> words = new ArrayList<>();
            for (int i = 0; i < WORDS; i++) {
                String text = i == WORDS - 1 ? "by" + settings : word(scan, number, row, i);
                words.add(new Word(
                        text,
                        new Box(20 + 150 * i + jitter.nextInt(5), top(row) + jitter.nextInt(5), 130, 40),
                        0.7,
                        List.of()));
            }
            int cut = settings % 3 == 2 && row % 2 == 0 ? WORDS / 2 : WORDS;
            Stream.of(words.subList(0, cut), words.subList(cut, WORDS))
                    .filter(part -> !part.isEmpty())
                    .map(MadeUpPages::line)
                    .forEach(lines::add);
        }
        Page page = page(number, 1000, 400, List.of(new Region(lines)));
        int scale = 1 + settings % 2;
        return page(number, 1000 * scale, 400 * scale, Pages.regionsOn(page, new Box(0, 0, 1000 * scale, 400 * scale)));
    }

    public static String word(String scan, int number, int row, int index) {
        return Sha256.of((scan + "/" + number + "/" + row + "/" + index).getBytes(UTF_8))
                .substring(0, 7);
    }

    public static Page page(int number, int width, int height, List<Region> regions) {
        return new Page(number, Page.Origin.RECOGNISED, width, height, 300, 0, 0, "en", regions, List.of());
    }

    public static int top(int row) {
        return 30 + PITCH * row;
    }

    private static Line line(List<Word> words) {
        Box box = words.stream().map(Word::box).reduce(Box::union).orElseThrow();
        return new Line(
                words,
                List.of(new Point(box.x(), box.bottom() - 10), new Point(box.right(), box.bottom() - 10)),
                box.corners());
    }
}
