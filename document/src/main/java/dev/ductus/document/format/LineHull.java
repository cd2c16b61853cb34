package dev.ductus.document.format;

import dev.ductus.document.Line;
import dev.ductus.document.Point;
import dev.ductus.document.geometry.ConvexHull;
import java.util.List;
import java.util.stream.Stream;

/** The polygon of a line for PAGE XML, whose validators want it simple and want words and baseline inside it. */
final class LineHull {
    private LineHull() {}

    /** The convex hull of a line's outline, baseline and word boxes, in whole pixels and clockwise. */
    static List<Point> of(Line line) {
        return ConvexHull.of(Stream.of(
                        line.outline().stream(),
                        baseline(line).stream(),
                        line.words().stream().flatMap(word -> word.box().corners().stream()))
                .flatMap(part -> part)
                .map(LineHull::rounded)
                .toList());
    }

    /** The line's baseline, or the foot of its box if the baseline is a single pixel. */
    static List<Point> baseline(Line line) {
        List<Point> corners = line.box().corners();
        return line.baseline().stream().map(LineHull::rounded).distinct().count() > 1
                ? line.baseline()
                : List.of(corners.get(3), corners.get(2));
    }

    private static Point rounded(Point point) {
        return new Point((double) Math.round(point.x()), (double) Math.round(point.y()));
    }
}
