package dev.ductus.document.format;

import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Region;
import dev.ductus.document.TableCell;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A line with its place in its page's structure, so that a page can be edited as one list. Not public API.
 *
 * @param region a number that the lines of one region share
 * @param cell null outside a table
 */
public record LineSlot(Line line, int region, @Nullable TableCell cell) {

    /** A page's lines, in reading order. */
    public static List<LineSlot> of(Page page) {
        List<LineSlot> slots = new ArrayList<>();
        for (int r = 0; r < page.regions().size(); r++) {
            Region region = page.regions().get(r);
            for (int l = 0; l < region.lines().size(); l++) {
                slots.add(new LineSlot(
                        region.lines().get(l),
                        r,
                        region.isTable() ? region.cells().get(l) : null));
            }
        }
        return slots;
    }

    /** The regions of some lines. A table's row that has lost all its lines is left out. */
    public static List<Region> regions(List<LineSlot> slots) {
        return slots.stream()
                .collect(Collectors.groupingBy(slot -> slot.region, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(LineSlot::regionOf)
                .toList();
    }

    public LineSlot with(Line other) {
        return new LineSlot(other, region, cell);
    }

    private static Region regionOf(List<LineSlot> slots) {
        List<TableCell> cells =
                slots.stream().map(LineSlot::cell).filter(Objects::nonNull).toList();
        List<Integer> rows = cells.stream().map(TableCell::row).distinct().toList();
        return new Region(
                slots.stream().map(LineSlot::line).toList(),
                cells.stream()
                        .map(cell -> new TableCell(rows.indexOf(cell.row()), cell.column()))
                        .toList());
    }
}
