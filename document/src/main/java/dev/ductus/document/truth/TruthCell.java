package dev.ductus.document.truth;

import dev.ductus.document.TableCell;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/**
 * The cell of a table that a transcribed line stands in.
 *
 * @param table a number that the cells of one table share
 */
public record TruthCell(int table, TableCell place) {
    /** Ductus gives a cell its table's ID, followed by its row and its column from 1. */
    private static final Pattern ID = Pattern.compile("(.*)row([1-9][0-9]{0,5})col([1-9][0-9]{0,2})");

    /** The cell that a region of PAGE XML is, by its TableCellRole or as a TableCell of Transkribus; null if it is none. {@code tables} collects the tables. */
    static @Nullable TruthCell ofPageXml(Element region, Map<Object, Integer> tables) {
        Optional<Element> role =
                TruthXml.child(region, "Roles").flatMap(roles -> TruthXml.child(roles, "TableCellRole"));
        String row = role.map(cell -> cell.getAttribute("rowIndex"))
                .orElse(region.getAttribute("row"))
                .strip();
        String column = role.map(cell -> cell.getAttribute("columnIndex"))
                .orElse(region.getAttribute("col"))
                .strip();
        Matcher id = ID.matcher(region.getAttribute("id"));
        return row.matches("[0-9]{1,6}") && column.matches("[0-9]{1,3}")
                ? new TruthCell(
                        tables.computeIfAbsent(
                                id.matches() ? id.group(1) : region.getParentNode(), unseen -> tables.size()),
                        new TableCell(Integer.parseInt(row), Integer.parseInt(column)))
                : null;
    }

    /** The cell that a TextBlock of ALTO is; null if it is none. */
    static @Nullable TruthCell ofAlto(Element block, Map<Object, Integer> tables) {
        Matcher id = ID.matcher(block.getAttribute("ID"));
        return id.matches()
                ? new TruthCell(
                        tables.computeIfAbsent(id.group(1), unseen -> tables.size()),
                        new TableCell(Integer.parseInt(id.group(2)) - 1, Integer.parseInt(id.group(3)) - 1))
                : null;
    }
}
