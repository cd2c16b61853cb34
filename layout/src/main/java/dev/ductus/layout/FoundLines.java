package dev.ductus.layout;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Relates the lines of ground truth to those that the finder sees. */
public final class FoundLines {
    /** How far a found line's ends may lie from the true one's, in characters, for the two to hold the same text. */
    private static final double END_TOLERANCE = 1.0;

    private FoundLines() {}

    /** The found line that is the same line; else the true one, at the size of the found line it lies on, if any. */
    public static LineTrace counterpart(LineTrace truth, List<LineTrace> found) {
        return along(truth, found)
                .map(line -> Math.abs(line.start().x() - truth.start().x()) < END_TOLERANCE * line.pitch()
                                && Math.abs(line.end().x() - truth.end().x()) < END_TOLERANCE * line.pitch()
                        ? line
                        : truth.sized(line.height(), line.pitch()))
                .orElse(truth);
    }

    /** The true line with sizes from the finder alone, since the true pitch would give away the text's length. */
    public static LineTrace measured(LineTrace truth, List<LineTrace> found) {
        double height = LineTrace.typical(found, LineTrace::height);
        return along(truth, found)
                .map(line -> truth.sized(line.height(), line.pitch()))
                .orElseGet(() -> height > 0
                        ? truth.sized(height, LineTrace.typical(found, LineTrace::pitch))
                        : truth.sized(truth.height(), truth.height() * TruthTraces.USUAL_PITCH_PER_HEIGHT));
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
