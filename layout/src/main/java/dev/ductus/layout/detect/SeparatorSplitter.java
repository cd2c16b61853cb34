package dev.ductus.layout.detect;

import dev.ductus.document.Point;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.PageStructure;
import dev.ductus.models.finder.StructureMaps.Mark;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Splits a baseline that runs across a gutter or into the next cell, as it may where the writing touches. */
final class SeparatorSplitter {
    /** A separator is looked for at steps of this many line heights. */
    private static final double STEP = 0.1;

    /** A part keeps at least this many characters. Nearer to an end, the mark is the one beside the line. */
    private static final double SHORTEST_CHARACTERS = 1.5;

    /** A mark may reach this many line heights over the writing on either side. */
    private static final double BLUR = 0.45;

    /** A mark as faint as this counts within {@link #REACH} line heights above or below a clear gutter. */
    private static final double FAINT = 0.1;

    private static final int REACH = 4;
    private static final double SHORTEST_BESIDE_FAINT = 6;

    private SeparatorSplitter() {}

    /** The parts of a piece, from the left. */
    static List<LineTrace> split(LineTrace piece, PageStructure structure) {
        double step = STEP * piece.height();
        double shortest = SHORTEST_CHARACTERS * piece.pitch();
        List<LineTrace> parts = new ArrayList<>();
        double start = piece.start().x();
        for (double x = start; x < piece.end().x(); x += step) {
            double first = x;
            while (x < piece.end().x() && isSeparator(piece, x, structure)) {
                x += step;
            }
            double overlap = Math.min(BLUR * piece.height(), (x - first) / 2);
            if (x > first && first - start > shortest && piece.end().x() - x > shortest) {
                parts.add(piece.part(start, first + overlap - step));
                start = x - overlap;
            }
        }
        parts.add(parts.isEmpty() ? piece : piece.part(start, piece.end().x()));
        return parts;
    }

    private static boolean isSeparator(LineTrace piece, double x, PageStructure structure) {
        Point point = new Point(x, piece.rowAt(x) - LineTrace.X_HEIGHT * piece.height());
        double gutter = structure.probability(Mark.GUTTER, point);
        double inside = Math.min(x - piece.start().x(), piece.end().x() - x) / piece.pitch();
        return gutter + structure.probability(Mark.CELL_SEPARATOR, point) > PageStructure.SEEN
                || (gutter > FAINT && inside > SHORTEST_BESIDE_FAINT && goesOnGutter(point, piece.height(), structure));
    }

    private static boolean goesOnGutter(Point point, double height, PageStructure structure) {
        return IntStream.rangeClosed(-2 * REACH, 2 * REACH)
                .mapToObj(half -> new Point(point.x(), point.y() + half * height / 2))
                .anyMatch(near -> structure.probability(Mark.GUTTER, near) > PageStructure.SEEN);
    }
}
