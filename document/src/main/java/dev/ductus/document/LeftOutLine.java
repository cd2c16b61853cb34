package dev.ductus.document;

import java.util.List;

/**
 * A line that was found on a page, and is not part of its text.
 *
 * @param probability that it is writing which the model can read
 * @param text the likeliest character at each step, with no language model; it may be empty
 * @param baseline two or more points
 */
public record LeftOutLine(Kind kind, double probability, String text, Box box, List<Point> baseline) {
    /** What the line was taken for. */
    public enum Kind {
        /** A script that the model cannot read. */
        OTHER_SCRIPT,
        /** Mirrored writing, as that of the sheet's other side is. */
        SHOW_THROUGH,
        /** A stain, a rule, an ornament, a part of a picture, or writing that is quite illegible. */
        MARKS
    }

    public LeftOutLine {
        baseline = List.copyOf(baseline);
    }
}
