package dev.ductus.collection.correction;

import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import dev.ductus.document.format.Pages;
import dev.ductus.document.geometry.WordPlacer;
import java.text.Normalizer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;

/**
 * One change by a person: a line's text, which they wrote or confirmed, or that a line is no writing.
 *
 * @param line with the person's text, or for a removal the line as it was read
 * @param frame the size of the page in whose pixels the line is given
 * @param from the file that the change was taken from; empty for one that was made in Ductus
 */
public record Correction(Line line, boolean removes, Box frame, Instant time, String from, boolean undone) {

    /** Gives a line of a page a text, or removes the line if the text is blank. Words that stay keep their boxes. */
    public static Correction of(Page page, Line line, String text, String from) {
        Box frame = new Box(0, 0, page.width(), page.height());
        String plain = Normalizer.normalize(text, Normalizer.Form.NFC).replaceAll("[\\p{Cc}\\p{Cs}\uFFFE\uFFFF]", " ");
        boolean removes = WordPlacer.tokens(plain).isEmpty();
        return new Correction(
                removes ? line : WordPlacer.checked(line, plain, frame),
                removes,
                frame,
                Instant.now().truncatedTo(ChronoUnit.SECONDS),
                from,
                false);
    }

    /** Adds a line that was missed, in a box of the page. The text must not be blank. */
    public static Correction adding(Page page, Box area, String text) {
        Box box = area.clippedTo(page.width(), page.height());
        // Descenders take about a quarter of a line's height.
        double baseline = box.bottom() - Math.rint(box.height() / 4.0);
        Line line = new Line(
                List.of(new Word("\uFFFD", box, 0, List.of())),
                List.of(new Point(box.x(), baseline), new Point(box.right(), baseline)),
                box.corners());
        return of(page, line, text, "");
    }

    Correction asUndone() {
        return new Correction(line, removes, frame, time, from, true);
    }

    /** The line in the pixels of a reading. */
    Line on(Page page) {
        return page.width() == frame.width() && page.height() == frame.height()
                ? line
                : Pages.regionsOn(
                                new Page(
                                        1,
                                        page.origin(),
                                        frame.width(),
                                        frame.height(),
                                        0,
                                        0,
                                        0,
                                        "",
                                        List.of(new Region(List.of(line))),
                                        List.of()),
                                new Box(0, 0, page.width(), page.height()))
                        .get(0)
                        .lines()
                        .get(0);
    }
}
