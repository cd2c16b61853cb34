package dev.ductus.collection.correction;

import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Word;
import dev.ductus.document.format.LineSlot;
import dev.ductus.document.format.Pages;
import dev.ductus.document.text.EditDistance;
import dev.ductus.document.text.TextNormaliser;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells whether two texts with their places are of one page. Two unrelated lines have about a fifth of their letters alike. */
public final class PageLikeness {

    /** A transcript of even a very hard hand shares more than this with its reading. */
    private static final double OF_A_TRANSCRIPT = 0.4;
    /** Two readings of one page share more than this. */
    private static final double OF_A_READING = 0.7;

    private static final double SHAPE_TOLERANCE = 0.03;

    private PageLikeness() {}

    /** Whether an edited page is of the same scan as a reading: it has the reading's very lines, or a like text in like places. */
    public static boolean isEditOf(Page edited, Page reading) {
        if (!haveOneShape(edited, reading)) {
            return false;
        }
        List<Line> lines = lines(edited, reading);
        Set<List<Point>> baselines =
                reading.lines().stream().map(Line::baseline).collect(Collectors.toSet());
        return reading.regions().isEmpty()
                || 2
                                * lines.stream()
                                        .filter(line -> baselines.contains(line.baseline()))
                                        .count()
                        > lines.size()
                || likeness(lines, reading, false) >= OF_A_TRANSCRIPT;
    }

    /** Whether two readings are of one page. Two copies of a printed form are alike too, but not where they were corrected. */
    public static boolean areOfOnePage(Page earlier, Corrections corrections, Page later) {
        List<LineSlot> before = LineSlot.of(earlier);
        List<LineSlot> after = LineSlot.of(later);
        return haveOneShape(earlier, later)
                && likeness(lines(earlier, later), later, true) >= OF_A_READING
                && corrections.active().stream()
                        .allMatch(correction -> likeness(
                                        text(new LinePlace(correction.on(earlier)).words(before)),
                                        text(new LinePlace(correction.on(later)).words(after)))
                                >= OF_A_READING);
    }

    /** As {@link #areOfOnePage}, where the places of the lines are unknown. */
    public static boolean areOfOneText(Page earlier, Page later) {
        return likeness(earlier.text(), later.text()) >= OF_A_READING;
    }

    /** A page's lines in the pixels of another. */
    static List<Line> lines(Page page, Page frame) {
        return Pages.regionsOn(page, new Box(0, 0, frame.width(), frame.height())).stream()
                .flatMap(region -> region.lines().stream())
                .toList();
    }

    static String text(List<Word> words) {
        return words.stream().map(Word::text).collect(Collectors.joining(" "));
    }

    public static boolean haveOneShape(int width, int height, Page page) {
        return Math.abs(Math.log((double) width * page.height() / height / page.width())) < SHAPE_TOLERANCE;
    }

    private static boolean haveOneShape(Page one, Page other) {
        return haveOneShape(one.width(), one.height(), other);
    }

    /** {@code strict} says whether a line with nothing in its place counts against the likeness. */
    private static double likeness(List<Line> lines, Page reading, boolean strict) {
        List<LineSlot> slots = LineSlot.of(reading);
        double alike = 0;
        double all = 0;
        for (Line line : lines) {
            String there = text(new LinePlace(line).words(slots));
            if (strict || !there.isEmpty()) {
                alike += line.text().length() * likeness(line.text(), there);
                all += line.text().length();
            }
        }
        return all == 0 ? (lines.isEmpty() && slots.isEmpty() ? 1 : 0) : alike / all;
    }

    private static double likeness(String one, String other) {
        String first = TextNormaliser.searchKey(one);
        String second = TextNormaliser.searchKey(other);
        return 1 - EditDistance.ofCharacters(first, second) / Math.max(1.0, Math.max(first.length(), second.length()));
    }
}
