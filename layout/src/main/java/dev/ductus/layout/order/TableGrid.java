package dev.ductus.layout.order;

import dev.ductus.document.Region;
import dev.ductus.document.TableCell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lines that may be a table, sorted into rows and columns. */
final class TableGrid {
    static final int MIN_ROWS = 5;

    /** The share of the rows that must have several cells, and of a column's cells that must hold a digit. */
    private static final double MOST = 0.6;

    /** Neighbours in a row differ in level by less than this share of the step between rows. */
    private static final double SAME_ROW = 0.45;

    private final List<List<UprightLine>> rows;

    private record Link(int left, int right, double cost) {}

    TableGrid(List<UprightLine> lines) {
        int[] next = new int[lines.size()];
        Arrays.fill(next, -1);
        BitSet continuations = new BitSet();
        for (Link link : links(lines)) {
            if (next[link.left()] < 0 && !continuations.get(link.right())) {
                next[link.left()] = link.right();
                continuations.set(link.right());
            }
        }
        rows = IntStream.range(0, lines.size())
                .filter(first -> !continuations.get(first))
                .mapToObj(first -> IntStream.iterate(first, i -> i >= 0, i -> next[i])
                        .mapToObj(lines::get)
                        .toList())
                .sorted(Comparator.comparingDouble(row ->
                        row.stream().mapToDouble(UprightLine::middleY).average().orElseThrow()))
                .toList();
    }

    /** Whether most rows have lines on both sides of a place across the page. */
    boolean rowsCross(double x) {
        return areMost(
                row -> row.get(0).middleX() < x && row.get(row.size() - 1).middleX() > x);
    }

    /** The lines as a table, if most rows have several cells and a column holds figures. Prose and verse in columns hold none. */
    Optional<Region> table() {
        if (!areMost(row -> row.size() > 1)) {
            return Optional.empty();
        }
        List<List<UprightLine>> columns = columns();
        if (columns.stream().noneMatch(TableGrid::holdsFigures)) {
            return Optional.empty();
        }
        double[] starts = columns.stream()
                .mapToDouble(column ->
                        UprightLine.median(column, line -> line.start().x()))
                .toArray();
        double[] ends = columns.stream()
                .mapToDouble(
                        column -> UprightLine.median(column, line -> line.end().x()))
                .toArray();
        List<TableCell> cells = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            int column = 0;
            for (UprightLine line : rows.get(row)) {
                // A line belongs to the column that it overlaps most, or lies nearest to.
                column = IntStream.range(column, columns.size())
                        .boxed()
                        .max(Comparator.comparingDouble(
                                i -> Math.min(ends[i], line.end().x())
                                        - Math.max(starts[i], line.start().x())))
                        .orElseThrow();
                cells.add(new TableCell(row, column));
            }
        }
        return Optional.of(new Region(
                rows.stream().flatMap(List::stream).map(UprightLine::line).toList(), cells));
    }

    static boolean holdsFigures(List<UprightLine> column) {
        return column.stream().filter(UprightLine::hasDigit).count() >= MOST * column.size();
    }

    private boolean areMost(Predicate<List<UprightLine>> kind) {
        return rows.stream().filter(kind).count() >= Math.max(MIN_ROWS, MOST * rows.size());
    }

    /** The columns of the rows that have the commonest number of cells. */
    private List<List<UprightLine>> columns() {
        Map<Integer, List<List<UprightLine>>> bySize = rows.stream()
                .filter(row -> row.size() > 1)
                .collect(Collectors.groupingBy(List::size, TreeMap::new, Collectors.toList()));
        List<List<UprightLine>> full = Collections.max(bySize.values(), Comparator.comparingInt(List::size));
        return IntStream.range(0, full.get(0).size())
                .mapToObj(column -> full.stream().map(row -> row.get(column)).toList())
                .toList();
    }

    /** Every pair in which the right line could follow the left one in a row, the likeliest first. */
    private static List<Link> links(List<UprightLine> lines) {
        double step = UprightLine.median(lines, line -> stepBelow(line, lines));
        List<Link> links = new ArrayList<>();
        for (int i = 0; i < lines.size() && Double.isFinite(step); i++) {
            for (int j = 0; j < lines.size(); j++) {
                UprightLine left = lines.get(i);
                UprightLine right = lines.get(j);
                double drop = Math.abs(right.start().y() - left.end().y()) / step;
                if (drop < SAME_ROW
                        && right.start().x() > left.middleX()
                        && right.middleX() > Math.max(left.middleX(), left.end().x())) {
                    links.add(new Link(
                            i, j, Math.max(0, right.start().x() - left.end().x()) / step + 6 * drop));
                }
            }
        }
        links.sort(Comparator.comparingDouble(Link::cost));
        return links;
    }

    /** The distance to the next line under a line; infinite with none. */
    private static double stepBelow(UprightLine line, List<UprightLine> lines) {
        return lines.stream()
                .filter(other -> other.middleY() > line.middleY()
                        && other.start().x() < line.middleX()
                        && other.end().x() > line.middleX())
                .mapToDouble(other -> other.middleY() - line.middleY())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
