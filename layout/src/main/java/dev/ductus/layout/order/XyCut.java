package dev.ductus.layout.order;

import dev.ductus.layout.LineTrace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A recursive XY cut, which divides a page of deskewed pieces into blocks of one column each. The strongest gutter
 * splits the page into what lies above it, left of it, right of it and below it, and each part is cut again.
 */
final class XyCut {
    private static final int MIN_LINES = 3;
    /** A side whose lines are shorter than this many characters, and level with the other's, is a table's column. */
    private static final double SHORTEST_PROSE = 13;
    /** A line may reach this many line heights into the gutter. */
    private static final double OVERHANG = 0.6;

    private XyCut() {}

    /** A straight line down the page, which passes through column {@code x} at row 0. */
    private record Axis(double x, double lean) {
        double at(LineTrace line) {
            return x + lean * line.middleRow();
        }
    }

    /** The lines from index {@code from} up to {@code to} lie on either side of the axis. */
    private record Gutter(Axis axis, int from, int to, double strength) {}

    /**
     * The blocks in reading order. Two directions of gutter are tried: square to the lines, for a sheet that lay askew,
     * and the scan's own vertical, given by {@code lean}, for sloping writing.
     */
    static List<List<LineTrace>> blocks(List<LineTrace> pieces, double lean) {
        List<List<LineTrace>> blocks = new ArrayList<>();
        cut(
                pieces.stream()
                        .sorted(Comparator.comparingDouble(LineTrace::middleRow))
                        .toList(),
                lean,
                blocks);
        return blocks;
    }

    private static void cut(List<LineTrace> lines, double lean, List<List<LineTrace>> blocks) {
        Gutter gutter = strongestGutter(lines, lean);
        if (gutter == null) {
            if (!lines.isEmpty()) {
                blocks.add(lines);
            }
            return;
        }
        List<LineTrace> beside = lines.subList(gutter.from(), gutter.to());
        cut(lines.subList(0, gutter.from()), lean, blocks);
        cut(side(beside, gutter.axis(), true), lean, blocks);
        cut(side(beside, gutter.axis(), false), lean, blocks);
        cut(lines.subList(gutter.to(), lines.size()), lean, blocks);
    }

    private static @Nullable Gutter strongestGutter(List<LineTrace> lines, double lean) {
        double height = LineTrace.weightedMedian(lines, LineTrace::height);
        Gutter best = null;
        for (Axis axis : Stream.of(0.0, lean)
                .flatMap(tried -> lines.stream().map(line -> justAfter(line, tried, height / 2)))
                .distinct()
                .toList()) {
            int from = 0;
            for (int to = 0; to <= lines.size(); to++) {
                if (to == lines.size() || crosses(lines.get(to), axis.at(lines.get(to)), height)) {
                    double strength = to - from < 2 * MIN_LINES ? 0 : strength(lines.subList(from, to), axis, height);
                    if (strength > (best == null ? 0 : best.strength())) {
                        best = new Gutter(axis, from, to, strength);
                    }
                    from = to + 1;
                }
            }
        }
        return best;
    }

    private static Axis justAfter(LineTrace line, double lean, double grid) {
        return new Axis(Math.ceil((line.end().x() - lean * line.middleRow()) / grid) * grid, lean);
    }

    private static boolean crosses(LineTrace line, double x, double height) {
        return line.start().x() < x - OVERHANG * height && line.end().x() > x + OVERHANG * height;
    }

    /** The number of lines that the gutter separates, or 0 where they are better read across, as in a table. */
    private static double strength(List<LineTrace> lines, Axis axis, double height) {
        List<LineTrace> left = side(lines, axis, true);
        List<LineTrace> right = side(lines, axis, false);
        if (left.size() < MIN_LINES || right.size() < MIN_LINES) {
            return 0;
        }
        List<LineTrace> narrow = characters(left) < characters(right) ? left : right;
        List<LineTrace> wide = characters(left) < characters(right) ? right : left;
        double top = wide.get(0).middleRow() - height;
        double bottom = wide.get(wide.size() - 1).middleRow() + height;
        long abreast = narrow.stream()
                .filter(line -> line.middleRow() > top && line.middleRow() < bottom)
                .count();
        if (abreast < MIN_LINES) {
            return 0;
        }
        if (characters(narrow) < SHORTEST_PROSE) {
            long level = narrow.stream()
                    .filter(line -> wide.stream()
                            .anyMatch(other ->
                                    Math.abs(other.rowAt(axis.at(line)) - line.rowAt(axis.at(line))) < 0.3 * height))
                    .count();
            if (level > 0.6 * narrow.size()) {
                return 0;
            }
        }
        return lines.size();
    }

    private static double characters(List<LineTrace> lines) {
        return LineTrace.weightedMedian(lines, line -> line.length() / line.pitch());
    }

    private static List<LineTrace> side(List<LineTrace> lines, Axis axis, boolean left) {
        return lines.stream()
                .filter(line -> (line.start().x() + line.end().x() < 2 * axis.at(line)) == left)
                .toList();
    }
}
