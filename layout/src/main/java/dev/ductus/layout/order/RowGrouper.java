package dev.ductus.layout.order;

import dev.ductus.document.Point;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.PageStructure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Groups the deskewed pieces of one column into rows, and joins those that are one line. */
final class RowGrouper {
    /** Pieces further apart than this many line heights stay separate lines of their row, like the cells of a table. */
    private static final double WIDEST_JOIN = 2.5;

    private static final double SAME_ROW = 0.45;

    private RowGrouper() {}

    /** The rows from the top down, each as its lines from the left. */
    static List<List<LineTrace>> of(List<LineTrace> pieces, PageStructure structure) {
        List<List<LineTrace>> rows = new ArrayList<>();
        for (List<LineTrace> chain : Link.chains(pieces, links(pieces))) {
            List<LineTrace> row = new ArrayList<>();
            LineTrace line = chain.get(0);
            for (LineTrace piece : chain.subList(1, chain.size())) {
                double ratio = piece.height() / line.height();
                if (piece.start().x() - line.end().x() < WIDEST_JOIN * line.height()
                        && ratio > 0.65
                        && ratio < 1.55
                        && structure.between(line.end(), piece.start(), line.height())
                                == PageStructure.Separator.NONE) {
                    line = joined(line, piece);
                } else {
                    row.add(line);
                    line = piece;
                }
            }
            row.add(line);
            rows.add(row);
        }
        rows.sort(Comparator.comparingDouble(RowGrouper::level));
        return rows;
    }

    /** How far down the page a row lies. */
    static double level(List<LineTrace> row) {
        return LineTrace.weightedMedian(row, LineTrace::middleRow);
    }

    /**
     * Drops the pieces that run close along a longer one, as an underline or a row of descenders may. Their text would
     * be read twice.
     */
    static List<LineTrace> withoutDuplicates(List<LineTrace> pieces) {
        List<LineTrace> kept = new ArrayList<>();
        for (LineTrace piece : pieces.stream()
                .sorted(Comparator.comparingDouble(LineTrace::length).reversed())
                .toList()) {
            if (piece.end().x() > piece.start().x() && kept.stream().noneMatch(longer -> duplicates(piece, longer))) {
                kept.add(piece);
            }
        }
        return kept;
    }

    private static boolean duplicates(LineTrace piece, LineTrace longer) {
        double from = Math.max(piece.start().x(), longer.start().x());
        double to = Math.min(piece.end().x(), longer.end().x());
        double middle = (from + to) / 2;
        return to - from > 0.6 * piece.length()
                && Math.abs(piece.rowAt(middle) - longer.rowAt(middle)) < 0.38 * longer.height();
    }

    /** Every pair in which the right piece could continue the left one. */
    private static List<Link> links(List<LineTrace> pieces) {
        List<Link> links = new ArrayList<>();
        for (int i = 0; i < pieces.size(); i++) {
            for (int j = 0; j < pieces.size(); j++) {
                LineTrace left = pieces.get(i);
                LineTrace right = pieces.get(j);
                double height = Math.max(left.height(), right.height());
                double gap = (right.start().x() - left.end().x()) / height;
                if (gap > -1.5
                        && right.start().x() > left.start().x()
                        && right.end().x() > left.end().x()) {
                    double drop = (right.start().y() - left.rowAt(right.start().x())) / height;
                    // Across a short gap, a slanted line may also go on at its own slope.
                    double slanted = gap > 0 && gap < WIDEST_JOIN ? drop - gap * Math.tan(left.angle()) : drop;
                    double step = Math.min(Math.abs(drop), Math.abs(slanted));
                    if (step < SAME_ROW) {
                        links.add(new Link(i, j, Math.abs(gap) + 6 * step));
                    }
                }
            }
        }
        return links;
    }

    private static LineTrace joined(LineTrace left, LineTrace right) {
        List<Point> baseline = new ArrayList<>(left.baseline());
        right.baseline().stream()
                .filter(point -> point.x() > left.end().x() + left.pitch() || point.equals(right.end()))
                .forEach(baseline::add);
        double share = right.length() / (left.length() + right.length());
        return new LineTrace(
                baseline,
                left.height() + (right.height() - left.height()) * share,
                left.pitch() + (right.pitch() - left.pitch()) * share);
    }
}
