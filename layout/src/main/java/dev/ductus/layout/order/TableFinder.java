package dev.ductus.layout.order;

import dev.ductus.document.Region;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the tables among a page's recognised regions, by the separators that the finder saw or by a column of figures.
 */
final class TableFinder {
    /** Columns whose widths are within this ratio may be the same column of facing pages. */
    private static final double ALIKE = 0.75;

    /** A region that is this much wider than the next one under it is a heading of the page. */
    private static final double HEADING = 2;

    /** A column goes on across this many empty rows. */
    private static final double WIDEST_GAP = 5;

    private TableFinder() {}

    /** Regions that follow each other down the page. */
    private record Column(List<Region> regions, List<UprightLine> lines, UprightPage page) {
        double left() {
            return UprightLine.median(lines, line -> line.start().x());
        }

        double right() {
            return UprightLine.median(lines, line -> line.end().x());
        }

        double width() {
            return UprightLine.median(lines, UprightLine::width);
        }

        double extent() {
            return lines.stream().mapToDouble(line -> line.end().x()).max().orElseThrow()
                    - lines.stream().mapToDouble(line -> line.start().x()).min().orElseThrow();
        }

        double step() {
            return (lines.get(lines.size() - 1).middleY() - lines.get(0).middleY()) / Math.max(1, lines.size() - 1);
        }

        double gapTo(Column next) {
            return next.lines.get(0).middleY() - lines.get(lines.size() - 1).middleY();
        }

        boolean goesOnIn(Column next) {
            double gap = gapTo(next);
            if (gap > 0 && next.left() < percentile(0.9, line -> line.end().x()) && hasCells() && next.hasCells()) {
                return true;
            }
            return gap > 0
                    && gap < WIDEST_GAP * Math.max(step(), next.step())
                    && next.left() < right()
                    && next.right() > left()
                    && extent() < HEADING * next.extent();
        }

        boolean surrounds(Column other) {
            return lines.size() >= TableGrid.MIN_ROWS
                    && other.lines.stream()
                            .allMatch(line -> line.middleY() > lines.get(0).middleY()
                                    && line.middleY()
                                            < lines.get(lines.size() - 1).middleY()
                                    && lines.stream()
                                            .anyMatch(own -> own.start().x() < line.middleX()
                                                    && own.end().x() > line.middleX()));
        }

        /** The other's lines are put before the last one, which stays the column's lowest. */
        Column with(Column other) {
            List<UprightLine> all = new ArrayList<>(lines);
            all.addAll(lines.size() - 1, other.lines);
            return new Column(
                    Stream.concat(regions.stream(), other.regions.stream()).toList(), all, page);
        }

        boolean hasCells() {
            return new TableGrid(lines, page).hasCellSeparators();
        }

        /** The finder may take an unruled gap for a gutter, so a gutter does not part a plain column from its figures. */
        boolean hasItsRowsIn(Column next) {
            if (Math.min(lines.size(), next.lines.size()) < TableGrid.MIN_ROWS
                    || next.left() <= left()
                    || gapTo(next) > 0) {
                return false;
            }
            TableGrid both = new TableGrid(joined(List.of(this, next)).lines, page);
            double border = (percentile(0.9, UprightLine::middleX) + next.percentile(0.1, UprightLine::middleX)) / 2;
            return both.rowsCross(border)
                    && (!both.hasGutterAt(border)
                            || (TableGrid.holdsFigures(next.lines) && !hasCells() && !next.hasCells()));
        }

        double percentile(double share, ToDoubleFunction<UprightLine> measure) {
            return lines.stream().mapToDouble(measure).sorted().toArray()[(int) (share * lines.size())];
        }

        boolean isLike(Column other) {
            return TableGrid.holdsFigures(lines) == TableGrid.holdsFigures(other.lines)
                    && Math.min(width(), other.width()) > ALIKE * Math.max(width(), other.width());
        }

        static Column joined(List<Column> parts) {
            return new Column(
                    parts.stream().flatMap(part -> part.regions.stream()).toList(),
                    parts.stream().flatMap(part -> part.lines.stream()).toList(),
                    parts.get(0).page);
        }
    }

    /** The regions, with those that make a table replaced by it. */
    static List<Region> withTables(List<Region> regions, UprightPage upright) {
        List<Column> single = regions.stream()
                .map(region -> new Column(List.of(region), upright.lines(region), upright))
                .toList();
        List<Column> columns = runs(withStraysTakenIn(single), Column::goesOnIn).stream()
                .map(Column::joined)
                .toList();
        List<Region> found = runs(withFootersMovedPast(columns), Column::hasItsRowsIn).stream()
                .flatMap(abreast -> pages(abreast).stream())
                .map(Column::joined)
                .flatMap(page -> new TableGrid(page.lines, upright).table().orElse(page.regions).stream())
                .toList();
        return found.stream().anyMatch(Region::isTable) ? found : regions;
    }

    /** A cell that was found in a passage of its own comes as a separate region, which belongs to the table around it. */
    private static List<Column> withStraysTakenIn(List<Column> columns) {
        List<Column> kept = new ArrayList<>(columns);
        for (Column stray : columns) {
            IntStream.range(0, kept.size())
                    .filter(i -> stray.lines.size() < TableGrid.MIN_ROWS
                            && kept.get(i).surrounds(stray)
                            && kept.get(i).hasCells())
                    .findFirst()
                    .ifPresent(i -> {
                        kept.set(i, kept.get(i).with(stray));
                        kept.remove(stray);
                    });
        }
        return kept;
    }

    /** A footer that ends under the middle of a table is ordered between its columns, and would part them. */
    private static List<Column> withFootersMovedPast(List<Column> columns) {
        List<Column> moved = new ArrayList<>(columns);
        for (int i = 1; i + 1 < moved.size(); i++) {
            Column before = moved.get(i - 1);
            if (before.gapTo(moved.get(i)) > 0 && before.hasItsRowsIn(moved.get(i + 1))) {
                Collections.swap(moved, i, i + 1);
            }
        }
        return moved;
    }

    /** Columns whose second half repeats the first are the two pages of a spread. */
    private static List<List<Column>> pages(List<Column> columns) {
        int half = columns.size() / 2;
        return columns.size() % 2 == 0
                        && IntStream.range(0, half).allMatch(i -> columns.get(i).isLike(columns.get(half + i)))
                ? List.of(columns.subList(0, half), columns.subList(half, columns.size()))
                : List.of(columns);
    }

    private static List<List<Column>> runs(List<Column> columns, BiPredicate<Column, Column> continues) {
        List<List<Column>> runs = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            if (i == 0 || !continues.test(columns.get(i - 1), columns.get(i))) {
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(columns.get(i));
        }
        return runs;
    }
}
