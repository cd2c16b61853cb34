package dev.ductus.document.truth;

import dev.ductus.document.Point;
import java.text.Normalizer;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A transcribed line.
 *
 * @param outline empty where the file gives none
 * @param baseline empty where the file gives none
 * @param certain false where the text is missing or marked as doubtful, and so unfit to learn from
 * @param words empty where the file gives no geometry for them
 * @param region a number that the lines of one region share
 * @param cell null outside a table
 */
public record TruthLine(
        String text,
        List<Point> outline,
        List<Point> baseline,
        boolean certain,
        List<TruthWord> words,
        int region,
        @Nullable TruthCell cell) {
    public TruthLine(String text, List<Point> outline, List<Point> baseline, boolean certain, List<TruthWord> words) {
        this(text, outline, baseline, certain, words, 0, null);
    }

    public TruthLine {
        text = Normalizer.normalize(text.strip(), Normalizer.Form.NFC);
        outline = List.copyOf(outline);
        baseline = List.copyOf(baseline);
        certain = certain && !text.isEmpty();
        words = List.copyOf(words);
    }

    public boolean hasGeometry() {
        return baseline.size() > 1 || outline.size() > 2;
    }

    TruthLine inRegion(int number, @Nullable TruthCell cell) {
        return new TruthLine(text, outline, baseline, certain, words, number, cell);
    }

    TruthLine scaled(double across, double down) {
        UnaryOperator<List<Point>> scale = points -> points.stream()
                .map(p -> new Point(p.x() * across, p.y() * down))
                .toList();
        return new TruthLine(
                text,
                scale.apply(outline),
                scale.apply(baseline),
                certain,
                words.stream()
                        .map(word -> new TruthWord(
                                word.text(), scale.apply(word.outline()), word.confidence(), word.alternatives()))
                        .toList(),
                region,
                cell);
    }
}
