package dev.ductus.engine.reading;

import dev.ductus.engine.segmentation.SegmentedLine;
import dev.ductus.models.decode.WritingTypeScores;
import java.util.List;
import java.util.stream.Stream;

/**
 * A few lines that were recognised to judge which way up a page stands.
 *
 * @param lines the lines that were tried
 * @param recognised those that did not fail
 */
record TrialReading(List<SegmentedLine> lines, List<RecognisedLine> recognised) {
    static TrialReading of(List<SegmentedLine> lines, LineRecogniser recogniser) {
        return new TrialReading(
                lines, recogniser.recognise(recogniser.cut(lines, LineFailures.IGNORE), LineFailures.IGNORE));
    }

    TrialReading plus(TrialReading more) {
        return new TrialReading(
                Stream.concat(lines.stream(), more.lines.stream()).toList(),
                Stream.concat(recognised.stream(), more.recognised.stream()).toList());
    }

    /** The mean legibility from 0 to 1, with each line weighted by its length. */
    double legibility() {
        double length =
                lines.stream().mapToDouble(line -> line.trace().length()).sum();
        return lines.stream()
                .mapToDouble(line -> legibility(line) * line.trace().length() / length)
                .sum();
    }

    /** Whether most of the lines' length looks like another script, as Latin writing does when it is upside down. */
    boolean looksForeign() {
        return RecognisedLine.areMostly(recognised, WritingTypeScores::isForeign);
    }

    /** Whether the recogniser has no doubt that the lines are upright. That also holds if there are none. */
    boolean isPlainlyUpright() {
        return recognised.stream().allMatch(line -> line.emissions().writing().isPlainlyUpright());
    }

    /** The legibility of one of the lines; 0 if it failed. */
    double legibility(SegmentedLine line) {
        return recognised.stream()
                .filter(done -> done.line().equals(line))
                .mapToDouble(done -> done.emissions().legibility())
                .findFirst()
                .orElse(0);
    }
}
