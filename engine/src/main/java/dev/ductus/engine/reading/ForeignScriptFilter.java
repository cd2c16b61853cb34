package dev.ductus.engine.reading;

import dev.ductus.models.decode.WritingTypeScores;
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

    private ForeignScriptFilter() {}

    static List<RecognisedLine> foreignLines(List<RecognisedLine> lines) {
        return lines.stream()
                .filter(line -> line.emissions().writing().isForeign())
                .toList();
    }

    /** What to report of the foreign-looking lines among these. Latin writing looks foreign too if it is mirrored or upside down. */
    static Problem problem(List<RecognisedLine> lines) {
        return RecognisedLine.areMostly(foreignLines(lines), WritingTypeScores::isUnreadable)
                ? new Problem(
                        Problem.Kind.ILLEGIBLE,
                        "the page has marks that look like mirrored or upside-down writing, which were left out")
                : new Problem(
                        Problem.Kind.FOREIGN_SCRIPT, "the page has writing in a script that the model cannot read");
    }

    /** Drops the foreign lines, unless they are too few for the recogniser's judgement to be trusted. */
    static List<RecognisedLine> withoutForeignLines(List<RecognisedLine> lines) {
        List<RecognisedLine> own = lines.stream()
                .filter(line -> !line.emissions().writing().isForeign())
                .toList();
        int all = NoiseFilter.frames(lines);
        return all - NoiseFilter.frames(own) < Math.max(MIN_LENGTH, MIN_SHARE * all) ? lines : own;
    }
}
