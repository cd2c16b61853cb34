package dev.ductus.document;

import dev.ductus.document.text.TextDirection;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A line of writing.
 *
 * @param words one or more, in reading order
 * @param baseline two or more points, from left to right as seen with the writing upright
 * @param outline a polygon around the words, which is tighter than {@link #box} where the line slants
 * @param printed whether it is print or typescript; false for handwriting, and where the model does not say
 * @param checked whether a person wrote or confirmed its text
 * @param probability that it is writing; 1 only for a line that no classifier has judged
 */
public record Line(
        List<Word> words,
        List<Point> baseline,
        List<Point> outline,
        boolean printed,
        boolean checked,
        double probability) {
    /** A line that is known to be writing. */
    public Line(List<Word> words, List<Point> baseline, List<Point> outline, boolean printed, boolean checked) {
        this(words, baseline, outline, printed, checked, 1);
    }

    /** A line of handwriting. */
    public Line(List<Word> words, List<Point> baseline, List<Point> outline) {
        this(words, baseline, outline, false);
    }

    /** A line that nobody has checked. */
    public Line(List<Word> words, List<Point> baseline, List<Point> outline, boolean printed) {
        this(words, baseline, outline, printed, false);
    }

    public Line {
        words = List.copyOf(words);
        baseline = List.copyOf(baseline);
        outline = List.copyOf(outline);
        if (words.isEmpty() || baseline.size() < 2 || outline.size() < 3) {
            throw new IllegalArgumentException("a line needs a word, a baseline and an outline");
        }
    }

    /** The words, with a space between each two. */
    public String text() {
        return words.stream().map(Word::text).collect(Collectors.joining(" "));
    }

    /** Whether most of the line's letters are of a script that runs from right to left. */
    public boolean isRightToLeft() {
        return TextDirection.isRightToLeft(text());
    }

    /** The box around its words and its outline. */
    public Box box() {
        return words.stream().map(Word::box).reduce(Box.around(outline), Box::union);
    }

    /** How far the line is turned clockwise, in degrees from -180 to 180. */
    public double angleDegrees() {
        Point start = baseline.get(0);
        Point end = baseline.get(baseline.size() - 1);
        return Math.toDegrees(Math.atan2(end.y() - start.y(), end.x() - start.x()));
    }
}
