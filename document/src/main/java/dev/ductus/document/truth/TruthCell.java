package dev.ductus.document.truth;

import dev.ductus.document.TableCell;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/**
 * The cell of a table that a transcribed line stands in.
 *
 * @param table a number that the cells of one table share
 */
public record TruthCell(int table, TableCell place) {
    /** ALTO has no attribute for a cell's place, so Ductus ends the block's ID with it, counting from 1. */
    private static final Pattern ALTO_ID = Pattern.compile(".*row([1-9][0-9]{0,5})col([1-9][0-9]{0,2})");

    /** The cell that a region of PAGE XML is, by its TableCellRole or as a TableCell of Transkribus; null if it is none. {@code tables} collects the tables. */
    static @Nullable TruthCell ofPageXml(Element region, Map<Node, Integer> tables) {
        Optional<Element> role =
                TruthXml.child(region, "Roles").flatMap(roles -> TruthXml.child(roles, "TableCellRole"));
        String row = role.map(cell -> cell.getAttribute("rowIndex"))
                .orElse(region.getAttribute("row"))
                .strip();
        String column = role.map(cell -> cell.getAttribute("columnIndex"))
                .orElse(region.getAttribute("col"))
                .strip();
        return row.matches("[0-9]{1,6}") && column.matches("[0-9]{1,3}")
                ? new TruthCell(
                        TruthXml.numberOfParent(region, tables),
                        new TableCell(Integer.parseInt(row), Integer.parseInt(column)))
                : null;
    }

    /** The cell that a TextBlock of ALTO is; null if it is none. */
    static @Nullable TruthCell ofAlto(Element block, Map<Node, Integer> tables) {
        Matcher id = ALTO_ID.matcher(block.getAttribute("ID"));
        return id.matches()
                        && block.getParentNode() instanceof Element table
                        && table.getAttribute("TYPE").equals("table")
                ? new TruthCell(
                        TruthXml.numberOfParent(block, tables),
                        new TableCell(Integer.parseInt(id.group(1)) - 1, Integer.parseInt(id.group(2)) - 1))
                : null;
    }
}
