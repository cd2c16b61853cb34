package dev.ductus.document.truth;

import dev.ductus.document.Point;
import java.util.List;

/** A transcribed word and the polygon around it. */
public record TruthWord(String text, List<Point> outline) {
    public TruthWord {
        outline = List.copyOf(outline);
    }
}
