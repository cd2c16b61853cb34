package dev.ductus.layout.order;

import dev.ductus.layout.LineTrace;
import dev.ductus.layout.PageStructure;
import dev.ductus.layout.PageStructure.Separator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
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

    private static final int MAX_OPENING_LINES = 4;
    private static final double WIDER = 1.3;

    private final List<Gap> gaps;
    private final List<Double> leans;
    private final List<List<LineTrace>> blocks = new ArrayList<>();

    private XyCut(List<Gap> gaps, double lean) {
        this.gaps = gaps;
        leans = DoubleStream.concat(
                        DoubleStream.of(0, lean), SeenGutter.of(gaps).stream().mapToDouble(SeenGutter::lean))
                .boxed()
                .toList();
    }

    /** A straight line down the page, which passes through column {@code x} at row 0. */
    private record Axis(double x, double lean) {
        double at(LineTrace line) {
            return x + lean * line.middleRow();
        }
    }

    /** The lines from index {@code from} up to {@code to} lie on either side of the axis. */
    private record Gutter(Axis axis, int from, int to) {}

    /**
     * The blocks in reading order. Three directions of gutter are tried: square to the lines, for a sheet that lay askew;
     * the scan's own vertical, given by {@code lean}, for sloping writing; and that of the gutters that the finder saw.
     */
    static List<List<LineTrace>> blocks(List<LineTrace> pieces, PageStructure structure, double lean) {
        List<LineTrace> split = SeenGutter.of(Gap.among(pieces, structure))
                .map(gutter -> gutter.split(pieces, structure))
                .orElse(pieces);
        XyCut cut = new XyCut(Gap.among(split, structure), lean);
        cut.cut(split.stream()
                .sorted(Comparator.comparingDouble(LineTrace::middleRow))
                .toList());
        return cut.blocks;
    }

    private void cut(List<LineTrace> lines) {
        Gutter gutter = strongestGutter(lines);
        if (gutter == null) {
            if (!lines.isEmpty()) {
                blocks.add(lines);
            }
            return;
        }
        int to = endOfColumns(lines, gutter);
        List<LineTrace> beside = lines.subList(gutter.from(), to);
        cut(lines.subList(0, gutter.from()));
        cut(side(beside, gutter.axis(), true));
        cut(side(beside, gutter.axis(), false));
        cut(lines.subList(to, lines.size()));
    }

    /**
     * The short first lines of the text under two columns, such as an address, do not cross the gutter either. They
     * go with that text if a wider step parts them from the columns.
     */
    private static int endOfColumns(List<LineTrace> lines, Gutter gutter) {
        int end = gutter.to();
        if (end < lines.size()) {
            double widest = step(lines, end);
            for (int i = end - 1; i >= gutter.to() - MAX_OPENING_LINES && isLeftOf(lines.get(i), gutter.axis()); i--) {
                if (step(lines, i) > Math.max(WIDER * widest, 2 * lines.get(i).height())) {
                    end = i;
                }
                widest = Math.max(widest, step(lines, i));
            }
        }
        return end;
    }

    private static double step(List<LineTrace> lines, int index) {
        return lines.get(index).middleRow() - lines.get(index - 1).middleRow();
    }

    /** The gutter that separates the most lines. */
    private @Nullable Gutter strongestGutter(List<LineTrace> lines) {
        double height = LineTrace.weightedMedian(lines, LineTrace::height);
        Gutter best = null;
        for (Axis axis : leans.stream()
                .flatMap(tried -> lines.stream().map(line -> justAfter(line, tried, height / 2)))
                .distinct()
                .toList()) {
            int from = 0;
            for (int to = 0; to <= lines.size(); to++) {
                if (to == lines.size() || crosses(lines.get(to), axis.at(lines.get(to)), height)) {
                    if (to - from > (best == null ? 2 * MIN_LINES - 1 : best.to() - best.from())
                            && separates(lines.subList(from, to), axis, height)) {
                        best = new Gutter(axis, from, to);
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

    /** Whether a gutter parts these lines. They are better read across where they are a table. */
    private boolean separates(List<LineTrace> lines, Axis axis, double height) {
        List<LineTrace> left = side(lines, axis, true);
        List<LineTrace> right = side(lines, axis, false);
        if (left.size() < MIN_LINES || right.size() < MIN_LINES) {
            return false;
        }
        List<LineTrace> narrow = characters(left) < characters(right) ? left : right;
        List<LineTrace> wide = characters(left) < characters(right) ? right : left;
        double top = wide.get(0).middleRow() - height;
        double bottom = wide.get(wide.size() - 1).middleRow() + height;
        long abreast = narrow.stream()
                .filter(line -> line.middleRow() > top && line.middleRow() < bottom)
                .count();
        List<Separator> seen = separatorsAlong(axis, lines);
        int cells = Collections.frequency(seen, Separator.CELL);
        int gutters = Collections.frequency(seen, Separator.GUTTER);
        if (abreast < MIN_LINES || (cells > gutters && 2 * cells >= seen.size())) {
            return false;
        }
        boolean wideEnough = 2 * gutters > seen.size() && charactersAcross(narrow) >= SHORTEST_PROSE;
        if (!wideEnough && characters(narrow) < SHORTEST_PROSE) {
            long level = narrow.stream()
                    .filter(line -> wide.stream()
                            .anyMatch(other ->
                                    Math.abs(other.rowAt(axis.at(line)) - line.rowAt(axis.at(line))) < 0.3 * height))
                    .count();
            return level <= 0.6 * narrow.size();
        }
        return true;
    }

    /** What the finder saw in the gaps that the axis passes through, between some lines that are sorted from the top. */
    private List<Separator> separatorsAlong(Axis axis, List<LineTrace> lines) {
        double top = lines.get(0).middleRow();
        double bottom = lines.get(lines.size() - 1).middleRow();
        return gaps.stream()
                .filter(gap -> isLeftOf(gap.left(), axis) && !isLeftOf(gap.right(), axis))
                .filter(gap -> gap.right().middleRow() >= top && gap.right().middleRow() <= bottom)
                .map(Gap::separator)
                .toList();
    }

    private static boolean isLeftOf(LineTrace line, Axis axis) {
        return line.start().x() + line.end().x() < 2 * axis.at(line);
    }

    /** The width of all the lines together, as of a page of short cells, in characters. */
    private static double charactersAcross(List<LineTrace> lines) {
        double left = lines.stream().mapToDouble(line -> line.start().x()).min().orElseThrow();
        double right = lines.stream().mapToDouble(line -> line.end().x()).max().orElseThrow();
        return (right - left) / LineTrace.weightedMedian(lines, LineTrace::pitch);
    }

    private static double characters(List<LineTrace> lines) {
        return LineTrace.weightedMedian(lines, line -> line.length() / line.pitch());
    }

    private static List<LineTrace> side(List<LineTrace> lines, Axis axis, boolean left) {
        return lines.stream().filter(line -> isLeftOf(line, axis) == left).toList();
    }
}
