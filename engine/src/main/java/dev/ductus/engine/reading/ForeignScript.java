package dev.ductus.engine.reading;

import dev.ductus.document.text.Texts;
import java.util.List;

/** Tells lines in a script that the model cannot read. They give nonsense, which a language model turns into words. */
public final class ForeignScript {
    /** The problem of a page whose lines in another script were left out. */
    public static final String PROBLEM = "the page has writing in a script that the model cannot read";

    /** A hard Latin hand may have a line that looks foreign, but not this share of its length. */
    private static final double LEAST_SHARE = 0.3;
    /** In frames, of which a character has three. A few marks on a picture or a blank page are no script. */
    private static final int LEAST_LENGTH = 100;

    /** Arabic print has 0.96 or more. */
    private static final double PLAINLY_FOREIGN = 0.9;

    private ForeignScript() {}

    /** The lines without the foreign ones, if those are enough to be believed. */
    static List<CutLine> without(List<CutLine> lines) {
        List<CutLine> own = lines.stream()
                .filter(line -> !line.emissions().writing().isForeign())
                .toList();
        return frames(lines) - frames(own) < Math.max(LEAST_LENGTH, LEAST_SHARE * frames(lines)) ? lines : own;
    }

    /** A foreign line often reads as very few characters. One that reads as none may be a row of dots, unless it is plainly foreign. */
    private static int frames(List<CutLine> lines) {
        return lines.stream()
                .filter(line -> line.emissions().writing().foreign() > PLAINLY_FOREIGN
                        || !Texts.searchKey(line.emissions().greedyText()).isEmpty())
                .mapToInt(line -> line.emissions().frames())
                .sum();
    }
}
