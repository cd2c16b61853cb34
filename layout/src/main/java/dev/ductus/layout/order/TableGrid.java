package dev.ductus.layout.order;

import dev.ductus.document.Line;
import dev.ductus.document.Region;
import dev.ductus.document.TableCell;
import dev.ductus.layout.PageStructure.Separator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lines that may be a table, sorted into entries and columns. */
final class TableGrid {
    static final int MIN_ROWS = 5;

    /** Fewer rows make a table where the finder saw their separators. */
    private static final int MIN_SEEN_ROWS = 3;

    /** The share of the entries that must have several cells, and of a column's cells that must hold a digit. */
    private static final double MOST = 0.6;

    private final UprightPage page;
    private final List<List<UprightLine>> rows;

    TableGrid(List<UprightLine> lines, UprightPage page) {
        this.page = page;
        rows = TableRows.of(lines);
    }

    /** Whether most rows have lines on both sides of a place across the page. */
    boolean rowsCross(double x) {
        return rows.stream()
                        .filter(row -> row.get(0).middleX() < x
                                && row.get(row.size() - 1).middleX() > x)
                        .count()
                >= Math.max(MIN_ROWS, MOST * rows.size());
    }

    /** Whether the finder saw separators between the cells of the rows. */
    boolean hasCellSeparators() {
        List<Separator> seen = separators(pair -> true);
        return Collections.frequency(seen, Separator.CELL) >= Math.max(1, MOST * seen.size());
    }

    /** Whether the finder saw a gutter in most of the rows that pass a place across the page. */
    boolean hasGutterAt(double x) {
        List<Separator> seen =
                separators(pair -> pair.get(0).middleX() < x && pair.get(1).middleX() > x);
        return 2 * Collections.frequency(seen, Separator.GUTTER) > seen.size();
    }

    private List<Separator> separators(Predicate<List<UprightLine>> neighbours) {
        return rows.stream()
                .flatMap(row -> IntStream.range(1, row.size()).mapToObj(i -> row.subList(i - 1, i + 1)))
                .filter(neighbours)
                .map(pair -> page.between(pair.get(0), pair.get(1)))
                .toList();
    }

    /**
     * The table, with any running text above and below it as regions of their own. There is one if most entries have
     * several cells, and either the finder saw their separators or a column holds figures.
     */
    Optional<List<Region>> table() {
        TableColumns columns = new TableColumns(rows);
        Predicate<List<UprightLine>> inColumns =
                row -> row.size() > 1 && columns.of(row.get(0)) < columns.of(row.get(row.size() - 1));
        int first = (int) rows.stream().takeWhile(inColumns.negate()).count();
        int end = IntStream.range(first, rows.size())
                        .filter(i -> inColumns.test(rows.get(i)))
                        .max()
                        .orElse(first - 1)
                + 1;
        while (end < rows.size() && rows.get(end).stream().noneMatch(columns::isCrossedBy)) {
            end++;
        }
        List<List<UprightLine>> entries = entries(rows.subList(first, end), columns);
        long divided = entries.stream()
                .filter(entry -> entry.stream().map(columns::of).distinct().count() > 1)
                .count();
        boolean seen = divided >= MIN_SEEN_ROWS && hasCellSeparators();
        if (divided < MOST * entries.size()
                || !(seen || (divided >= MIN_ROWS && hasColumnOfFigures(entries, columns)))) {
            return Optional.empty();
        }
        return Optional.of(Stream.of(text(0, first), Stream.of(table(entries, columns)), text(end, rows.size()))
                .flatMap(regions -> regions)
                .toList());
    }

    static boolean holdsFigures(List<UprightLine> column) {
        return column.stream().filter(UprightLine::hasDigit).count() >= MOST * column.size();
    }

    /** Joins each row that only goes on with the cells above it to their entry. */
    private List<List<UprightLine>> entries(List<List<UprightLine>> tableRows, TableColumns columns) {
        List<List<UprightLine>> entries = new ArrayList<>();
        for (List<UprightLine> row : tableRows) {
            if (entries.isEmpty() || !goesOn(entries.get(entries.size() - 1), row, columns)) {
                entries.add(new ArrayList<>());
            }
            entries.get(entries.size() - 1).addAll(row);
        }
        return entries;
    }

    /** A row goes on with an entry if it leaves one of the entry's columns empty and begins in a cell of that entry. */
    private boolean goesOn(List<UprightLine> entry, List<UprightLine> row, TableColumns columns) {
        List<Integer> used = row.stream().map(columns::of).toList();
        if (entry.stream().map(columns::of).allMatch(used::contains) && entry.size() > 1) {
            return false;
        }
        UprightLine line = row.get(0);
        return entry.stream()
                .filter(above -> columns.of(above) == columns.of(line))
                .max(Comparator.comparingDouble(UprightLine::middleY))
                .filter(above -> page.joins(above, line))
                .isPresent();
    }

    private static boolean hasColumnOfFigures(List<List<UprightLine>> entries, TableColumns columns) {
        return entries.stream().flatMap(List::stream).collect(Collectors.groupingBy(columns::of)).values().stream()
                .anyMatch(column -> column.size() >= MOST * entries.size() && holdsFigures(column));
    }

    private static Region table(List<List<UprightLine>> entries, TableColumns columns) {
        List<Line> lines = new ArrayList<>();
        List<TableCell> cells = new ArrayList<>();
        for (int row = 0; row < entries.size(); row++) {
            for (UprightLine line : entries.get(row).stream()
                    .sorted(Comparator.comparingInt(columns::of))
                    .toList()) {
                lines.add(line.line());
                cells.add(new TableCell(row, columns.of(line)));
            }
        }
        return new Region(lines, cells);
    }

    private Stream<Region> text(int from, int to) {
        return from == to
                ? Stream.empty()
                : Stream.of(UprightLine.region(
                        rows.subList(from, to).stream().flatMap(List::stream).toList()));
    }
}
