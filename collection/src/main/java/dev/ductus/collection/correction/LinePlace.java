package dev.ductus.collection.correction;

import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Point;
import dev.ductus.document.Word;
import dev.ductus.document.format.LineSlot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Where a line lies on its page. It finds the words of any reading that lie in the same place. */
final class LinePlace {

    /** Lines that cross at more than 30 degrees are different lines. */
    private static final double MIN_COSINE = 0.87;
    /** Two readings of a line lie within this share of its thickness. Neighbouring lines are further apart than all of it. */
    private static final double TOLERANCE = 0.5;

    private final Line line;
    private final Point origin;
    private final Point along;
    private final DoubleSummaryStatistics extent;
    /** How far the middle of the writing lies aside of the baseline. */
    private final double middle;

    /** The words of one of a page's lines that lie in a place, from index {@code from} up to {@code to}. */
    record Cover(int slot, int from, int to) {}

    private record Near(Cover cover, double distance, double start, double end) {

        boolean competesWith(Near other) {
            return 2 * (Math.min(end, other.end) - Math.max(start, other.start))
                    > Math.min(end - start, other.end - other.start);
        }
    }

    LinePlace(Line line) {
        this.line = line;
        origin = line.baseline().get(0);
        double angle = Math.toRadians(line.angleDegrees());
        along = new Point(Math.cos(angle), Math.sin(angle));
        extent = extent(line.outline());
        middle = line.outline().stream()
                .mapToDouble(point -> aside(point) - baselineAt(line, along(point)))
                .average()
                .orElseThrow();
    }

    /** The words in this place, in the order of their lines. Of two lines above each other, only the nearer counts. */
    List<Cover> covers(List<LineSlot> slots) {
        List<Near> found = new ArrayList<>();
        IntStream.range(0, slots.size())
                .mapToObj(slot -> near(slot, slots.get(slot).line()))
                .flatMap(Optional::stream)
                .sorted(Comparator.comparingDouble(Near::distance))
                .forEachOrdered(near -> {
                    if (found.stream().noneMatch(near::competesWith)) {
                        found.add(near);
                    }
                });
        return found.stream()
                .map(Near::cover)
                .sorted(Comparator.comparingInt(Cover::slot))
                .toList();
    }

    /** The words in this place. */
    List<Word> words(List<LineSlot> slots) {
        return covers(slots).stream()
                .flatMap(cover -> slots.get(cover.slot).line().words().subList(cover.from, cover.to).stream())
                .toList();
    }

    /** The index at which a new line in this place is read: beside the nearest line. */
    int readingPosition(List<LineSlot> slots) {
        int nearest = nearest(slots);
        Point other = centre(slots.get(nearest).line().box());
        Point own = centre(line.box());
        double below = aside(own) - aside(other);
        boolean follows = Math.abs(below) > TOLERANCE * thickness(line)
                ? below > 0
                : (along(own) > along(other)) != line.isRightToLeft();
        return follows ? nearest + 1 : nearest;
    }

    /** The index of the line that is nearest, of which there must be one. */
    int nearest(List<LineSlot> slots) {
        return IntStream.range(0, slots.size())
                .boxed()
                .min(Comparator.comparingDouble(slot -> distance(slots.get(slot).line())))
                .orElseThrow();
    }

    /** Some consecutive words of this line, as a line of their own. */
    Line part(List<Word> words) {
        List<Point> corners =
                words.stream().map(Word::box).reduce(Box::union).orElseThrow().corners();
        DoubleSummaryStatistics own = extent(corners);
        return new Line(
                words,
                List.of(onBaseline(own.getMin()), onBaseline(own.getMax())),
                corners,
                line.printed(),
                line.checked());
    }

    private Optional<Near> near(int slot, Line other) {
        List<Point> centres =
                other.words().stream().map(word -> centre(word.box())).toList();
        int[] inside = IntStream.range(0, centres.size())
                .filter(i -> along(centres.get(i)) >= extent.getMin() && along(centres.get(i)) <= extent.getMax())
                .toArray();
        if (inside.length == 0
                || Math.abs(Math.cos(Math.toRadians(other.angleDegrees() - line.angleDegrees()))) < MIN_COSINE) {
            return Optional.empty();
        }
        // Some programs give no baseline, or one below the descenders, so the middles of the words count too.
        double distance = Math.min(
                mean(inside, i -> baselineAt(other, along(centres.get(i))) - baselineAt(line, along(centres.get(i)))),
                mean(inside, i -> aside(centres.get(i)) - middle - baselineAt(line, along(centres.get(i)))));
        Cover cover = new Cover(slot, inside[0], inside[inside.length - 1] + 1);
        DoubleSummaryStatistics covered = extent(other.words().subList(cover.from, cover.to).stream()
                .flatMap(word -> word.box().corners().stream())
                .toList());
        return distance <= TOLERANCE * Math.min(thickness(line), thickness(other))
                ? Optional.of(new Near(cover, distance, covered.getMin(), covered.getMax()))
                : Optional.empty();
    }

    private double distance(Line other) {
        DoubleSummaryStatistics its = extent(other.outline());
        double gap = Math.max(0, Math.max(its.getMin() - extent.getMax(), extent.getMin() - its.getMax()));
        return gap + Math.abs(aside(centre(other.box())) - aside(centre(line.box())));
    }

    private static double mean(int[] indices, IntToDoubleFunction offset) {
        return Arrays.stream(indices)
                .mapToDouble(offset)
                .map(Math::abs)
                .average()
                .orElseThrow();
    }

    /** The outline's area over its length, which holds at any angle. */
    private double thickness(Line any) {
        List<Point> outline = any.outline();
        double twice = 0;
        for (int i = 0; i < outline.size(); i++) {
            Point next = outline.get((i + 1) % outline.size());
            twice += outline.get(i).x() * next.y() - next.x() * outline.get(i).y();
        }
        DoubleSummaryStatistics length = extent(outline);
        return Math.abs(twice) / 2 / Math.max(1, length.getMax() - length.getMin());
    }

    /** How far aside of this line's axis a line's baseline runs, at a distance along the axis. */
    private double baselineAt(Line any, double distance) {
        List<Point> points = any.baseline().stream()
                .sorted(Comparator.comparingDouble(this::along))
                .toList();
        int next = 1;
        while (next < points.size() - 1 && along(points.get(next)) < distance) {
            next++;
        }
        Point from = points.get(next - 1);
        Point to = points.get(next);
        double share = Math.max(0, Math.min(1, (distance - along(from)) / Math.max(1e-9, along(to) - along(from))));
        return aside(from) + share * (aside(to) - aside(from));
    }

    private Point onBaseline(double distance) {
        double aside = baselineAt(line, distance);
        return new Point(
                Math.max(0, Math.rint(origin.x() + distance * along.x() - aside * along.y())),
                Math.max(0, Math.rint(origin.y() + distance * along.y() + aside * along.x())));
    }

    private DoubleSummaryStatistics extent(List<Point> points) {
        return points.stream().mapToDouble(this::along).summaryStatistics();
    }

    private double along(Point point) {
        return (point.x() - origin.x()) * along.x() + (point.y() - origin.y()) * along.y();
    }

    private double aside(Point point) {
        return (point.y() - origin.y()) * along.x() - (point.x() - origin.x()) * along.y();
    }

    private static Point centre(Box box) {
        return new Point(box.x() + box.width() / 2.0, box.y() + box.height() / 2.0);
    }
}
