package dev.ductus.engine.reading;

import dev.ductus.document.text.TextNormaliser;
import dev.ductus.engine.segmentation.SegmentedLine;
import dev.ductus.layout.strip.Strip;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.WritingTypeScores;
import dev.ductus.models.recogniser.Recogniser;
import dev.ductus.models.recogniser.RecogniserSpec;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The result of the recognise stage: the probability of each character at each frame of a line.
 *
 * @param strip as the {@code line} model takes it
 * @param recogniser the model that gave the emissions
 */
public record RecognisedLine(SegmentedLine line, Strip strip, Recogniser recogniser, Emissions emissions) {
    /** The line's strip for another recogniser. It is cut again if that recogniser takes another geometry. */
    public Strip stripFor(RecogniserSpec spec) {
        return spec.geometry().equals(strip.geometry())
                ? strip
                : LineStrip.cut(line, spec).strip();
    }

    /** The length of some lines' greedy texts. */
    static int characters(Stream<RecognisedLine> lines) {
        return lines.mapToInt(line -> line.emissions().greedyText().length()).sum();
    }

    /** Whether more than half of some lines' length is of a kind of writing. */
    static boolean areMostly(List<RecognisedLine> lines, Predicate<WritingTypeScores> kind) {
        List<RecognisedLine> ofKind = lines.stream()
                .filter(line -> kind.test(line.emissions().writing()))
                .toList();
        return 2 * frames(ofKind) > frames(lines);
    }

    /** The length of some lines, at about three frames a character. */
    static int frames(List<RecognisedLine> lines) {
        return lines.stream().mapToInt(line -> line.emissions().frames()).sum();
    }

    int letters() {
        return TextNormaliser.searchKey(emissions.greedyText()).length();
    }

    /** Whether the line is so long and legible that no pattern or other script would give it. */
    boolean isPlainlyWriting() {
        long kinds = TextNormaliser.searchKey(emissions.greedyText())
                .codePoints()
                .distinct()
                .count();
        return emissions.legibility() > 0.64 + 0.9 / kinds
                && !emissions.writing().isForeign();
    }
}
