package dev.ductus.engine.reading;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.engine.segmentation.SegmentedLine;
import dev.ductus.layout.LineTrace;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a line lies on its page, whichever view it was found in.
 *
 * @param middle points along the middle of its letters, half a line height apart
 * @param bounds the box around its ink
 */
public record LineFootprint(List<Point> middle, double height, Box bounds) {
    /** The share of a line that must lie on another for the two to be the same writing. */
    private static final double SAME_WRITING = 0.4;

    /** How far a line's ink reaches from its middle, in line heights. */
    private static final double REACH = 0.55;

    public static LineFootprint of(SegmentedLine line) {
        LineTrace trace = line.trace();
        int steps = (int) Math.max(1, 2 * trace.length() / trace.height());
        List<Point> middle = IntStream.rangeClosed(0, steps)
                .mapToDouble(i ->
                        trace.start().x() + (trace.end().x() - trace.start().x()) * i / steps)
                .mapToObj(x ->
                        line.view().toPage(new Point(x, trace.rowAt(x) - LineTrace.X_HEIGHT / 2 * trace.height())))
                .toList();
        return new LineFootprint(middle, trace.height(), Box.around(middle).grown(REACH * trace.height() + 1));
    }

    /** Whether much of either line lies on the other. */
    boolean overlaps(LineFootprint other) {
        return bounds.intersectionOverUnion(other.bounds) > 0 && (liesOn(other) || other.liesOn(this));
    }

    /** The direction of the writing on the page, clockwise from the horizontal. */
    double angleDegrees() {
        Point end = middle.get(middle.size() - 1);
        return Math.toDegrees(
                Math.atan2(end.y() - middle.get(0).y(), end.x() - middle.get(0).x()));
    }

    private boolean liesOn(LineFootprint other) {
        return middle.stream()
                        .filter(point ->
                                other.middle.stream().anyMatch(near -> near.distanceTo(point) < REACH * other.height))
                        .count()
                >= SAME_WRITING * middle.size();
    }
}
