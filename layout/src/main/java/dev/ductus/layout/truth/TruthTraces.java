package dev.ductus.layout.truth;

import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.text.TextDirection;
import dev.ductus.document.truth.TruthLine;
import dev.ductus.layout.LineTrace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Turns the lines of ground truth into traces, whose sizes are what the line finder learns to predict. */
public final class TruthTraces {

    /** A line of this many characters weighs as much for its own pitch as the page's median does. */
    private static final double PITCH_PRIOR_CHARACTERS = 8;

    private TruthTraces() {}

    /** The trace of each line that has a usable shape, in the lines' order. */
    public static List<Traced> of(List<TruthLine> lines, GreyImage page) {
        List<Traced> rough = new ArrayList<>();
        for (TruthLine line : lines) {
            measure(line, page).ifPresent(trace -> rough.add(new Traced(line, trace)));
        }
        List<LineTrace> outlined = rough.stream()
                .map(Traced::trace)
                .filter(trace -> trace.height() > 3)
                .toList();
        List<LineTrace> transcribed = rough.stream()
                .filter(line -> line.truth().certain())
                .map(Traced::trace)
                .toList();
        double measuredPitch = LineTrace.weightedMedian(transcribed, LineTrace::pitch);
        double height = outlined.isEmpty()
                ? measuredPitch / LineTrace.USUAL_PITCH_PER_HEIGHT
                : LineTrace.weightedMedian(outlined, LineTrace::height);
        if (height <= 0) {
            return List.of();
        }
        double pitch = transcribed.isEmpty() ? height * LineTrace.USUAL_PITCH_PER_HEIGHT : measuredPitch;
        return rough.stream().map(line -> smoothed(line, height, pitch)).toList();
    }

    /** A line of ground truth and its trace. */
    public record Traced(TruthLine truth, LineTrace trace) {}

    /** Polygons are noisy and short texts say little, so each line's size is pulled towards its page's. */
    private static Traced smoothed(Traced line, double pageHeight, double pagePitch) {
        double ratio = line.trace().height() / pageHeight;
        double height = pageHeight * (ratio < 0.25 ? 1 : Math.pow(Math.min(ratio, 3), 0.6));
        double expected = pagePitch * height / pageHeight;
        double characters = line.truth().certain() ? line.truth().text().length() : 0;
        double own = Math.max(0.4, Math.min(2.5, line.trace().pitch() / expected));
        return new Traced(
                line.truth(),
                line.trace()
                        .withSize(
                                height, expected * Math.pow(own, characters / (characters + PITCH_PRIOR_CHARACTERS))));
    }

    private static Optional<LineTrace> measure(TruthLine line, GreyImage page) {
        Optional<LineTrace> trace = Optional.empty();
        if (line.baseline().size() > 1) {
            List<Point> points = new ArrayList<>(line.baseline());
            // Some tools draw the baseline of right-to-left text from its right end.
            if (TextDirection.isRightToLeft(line.text())
                    && points.get(0).x() > points.get(points.size() - 1).x()) {
                Collections.reverse(points);
            }
            LineTrace bare = new LineTrace(points, 1, 1);
            trace = Optional.of(bare.withSize(Math.max(1, area(line.outline()) / Math.max(1, bare.length())), 1));
        } else if (line.outline().size() > 2) {
            trace = InkProfile.trace(page, line.outline());
        }
        return trace.filter(t -> t.length() >= 3)
                .map(t -> t.withSize(
                        t.height(), t.length() / Math.max(1, line.text().length())));
    }

    private static double area(List<Point> polygon) {
        double twice = 0;
        for (int i = 0; i < polygon.size(); i++) {
            Point next = polygon.get((i + 1) % polygon.size());
            twice += polygon.get(i).x() * next.y() - next.x() * polygon.get(i).y();
        }
        return Math.abs(twice) / 2;
    }
}
