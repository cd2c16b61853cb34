package dev.ductus.document.format;

import dev.ductus.document.Line;
import dev.ductus.document.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The polygon of a line for PAGE XML, whose validators want it simple and want words and baseline inside it. */
final class LineHull {
    private static final int MIN_POINTS = 4;

    private LineHull() {}

    /** The convex hull of a line's outline, baseline and word boxes, in whole pixels and clockwise. */
    static List<Point> of(Line line) {
        List<Point> points = Stream.of(
                        line.outline().stream(),
                        baseline(line).stream(),
                        line.words().stream().flatMap(word -> word.box().corners().stream()))
                .flatMap(part -> part)
                .map(LineHull::rounded)
                .distinct()
                .sorted(Comparator.comparingDouble(Point::x).thenComparingDouble(Point::y))
                .collect(Collectors.toCollection(ArrayList::new));
        List<Point> hull = chain(points);
        Collections.reverse(points);
        hull.addAll(chain(points));
        while (hull.size() < MIN_POINTS) {
            hull.add(points.get(points.size() - 1));
        }
        return hull;
    }

    /** The line's baseline, or the foot of its box if the baseline is a single pixel. */
    static List<Point> baseline(Line line) {
        List<Point> corners = line.box().corners();
        return line.baseline().stream().map(LineHull::rounded).distinct().count() > 1
                ? line.baseline()
                : List.of(corners.get(3), corners.get(2));
    }

    /** One side of the hull of sorted points, by Andrew's monotone chain, without its last point. */
    private static List<Point> chain(List<Point> sorted) {
        List<Point> chain = new ArrayList<>();
        for (Point next : sorted) {
            while (chain.size() >= 2 && turn(chain.get(chain.size() - 2), chain.get(chain.size() - 1), next) <= 0) {
                chain.remove(chain.size() - 1);
            }
            chain.add(next);
        }
        chain.remove(chain.size() - 1);
        return chain;
    }

    private static double turn(Point from, Point via, Point to) {
        return (via.x() - from.x()) * (to.y() - from.y()) - (via.y() - from.y()) * (to.x() - from.x());
    }

    private static Point rounded(Point point) {
        return new Point((double) Math.round(point.x()), (double) Math.round(point.y()));
    }
}
