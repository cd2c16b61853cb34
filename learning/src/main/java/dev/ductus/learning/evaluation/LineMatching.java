package dev.ductus.learning.evaluation;

import dev.ductus.document.Point;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Pairs the baselines of two layouts one to one. Two are the same line if half of their joint length is shared. */
final class LineMatching {
    /** Two baselines coincide where they are nearer than this many line heights. */
    private static final double NEAR = 0.4;

    private static final double MIN_OVERLAP = 0.5;

    private LineMatching() {}

    private record Pair(int wanted, int found, double overlap) {}

    /** The line precision, recall and F-measure of {@code found}. F stays the same if the two layouts are exchanged. */
    static Score score(List<List<Point>> wanted, List<List<Point>> found, double lineHeight) {
        List<Pair> pairs = new ArrayList<>();
        for (int i = 0; i < wanted.size(); i++) {
            for (int j = 0; j < found.size(); j++) {
                double overlap = overlap(wanted.get(i), found.get(j), Math.max(1, NEAR * lineHeight));
                if (overlap >= MIN_OVERLAP) {
                    pairs.add(new Pair(i, j, overlap));
                }
            }
        }
        pairs.sort(Comparator.comparingDouble(pair -> -pair.overlap()));
        BitSet wantedUsed = new BitSet();
        BitSet foundUsed = new BitSet();
        for (Pair pair : pairs) {
            if (!wantedUsed.get(pair.wanted()) && !foundUsed.get(pair.found())) {
                wantedUsed.set(pair.wanted());
                foundUsed.set(pair.found());
            }
        }
        int matched = wantedUsed.cardinality();
        return Score.NOTHING
                .with(Score.Figure.LINE_PRECISION, matched, found.size())
                .with(Score.Figure.LINE_RECALL, matched, wanted.size())
                .with(Score.Figure.LINE_F, 2.0 * matched, wanted.size() + found.size());
    }

    private static double overlap(List<Point> one, List<Point> other, double near) {
        double shared = Math.min(lengthNear(one, other, near), lengthNear(other, one, near));
        return shared == 0 ? 0 : shared / (length(one) + length(other) - shared);
    }

    private static double lengthNear(List<Point> line, List<Point> other, double near) {
        double length = 0;
        for (int i = 1; i < line.size(); i++) {
            Point from = line.get(i - 1);
            Point to = line.get(i);
            int parts = (int) Math.ceil(2 * from.distanceTo(to) / near);
            for (int part = 0; part < parts; part++) {
                double share = (part + 0.5) / parts;
                Point middle =
                        new Point(from.x() + share * (to.x() - from.x()), from.y() + share * (to.y() - from.y()));
                length += distance(middle, other) < near ? from.distanceTo(to) / parts : 0;
            }
        }
        return length;
    }

    private static double distance(Point point, List<Point> line) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 1; i < line.size(); i++) {
            Point from = line.get(i - 1);
            Point to = line.get(i);
            least = Math.min(least, Line2D.ptSegDist(from.x(), from.y(), to.x(), to.y(), point.x(), point.y()));
        }
        return least;
    }

    private static double length(List<Point> line) {
        return IntStream.range(1, line.size())
                .mapToDouble(i -> line.get(i - 1).distanceTo(line.get(i)))
                .sum();
    }
}
