package dev.ductus.document.truth;

import dev.ductus.document.Point;
import dev.ductus.document.Reading;
import java.util.List;

/**
 * A transcribed word and the polygon around it.
 *
 * @param confidence 1 where the file states none
 */
public record TruthWord(String text, List<Point> outline, double confidence, List<Reading> alternatives) {
    public TruthWord(String text, List<Point> outline) {
        this(text, outline, 1, List.of());
    }

    public TruthWord {
        outline = List.copyOf(outline);
        alternatives = List.copyOf(alternatives);
    }
}
