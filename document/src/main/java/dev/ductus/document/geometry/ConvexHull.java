package dev.ductus.document.geometry;

import dev.ductus.document.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** The smallest convex polygon around some points. */
public final class ConvexHull {
    private static final int MIN_POINTS = 4;

    private ConvexHull() {}

    /** The hull, clockwise. One with fewer than four corners repeats a point, since readers of PAGE XML want four. */
    public static List<Point> of(List<Point> inside) {
        List<Point> points = inside.stream()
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
}
