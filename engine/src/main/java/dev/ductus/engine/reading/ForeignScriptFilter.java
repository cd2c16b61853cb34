package dev.ductus.engine.reading;

import dev.ductus.document.text.TextNormaliser;
import java.util.List;

/**
 * Drops lines in a script that the model cannot read. They give nonsense, which a language model would turn into words.
 */
final class ForeignScriptFilter {

    /** A difficult Latin hand may have one line that looks foreign, but not this share of the page's writing. */
    private static final double MIN_SHARE = 0.3;
    /**
     * The least foreign writing that counts, in frames (three a character). A few marks on a picture are not a script.
     */
    private static final int MIN_LENGTH = 100;

    /** The probability above which a line is certainly foreign. Arabic print gets 0.96 or more. */
    private static final double PLAINLY_FOREIGN = 0.9;

    static final Problem PROBLEM =
            new Problem(Problem.Kind.FOREIGN_SCRIPT, "the page has writing in a script that the model cannot read");

    private ForeignScriptFilter() {}

    /** Drops the foreign lines, unless they are too few for the recogniser's judgement to be trusted. */
    static List<RecognisedLine> withoutForeignLines(List<RecognisedLine> lines) {
        List<RecognisedLine> own = lines.stream()
                .filter(line -> !line.emissions().writing().isForeign())
                .toList();
        return frames(lines) - frames(own) < Math.max(MIN_LENGTH, MIN_SHARE * frames(lines)) ? lines : own;
    }

    /**
     * The length of some lines in frames. A line that reads as no letter may be a row of dots, so it counts only if it
     * is certainly foreign.
     */
    private static int frames(List<RecognisedLine> lines) {
        return lines.stream()
                .filter(line -> line.emissions().writing().foreign() > PLAINLY_FOREIGN
                        || !TextNormaliser.searchKey(line.emissions().greedyText())
                                .isEmpty())
                .mapToInt(line -> line.emissions().frames())
                .sum();
    }
}
