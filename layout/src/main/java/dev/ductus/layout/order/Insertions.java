package dev.ductus.layout.order;

import dev.ductus.document.Line;
import dev.ductus.document.Point;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import dev.ductus.document.geometry.ConvexHull;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Moves words that are written between two lines into the lower one, at the place where they begin. */
final class Insertions {
    /** An insertion is at most this share as wide as its line. */
    private static final double WIDEST = 0.6;

    /** An insertion stands at most this share of the usual step above its line. */
    private static final double HIGHEST = 0.75;

    /** With an insertion between them, two lines are at most this many usual steps apart. */
    private static final double FURTHEST = 1.35;

    private static final int MIN_STEPS = 3;

    private Insertions() {}

    static Region splice(Region region, UprightPage page) {
        List<UprightLine> lines = page.lines(region);
        double widest = lines.stream().mapToDouble(UprightLine::width).max().orElseThrow();
        List<UprightLine> wide =
                lines.stream().filter(line -> line.width() > WIDEST * widest).toList();
        double[] steps = wide.stream()
                .flatMap(line -> next(line, wide, 1).map(below -> drop(line, below)).stream())
                .mapToDouble(step -> step)
                .sorted()
                .toArray();
        if (steps.length < MIN_STEPS) {
            return region;
        }
        double step = steps[(steps.length - 1) / 2];
        List<Optional<UprightLine>> hosts =
                lines.stream().map(line -> host(line, wide, step)).toList();
        List<Line> spliced = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            if (hosts.get(i).isEmpty()) {
                List<UprightLine> inserted = new ArrayList<>();
                for (int j = 0; j < lines.size(); j++) {
                    if (hosts.get(j).equals(Optional.of(lines.get(i)))) {
                        inserted.add(lines.get(j));
                    }
                }
                spliced.add(inserted.isEmpty() ? lines.get(i).line() : with(lines.get(i), inserted, page));
            }
        }
        return new Region(spliced);
    }

    /** The wide line that a line is inserted into, if it is an insertion. */
    private static Optional<UprightLine> host(UprightLine line, List<UprightLine> wide, double step) {
        return next(line, wide, 1)
                .filter(below -> !wide.contains(line)
                        && line.width() < WIDEST * below.width()
                        && drop(line, below) < HIGHEST * step)
                .filter(below -> next(line, wide, -1)
                        .filter(above -> drop(line, below) - drop(line, above) < FURTHEST * step)
                        .isPresent());
    }

    /** The nearest of some lines under a line's middle, or above it with a {@code direction} of -1. */
    private static Optional<UprightLine> next(UprightLine line, List<UprightLine> others, int direction) {
        return others.stream()
                .filter(other ->
                        other.start().x() < line.middleX() && other.end().x() > line.middleX())
                .filter(other -> direction * drop(line, other) > 0)
                .min(Comparator.comparingDouble(other -> direction * drop(line, other)));
    }

    private static double drop(UprightLine line, UprightLine other) {
        return other.rowAt(line.middleX()) - line.rowAt(line.middleX());
    }

    private static Line with(UprightLine host, List<UprightLine> inserted, UprightPage page) {
        List<Word> own = host.line().words();
        List<Word> words = new ArrayList<>(own);
        // From the last to the first, so that the earlier places stay where they are.
        inserted.stream()
                .sorted(Comparator.comparingDouble(UprightLine::middleX).reversed())
                .forEach(insertion -> {
                    // A caret stands under an insertion's first word.
                    double caret = page.middleX(insertion.line().words().get(0).box());
                    int place = (int) own.stream()
                            .takeWhile(word -> page.middleX(word.box()) < caret)
                            .count();
                    words.addAll(place, insertion.line().words());
                });
        List<Point> outline = Stream.concat(Stream.of(host), inserted.stream())
                .flatMap(line -> line.line().outline().stream())
                .toList();
        return new Line(
                words,
                host.line().baseline(),
                ConvexHull.of(outline),
                host.line().printed(),
                false,
                host.line().probability());
    }
}
