package dev.ductus.layout.order;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The borders between a table's columns: the places where many rows have a gap and few lines cross. */
final class TableColumns {
    /** The share of the rows with several cells that must have a gap at a border. */
    private static final double MIN_SHARE = 0.15;

    private final List<Double> borders = new ArrayList<>();

    private record Span(double from, double to) {
        boolean holds(double x) {
            return from <= x && x <= to;
        }
    }

    TableColumns(List<List<UprightLine>> rows) {
        List<List<UprightLine>> divided =
                rows.stream().filter(row -> row.size() > 1).toList();
        List<Span> gaps = new ArrayList<>();
        divided.forEach(row -> IntStream.range(1, row.size()).forEach(i -> gaps.add(gap(row.get(i - 1), row.get(i)))));
        List<Span> writing = divided.stream()
                .flatMap(List::stream)
                .map(line ->
                        new Span(line.start().x() + line.height(), line.end().x() - line.height()))
                .toList();
        while (true) {
            Optional<Double> best = gaps.stream()
                    .map(Span::to)
                    .max(Comparator.comparingLong(x -> count(gaps, x) - count(writing, x)))
                    .filter(x -> count(gaps, x) - count(writing, x) >= Math.max(2, MIN_SHARE * divided.size()));
            if (best.isEmpty()) {
                break;
            }
            borders.add(best.get());
            gaps.removeIf(gap -> gap.holds(best.get()));
        }
    }

    /** The column in which a line's first letters stand. */
    int of(UprightLine line) {
        double x = Math.min(line.middleX(), line.start().x() + 2 * line.height());
        return (int) borders.stream().filter(border -> border < x).count();
    }

    /** Whether a line runs well across a border, as a heading does. */
    boolean isCrossedBy(UprightLine line) {
        Span inner = new Span(line.start().x() + 2 * line.height(), line.end().x() - 2 * line.height());
        return borders.stream().anyMatch(inner::holds);
    }

    /** Cells may touch, and a column's edge wavers, so a gap reaches a little into its lines. */
    private static Span gap(UprightLine left, UprightLine right) {
        double reach = Math.min(right.height() / 2, Math.min(left.width(), right.width()) / 3);
        return new Span(
                Math.min(left.end().x(), right.start().x()) - reach,
                right.start().x() + reach);
    }

    private static long count(List<Span> spans, double x) {
        return spans.stream().filter(span -> span.holds(x)).count();
    }
}
