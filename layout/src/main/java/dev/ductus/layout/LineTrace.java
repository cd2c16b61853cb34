package dev.ductus.layout;

import dev.ductus.document.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a line of writing runs and how large it is, in page pixels.
 *
 * @param baseline two or more points, from left to right as seen with the writing upright
 * @param height the mean height of the band that the ink fills, ascenders and descenders included
 * @param pitch the mean advance from one character to the next
 */
public record LineTrace(List<Point> baseline, double height, double pitch) {
    /** The height of small letters, in line heights. */
    public static final double X_HEIGHT = 0.28;

    public static final double USUAL_PITCH_PER_HEIGHT = 0.45;

    public LineTrace {
        baseline = List.copyOf(baseline);
        if (baseline.size() < 2 || !(height > 0 && pitch > 0)) {
            throw new IllegalArgumentException("a line needs two points, a height and a pitch");
        }
    }

    public Point start() {
        return baseline.get(0);
    }

    public Point end() {
        return baseline.get(baseline.size() - 1);
    }

    /** The straight distance from the start to the end. */
    public double length() {
        return start().distanceTo(end());
    }

    /** The slope in radians, clockwise from the horizontal. */
    public double angle() {
        return Math.atan2(end().y() - start().y(), end().x() - start().x());
    }

    /** The baseline's row at a column, continued horizontally beyond its ends. The line must run from left to right. */
    public double rowAt(double x) {
        Point before = start();
        for (Point point : baseline) {
            if (x <= point.x()) {
                double run = point.x() - before.x();
                return run <= 0 ? point.y() : before.y() + (point.y() - before.y()) * (x - before.x()) / run;
            }
            before = point;
        }
        return before.y();
    }

    /** The baseline's row halfway along, which says how far down the page the line lies. */
    public double middleRow() {
        return rowAt((start().x() + end().x()) / 2);
    }

    /**
     * How far some lines slope clockwise, in radians. It is measured on their segments, since the finder flattens a
     * slanted line's ends.
     */
    public static double skew(List<LineTrace> pieces) {
        return weightedMedian(pieces.stream().flatMap(LineTrace::segments).toList(), LineTrace::angle);
    }

    /** The straight stretches of the baseline. */
    Stream<LineTrace> segments() {
        return IntStream.range(1, baseline.size())
                .mapToObj(i -> new LineTrace(baseline.subList(i - 1, i + 1), height, pitch));
    }

    /** The part of the line between two columns. The line must run from left to right. */
    public LineTrace part(double from, double to) {
        List<Point> points = new ArrayList<>(List.of(new Point(from, rowAt(from))));
        baseline.stream().filter(point -> point.x() > from && point.x() < to).forEach(points::add);
        points.add(new Point(to, rowAt(to)));
        return new LineTrace(points, height, pitch);
    }

    public LineTrace scaled(double across, double down) {
        return new LineTrace(
                baseline.stream()
                        .map(p -> new Point(p.x() * across, p.y() * down))
                        .toList(),
                height * down,
                pitch * across);
    }

    public LineTrace moved(double across, double down) {
        return new LineTrace(
                baseline.stream()
                        .map(p -> new Point(p.x() + across, p.y() + down))
                        .toList(),
                height,
                pitch);
    }

    /** The line turned clockwise about the origin. */
    public LineTrace rotated(double radians) {
        return new LineTrace(baseline.stream().map(Turn.by(radians)::apply).toList(), height, pitch);
    }

    /** The line reflected at column 0. */
    public LineTrace mirrored() {
        List<Point> points = new ArrayList<>(
                baseline.stream().map(p -> new Point(-p.x(), p.y())).toList());
        Collections.reverse(points);
        return new LineTrace(points, height, pitch);
    }

    public LineTrace withSize(double newHeight, double newPitch) {
        return new LineTrace(baseline, newHeight, newPitch);
    }

    /** The median of a measure over lines, with each line counted by its length; 0 with no lines. */
    public static double weightedMedian(List<LineTrace> lines, ToDoubleFunction<LineTrace> measure) {
        double remaining = lines.stream().mapToDouble(LineTrace::length).sum() / 2;
        for (LineTrace line :
                lines.stream().sorted(Comparator.comparingDouble(measure)).toList()) {
            remaining -= line.length();
            if (remaining <= 0) {
                return measure.applyAsDouble(line);
            }
        }
        return 0;
    }
}
