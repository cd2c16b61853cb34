package dev.ductus.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Cuts the few lines that the finder has run across a narrow gutter, which would otherwise hide two columns. */
final class Bridges {
    /** The rows that must keep to the gutter for it to be believed. */
    private static final int FEWEST_ROWS = 4;

    private static final double SHORTEST_CHARACTERS = 8;
    /** How far above and below those rows, in line heights, a line still belongs to the columns. */
    private static final double REACH = 2.6;

    private Bridges() {}

    private record Gutter(double x, int rows, List<LineTrace> bridges) {}

    /** Level pieces, with each bridge as its two halves. */
    static List<LineTrace> cut(List<LineTrace> pieces) {
        double height = LineTrace.typical(pieces, LineTrace::height);
        List<LineTrace> prose = pieces.stream()
                .filter(piece -> piece.length() > SHORTEST_CHARACTERS * piece.pitch())
                .toList();
        // A right column's left edge is straighter than a left column's right edge.
        Optional<Gutter> best = prose.stream()
                .map(piece -> Math.floor(2 * piece.start().x() / height) * height / 2)
                .distinct()
                .map(x -> gutter(prose, x, height))
                .filter(gutter -> !gutter.bridges().isEmpty())
                .max(Comparator.comparingInt(Gutter::rows));
        if (best.isEmpty()) {
            return pieces;
        }
        List<LineTrace> cut = new ArrayList<>(pieces);
        for (LineTrace bridge : best.get().bridges()) {
            cut.remove(bridge);
            cut.addAll(bridge.cutAt(best.get().x()));
        }
        return cut(cut);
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
        if (right.size() < FEWEST_ROWS) {
            return new Gutter(x, 0, List.of());
        }
        double top = right.stream().mapToDouble(line -> line.rowAt(x)).min().orElseThrow();
        double bottom = right.stream().mapToDouble(line -> line.rowAt(x)).max().orElseThrow();
        double from = LineTrace.typical(left, line -> line.start().x());
        double to = LineTrace.typical(right, line -> line.end().x());
        List<LineTrace> bridges = new ArrayList<>();
        for (LineTrace line : lines) {
            double beyond = Math.max(top - line.rowAt(x), line.rowAt(x) - bottom);
            // Outside the rows, only a line that fills both columns is theirs; a shorter or larger one is a heading.
            boolean fillsBoth = line.start().x() < from + 0.25 * (x - from)
                    && line.end().x() > to - 0.25 * (to - x)
                    && line.height() < 1.2 * height;
            if (line.crosses(x) && (beyond < 0 || (beyond < REACH * height && fillsBoth))) {
                bridges.add(line);
            }
        }
        return new Gutter(x, right.size(), bridges.size() < right.size() ? bridges : List.of());
    }
}
