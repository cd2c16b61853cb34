package dev.ductus.document.geometry;

import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Point;
import dev.ductus.document.Word;
import dev.ductus.document.text.TextDirection;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Gives the words of a line's text their boxes. Editors change a line's text and drop its word elements or leave them as
 * they were, so the text decides. A word that an element still has keeps that element's box; the others share the room between.
 */
public final class WordPlacer {
    private final List<String> tokens;
    private final List<Word> stated;
    private final Box frame;

    /** The start of the line in the direction of reading, and the unit vector along it. */
    private final Point origin;

    private final Point along;
    private final DoubleSummaryStatistics length;
    private final DoubleSummaryStatistics thickness;

    /** {@code stated} are the words that the line is known to have had, and {@code frame} is the page. */
    public WordPlacer(String text, List<Word> stated, List<Point> baseline, List<Point> outline, Box frame) {
        tokens = tokens(text);
        this.stated = stated;
        this.frame = frame;
        boolean backwards = TextDirection.isRightToLeft(text)
                && baseline.get(0).x() < baseline.get(baseline.size() - 1).x();
        origin = baseline.get(backwards ? baseline.size() - 1 : 0);
        Point end = baseline.get(backwards ? 0 : baseline.size() - 1);
        double angle = Math.atan2(end.y() - origin.y(), end.x() - origin.x());
        along = new Point(Math.cos(angle), Math.sin(angle));
        length = extent(outline);
        thickness = outline.stream()
                .mapToDouble(point -> (point.y() - origin.y()) * along.x() - (point.x() - origin.x()) * along.y())
                .summaryStatistics();
    }

    /** A line with the text that a person gave it, which must not be blank. Words that it had keep their boxes. */
    public static Line checked(Line line, String text, Box frame) {
        List<Word> words = new WordPlacer(text, line.words(), line.baseline(), line.outline(), frame)
                .words().stream()
                        .map(word -> new Word(word.text(), word.box(), 1, List.of(), word.characters()))
                        .toList();
        return new Line(words, line.baseline(), line.outline(), line.printed(), true);
    }

    public static List<String> tokens(String text) {
        return Pattern.compile("(?U)\\s+")
                .splitAsStream(text)
                .filter(token -> !token.isBlank())
                .toList();
    }

    public List<Word> words() {
        List<Word> words = new ArrayList<>();
        int element = 0;
        for (int[] match : matches()) {
            List<String> changed = tokens.subList(words.size(), match[0]);
            if (changed.size() == match[1] - element) {
                for (int i = 0; i < changed.size(); i++) {
                    words.add(new Word(changed.get(i), stated.get(element + i).box(), 1, List.of()));
                }
            } else {
                words.addAll(spread(
                        changed,
                        element == 0
                                ? length.getMin()
                                : extent(stated.get(element - 1).box().corners())
                                        .getMax(),
                        match[1] == stated.size()
                                ? length.getMax()
                                : extent(stated.get(match[1]).box().corners()).getMin()));
            }
            if (match[0] < tokens.size()) {
                Word kept = stated.get(match[1]);
                String text = tokens.get(match[0]);
                words.add(
                        text.equals(kept.text())
                                ? kept
                                : new Word(text, kept.box(), kept.confidence(), kept.alternatives()));
            }
            element = match[1] + 1;
        }
        return words;
    }

    /** The pairs of a token and an element in their longest common subsequence, and last the pair of both lists' ends. */
    private List<int[]> matches() {
        int[][] common = new int[tokens.size() + 1][stated.size() + 1];
        for (int t = tokens.size() - 1; t >= 0; t--) {
            for (int s = stated.size() - 1; s >= 0; s--) {
                common[t][s] = isSame(t, s) ? common[t + 1][s + 1] + 1 : Math.max(common[t + 1][s], common[t][s + 1]);
            }
        }
        List<int[]> matches = new ArrayList<>();
        int t = 0;
        int s = 0;
        while (t < tokens.size() && s < stated.size()) {
            if (isSame(t, s)) {
                matches.add(new int[] {t++, s++});
            } else if (common[t + 1][s] >= common[t][s + 1]) {
                t++;
            } else {
                s++;
            }
        }
        matches.add(new int[] {tokens.size(), stated.size()});
        return matches;
    }

    /** In ALTO, the hyphen at a line's end is an element of its own. */
    private boolean isSame(int token, int element) {
        String text = stated.get(element).text();
        return tokens.get(token).equals(text) || tokens.get(token).equals(text + "-");
    }

    private List<Word> spread(List<String> texts, double from, double to) {
        double pitch =
                Math.max(0, to - from) / Math.max(1, String.join(" ", texts).length());
        List<Word> words = new ArrayList<>();
        double start = from;
        for (String text : texts) {
            double end = start + pitch * text.length();
            words.add(new Word(
                    text,
                    box(List.of(
                            at(start, thickness.getMin()),
                            at(end, thickness.getMin()),
                            at(end, thickness.getMax()),
                            at(start, thickness.getMax()))),
                    1,
                    List.of()));
            start = end + pitch;
        }
        return words;
    }

    private DoubleSummaryStatistics extent(List<Point> points) {
        return points.stream()
                .mapToDouble(point -> (point.x() - origin.x()) * along.x() + (point.y() - origin.y()) * along.y())
                .summaryStatistics();
    }

    private Point at(double distance, double aside) {
        return new Point(
                Math.rint(origin.x() + distance * along.x() - aside * along.y()),
                Math.rint(origin.y() + distance * along.y() + aside * along.x()));
    }

    private Box box(List<Point> points) {
        return Box.around(points).clippedTo(frame.width(), frame.height());
    }
}
