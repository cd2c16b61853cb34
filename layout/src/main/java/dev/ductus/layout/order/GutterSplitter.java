package dev.ductus.layout.order;

import dev.ductus.layout.LineTrace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Splits the few lines that the finder has run across a narrow gutter, and that would otherwise hide two columns. */
final class GutterSplitter {
    /** How many rows must stop at the gutter for it to count. */
    private static final int MIN_ROWS = 4;

    private static final double SHORTEST_CHARACTERS = 8;
    /** How far above and below those rows, in line heights, a line still belongs to the columns. */
    private static final double REACH = 2.6;

    private GutterSplitter() {}

    private record Gutter(double x, int rows, List<LineTrace> crossingLines) {}

    /** Takes deskewed pieces, and returns them with each line that crosses a gutter split in two. */
    static List<LineTrace> split(List<LineTrace> pieces) {
        double height = LineTrace.weightedMedian(pieces, LineTrace::height);
        List<LineTrace> prose = pieces.stream()
                .filter(piece -> piece.length() > SHORTEST_CHARACTERS * piece.pitch())
                .toList();
        // A right column's left edge is straighter than a left column's right edge.
        Optional<Gutter> best = prose.stream()
                .map(piece -> Math.floor(2 * piece.start().x() / height) * height / 2)
                .distinct()
                .map(x -> gutter(prose, x, height))
                .filter(gutter -> !gutter.crossingLines().isEmpty())
                .max(Comparator.comparingInt(Gutter::rows));
        if (best.isEmpty()) {
            return pieces;
        }
        List<LineTrace> cut = new ArrayList<>(pieces);
        for (LineTrace line : best.get().crossingLines()) {
            cut.remove(line);
            cut.addAll(line.cutAt(best.get().x()));
        }
        return split(cut);
    }

    private static Gutter gutter(List<LineTrace> lines, double x, double height) {
        List<LineTrace> left = lines.stream()
                .filter(line -> line.end().x() > x - 4 * height && line.end().x() < x + height / 2)
                .toList();
        List<LineTrace> right = lines.stream()
                .filter(line -> line.start().x() >= x
                        && line.start().x() < x + height
                        && left.stream().anyMatch(other -> Math.abs(other.rowAt(x) - line.rowAt(x)) < height))
                .toList();
        if (right.size() < MIN_ROWS) {
            return new Gutter(x, 0, List.of());
        }
        double top = right.stream().mapToDouble(line -> line.rowAt(x)).min().orElseThrow();
        double bottom = right.stream().mapToDouble(line -> line.rowAt(x)).max().orElseThrow();
        double from = LineTrace.weightedMedian(left, line -> line.start().x());
        double to = LineTrace.weightedMedian(right, line -> line.end().x());
        List<LineTrace> crossingLines = new ArrayList<>();
        for (LineTrace line : lines) {
            double beyond = Math.max(top - line.rowAt(x), line.rowAt(x) - bottom);
            // Above and below those rows, only a line that fills both columns is split. A shorter or larger one is a
            // heading.
            boolean fillsBoth = line.start().x() < from + 0.25 * (x - from)
                    && line.end().x() > to - 0.25 * (to - x)
                    && line.height() < 1.2 * height;
            if (line.crosses(x) && (beyond < 0 || (beyond < REACH * height && fillsBoth))) {
                crossingLines.add(line);
            }
        }
        return new Gutter(x, right.size(), crossingLines.size() < right.size() ? crossingLines : List.of());
    }
}
