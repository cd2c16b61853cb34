package dev.ductus.layout.truth;

import dev.ductus.layout.LineTrace;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Matches the lines of ground truth with those that the finder detects. */
public final class TruthLineMatcher {
    /** How far a found line's ends may lie from the true one's, in characters, for the two to hold the same text. */
    private static final double END_TOLERANCE = 1.0;

    private TruthLineMatcher() {}

    /**
     * The detected line that matches a true line from end to end. Failing that, the true line with the size of the
     * detected line that it lies on, if any.
     */
    public static LineTrace matchingLine(LineTrace truth, List<LineTrace> found) {
        return along(truth, found)
                .map(line -> Math.abs(line.start().x() - truth.start().x()) < END_TOLERANCE * line.pitch()
                                && Math.abs(line.end().x() - truth.end().x()) < END_TOLERANCE * line.pitch()
                        ? line
                        : truth.withSize(line.height(), line.pitch()))
                .orElse(truth);
    }

    /** The true line with sizes from the finder alone, since the true pitch would give away the text's length. */
    public static LineTrace withDetectedSize(LineTrace truth, List<LineTrace> found) {
        double height = LineTrace.weightedMedian(found, LineTrace::height);
        return along(truth, found)
                .map(line -> truth.withSize(line.height(), line.pitch()))
                .orElseGet(() -> height > 0
                        ? truth.withSize(height, LineTrace.weightedMedian(found, LineTrace::pitch))
                        : truth.withSize(truth.height(), truth.height() * LineTrace.USUAL_PITCH_PER_HEIGHT));
    }

    /** The found line that runs furthest along the true one. */
    private static Optional<LineTrace> along(LineTrace truth, List<LineTrace> found) {
        return found.stream()
                .filter(line -> overlap(truth, line) > 0.4 * truth.length())
                .max(Comparator.comparingDouble(line -> overlap(truth, line)));
    }

    private static double overlap(LineTrace truth, LineTrace line) {
        double from = Math.max(truth.start().x(), line.start().x());
        double to = Math.min(truth.end().x(), line.end().x());
        boolean level = DoubleStream.of(0.1, 0.5, 0.9)
                .map(share -> from + share * (to - from))
                .allMatch(x -> Math.abs(truth.rowAt(x) - line.rowAt(x)) < 0.35 * line.height());
        return level ? to - from : 0;
    }
}
