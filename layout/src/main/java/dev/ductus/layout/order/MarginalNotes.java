package dev.ductus.layout.order;

import dev.ductus.document.Region;
import dev.ductus.layout.PageStructure.Separator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Takes the marginal notes out of a region whose rows were read across. A note on the left goes before the paragraph
 * that begins beside it. Any other follows the region, so that it splits no sentence.
 */
final class MarginalNotes {
    /** A line of the body is at least this share as wide as the widest line. */
    private static final double BODY_WIDTH = 0.5;

    private static final int MIN_BODY_LINES = 2;

    /** A line ends a paragraph if it is narrower than the body by this share. */
    private static final double SHORT = 0.2;

    /** The lines of one note lie within this many line heights of each other. */
    private static final double NOTE_SPACING = 2.5;

    /** The share of the body's lines up to which those in the margin are few. */
    private static final double FEW = 0.25;

    private final UprightPage page;
    private final double left;
    private final double right;
    private final List<UprightLine> body = new ArrayList<>();
    private final List<List<UprightLine>> notes = new ArrayList<>();

    private MarginalNotes(UprightPage page, List<UprightLine> wide) {
        this.page = page;
        left = UprightLine.median(wide, line -> line.start().x());
        right = UprightLine.median(wide, line -> line.end().x());
    }

    /** The region's body and its notes, as regions in reading order. */
    static List<Region> separate(Region region, UprightPage page) {
        List<UprightLine> lines = page.lines(region);
        double widest = lines.stream().mapToDouble(UprightLine::width).max().orElseThrow();
        List<UprightLine> wide = lines.stream()
                .filter(line -> line.width() >= BODY_WIDTH * widest)
                .toList();
        return wide.size() < MIN_BODY_LINES ? List.of(region) : new MarginalNotes(page, wide).separate(lines);
    }

    private List<Region> separate(List<UprightLine> lines) {
        List<List<UprightLine>> marginal = new ArrayList<>();
        lines.stream().filter(this::isInMargin).forEach(line -> addTo(marginal, line));
        List<UprightLine> inner =
                lines.stream().filter(line -> !isInMargin(line)).toList();
        boolean few = lines.size() - inner.size() <= FEW * inner.size();
        marginal.stream()
                .filter(note -> !isNumbering(note) && isSeparated(note, inner, few))
                .forEach(notes::add);
        lines.stream()
                .filter(line -> notes.stream().noneMatch(note -> note.contains(line)))
                .forEach(body::add);

        List<Region> regions = new ArrayList<>();
        List<Region> following = new ArrayList<>();
        int placed = 0;
        for (List<UprightLine> note : notes) {
            UprightLine first = note.get(0);
            int beside = nearest(first, body).map(body::indexOf).orElse(0);
            if (isOnLeft(first) && beside >= placed && beginsParagraph(beside)) {
                if (beside > placed) {
                    regions.add(UprightLine.region(body.subList(placed, beside)));
                }
                regions.add(UprightLine.region(note));
                placed = beside;
            } else {
                following.add(UprightLine.region(note));
            }
        }
        regions.add(UprightLine.region(body.subList(placed, body.size())));
        regions.addAll(following);
        return regions;
    }

    private boolean isOnLeft(UprightLine line) {
        return line.middleX() < left && line.end().x() < left + line.height();
    }

    private boolean isInMargin(UprightLine line) {
        return isOnLeft(line) || (line.middleX() > right && line.start().x() > right - line.height());
    }

    private void addTo(List<List<UprightLine>> marginal, UprightLine line) {
        for (List<UprightLine> note : marginal) {
            UprightLine last = note.get(note.size() - 1);
            if (isOnLeft(last) == isOnLeft(line)
                    && line.middleY() - last.middleY() < NOTE_SPACING * Math.max(line.height(), last.height())) {
                note.add(line);
                return;
            }
        }
        marginal.add(new ArrayList<>(List.of(line)));
    }

    /** Dates, item numbers and amounts mean nothing away from their lines. */
    private static boolean isNumbering(List<UprightLine> note) {
        return note.stream()
                .allMatch(line -> line.hasDigit() && line.line().words().size() <= 3);
    }

    /** A lone word looks like a cell to the finder. The labels of a form are cells too, but they are many. */
    private boolean isSeparated(List<UprightLine> note, List<UprightLine> inner, boolean few) {
        return note.stream()
                .anyMatch(line -> nearest(line, inner)
                        .map(other -> isOnLeft(line) ? page.between(line, other) : page.between(other, line))
                        .filter(separator -> separator == Separator.GUTTER || (few && separator == Separator.CELL))
                        .isPresent());
    }

    private static Optional<UprightLine> nearest(UprightLine line, List<UprightLine> others) {
        return others.stream()
                .min(Comparator.comparingDouble(other -> Math.abs(other.rowAt(line.middleX()) - line.middleY())));
    }

    private boolean beginsParagraph(int index) {
        return index == 0 || body.get(index - 1).width() < (1 - SHORT) * (right - left);
    }
}
