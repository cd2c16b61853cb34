package dev.ductus.document;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One or more lines that belong together, such as a paragraph, an address, a marginal note or a table.
 *
 * @param cells for a table, the cell of each line, row by row; empty for any other region
 */
public record Region(List<Line> lines, List<TableCell> cells) {
    /** A region that is no table. */
    public Region(List<Line> lines) {
        this(lines, List.of());
    }

    public Region {
        lines = List.copyOf(lines);
        cells = List.copyOf(cells);
        if (lines.isEmpty()) {
            throw new IllegalArgumentException("a region needs a line");
        }
        if (!cells.isEmpty() && (cells.size() != lines.size() || !runRowByRow(cells))) {
            throw new IllegalArgumentException("a table needs a cell for each line, row by row");
        }
    }

    /** Whether its lines stand in rows and columns. */
    public boolean isTable() {
        return !cells.isEmpty();
    }

    /** A table's rows, each with a text for every column; empty for any other region. */
    public List<List<String>> rows() {
        int columns = 1 + cells.stream().mapToInt(TableCell::column).max().orElse(0);
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            TableCell cell = cells.get(i);
            if (cell.row() == rows.size()) {
                rows.add(new ArrayList<>(Collections.nCopies(columns, "")));
            }
            List<String> row = rows.get(cell.row());
            String before = row.get(cell.column());
            row.set(
                    cell.column(),
                    (before.isEmpty() ? "" : before + " ") + lines.get(i).text());
        }
        return rows.stream().map(List::copyOf).toList();
    }

    /** A line of text for each line. A table has one for each row, with tabs between the cells. */
    public String text() {
        Stream<String> texts = isTable()
                ? rows().stream().map(row -> String.join("\t", row))
                : lines.stream().map(Line::text);
        return texts.collect(Collectors.joining("\n"));
    }

    /** The box around its lines. */
    public Box box() {
        return lines.stream().map(Line::box).reduce(Box::union).orElseThrow();
    }

    private static boolean runRowByRow(List<TableCell> cells) {
        return cells.get(0).row() == 0
                && IntStream.range(1, cells.size()).allMatch(i -> {
                    TableCell before = cells.get(i - 1);
                    TableCell cell = cells.get(i);
                    return cell.row() == before.row() + 1
                            || (cell.row() == before.row() && cell.column() >= before.column());
                });
    }
}
