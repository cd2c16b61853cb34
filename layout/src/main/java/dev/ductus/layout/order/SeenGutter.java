package dev.ductus.layout.order;

import dev.ductus.document.Point;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.PageStructure;
import dev.ductus.models.finder.StructureMaps.Mark;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The straight line on which most of the gutters that the finder saw lie. The finder sees about a dozen lines at once,
 * so on ruled paper it may lose a tight fold for some of them.
 *
 * @param x the column at row 0
 * @param starts where the lines begin that have this gutter on their left
 */
record SeenGutter(double x, double lean, List<Point> starts) {
    private static final int MIN_STARTS = 4;

    /** A line begins at the gutter if it does so within this many line heights. */
    private static final double NEAR = 1;

    /** The least mean probability of a gutter on the lines that cross it. Text that rightly runs across has less still. */
    private static final double FAINT = 0.005;

    /** A gutter must be seen this often both above and below a line that is split. */
    private static final int MIN_STARTS_EACH_WAY = 2;

    private static final double SHORTEST_CHARACTERS = 6;

    /** Fits the line by medians (Theil and Sen), which indented lines and other gutters do not move. */
    static Optional<SeenGutter> of(List<Gap> gaps) {
        List<LineTrace> lines = gaps.stream()
                .filter(gap -> gap.separator() == PageStructure.Separator.GUTTER)
                .map(Gap::right)
                .toList();
        List<Point> starts = lines.stream().map(LineTrace::start).toList();
        double[] leans = starts.stream()
                .flatMapToDouble(above -> starts.stream()
                        .filter(below -> below.y() - above.y() > 4 * Math.abs(below.x() - above.x()))
                        .mapToDouble(below -> (below.x() - above.x()) / (below.y() - above.y())))
                .toArray();
        if (leans.length == 0) {
            return Optional.empty();
        }
        double lean = median(Arrays.stream(leans));
        double x = median(starts.stream().mapToDouble(start -> start.x() - lean * start.y()));
        double near = NEAR * LineTrace.weightedMedian(lines, LineTrace::height);
        return Optional.of(new SeenGutter(
                        x,
                        lean,
                        starts.stream()
                                .filter(start -> Math.abs(start.x() - x - lean * start.y()) < near)
                                .toList()))
                .filter(gutter -> gutter.starts().size() >= MIN_STARTS);
    }

    /** The pieces, with those split that cross this gutter between two places where it was seen. */
    List<LineTrace> split(List<LineTrace> pieces, PageStructure structure) {
        List<LineTrace> crossing = pieces.stream().filter(this::isCrossedBy).toList();
        double probability = crossing.stream()
                .mapToDouble(piece -> probability(piece, structure))
                .average()
                .orElse(0);
        return probability < FAINT || crossing.size() > 2 * starts.size()
                ? pieces
                : pieces.stream()
                        .flatMap(piece -> crossing.contains(piece) ? halves(piece) : Stream.of(piece))
                        .toList();
    }

    private boolean isCrossedBy(LineTrace piece) {
        double row = piece.rowAt(column(piece));
        return Math.min(column(piece) - piece.start().x(), piece.end().x() - column(piece))
                        > SHORTEST_CHARACTERS * piece.pitch()
                && starts.stream().filter(start -> start.y() < row).count() >= MIN_STARTS_EACH_WAY
                && starts.stream().filter(start -> start.y() > row).count() >= MIN_STARTS_EACH_WAY;
    }

    private double probability(LineTrace piece, PageStructure structure) {
        double row = piece.rowAt(column(piece)) - LineTrace.X_HEIGHT * piece.height();
        return DoubleStream.of(-0.5, -0.25, 0, 0.25)
                .map(heights ->
                        structure.probability(Mark.GUTTER, new Point(column(piece) + heights * piece.height(), row)))
                .max()
                .orElseThrow();
    }

    private Stream<LineTrace> halves(LineTrace piece) {
        double cut = column(piece);
        return Stream.of(
                piece.part(piece.start().x(), cut - piece.pitch() / 2),
                piece.part(cut, piece.end().x()));
    }

    private double column(LineTrace piece) {
        return x + lean * piece.rowAt(x);
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted[sorted.length / 2];
    }
}
