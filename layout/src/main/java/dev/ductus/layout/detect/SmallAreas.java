package dev.ductus.layout.detect;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.layout.ConnectedComponents;
import dev.ductus.layout.PageStructure;
import dev.ductus.models.finder.StructureMaps.Mark;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Where the finder saw writing that is too small for it to trace, in pixels of the image it looked at. */
final class SmallAreas {
    private static final int CELL = 4;
    /** About two words of small writing. */
    private static final int MIN_CELLS = 12;
    /** The margin around an area, in cells. It takes in headings and the short last lines of paragraphs. */
    private static final int MARGIN = 4;

    private final List<Box> boxes = new ArrayList<>();
    private double area;

    SmallAreas(PageStructure structure, int width, int height) {
        int columns = Math.max(1, width / CELL);
        BitSet marked = new BitSet();
        for (int row = 0; row < height / CELL; row++) {
            for (int column = 0; column < columns; column++) {
                Point centre = new Point((column + 0.5) * CELL, (row + 0.5) * CELL);
                if (structure.probability(Mark.SMALL_WRITING, centre) > PageStructure.SEEN) {
                    marked.set(row * columns + column);
                }
            }
        }
        for (int[] cells : ConnectedComponents.of(marked, columns)) {
            if (cells.length >= MIN_CELLS) {
                area += cells.length * CELL * CELL;
                Box bounds = ConnectedComponents.bounds(cells, columns);
                Boxes.addMerging(
                        boxes,
                        new Box(
                                CELL * (bounds.x() - MARGIN),
                                CELL * (bounds.y() - MARGIN),
                                CELL * (bounds.width() + 2 * MARGIN),
                                CELL * (bounds.height() + 2 * MARGIN)));
            }
        }
    }

    List<Box> boxes() {
        return boxes;
    }

    /** The square pixels that the writing covers. */
    double area() {
        return area;
    }
}
