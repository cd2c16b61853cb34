package dev.ductus.document.format;

import dev.ductus.document.Line;
import dev.ductus.document.Region;
import dev.ductus.document.TableCell;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The lines of one cell of a table. */
record CellRegion(TableCell cell, Region region) {
    /** The cells that hold writing, in reading order. */
    static List<CellRegion> of(Region table) {
        Map<TableCell, List<Line>> cells = new LinkedHashMap<>();
        for (int i = 0; i < table.cells().size(); i++) {
            cells.computeIfAbsent(table.cells().get(i), unseen -> new ArrayList<>())
                    .add(table.lines().get(i));
        }
        return cells.entrySet().stream()
                .map(entry -> new CellRegion(entry.getKey(), new Region(entry.getValue())))
                .toList();
    }

    /** An ID that names the row and column, from 1. */
    String id(String tableId) {
        return tableId + "row" + (cell.row() + 1) + "col" + (cell.column() + 1);
    }
}
