package dev.ductus.layout.detect;

import dev.ductus.document.Box;
import dev.ductus.layout.ConnectedComponents;
import dev.ductus.models.finder.FinderMaps;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Where the finder saw writing that runs up or down, in pixels of the image it looked at. */
final class SidewaysAreas {
    private static final float LOGIT = -0.5f;
    /** The least area, in squares of a line's height: a word of about four letters. */
    private static final double MIN_AREA = 1.5;

    private final List<Box> boxes = new ArrayList<>();
    private double length;

    SidewaysAreas(FinderMaps maps, double lineHeight) {
        BitSet marked = new BitSet();
        for (int row = 0; row < maps.rows(); row++) {
            for (int column = 0; column < maps.columns(); column++) {
                if (maps.sidewaysLogit(column, row) > LOGIT) {
                    marked.set(row * maps.columns() + column);
                }
            }
        }
        for (int[] cells : ConnectedComponents.of(marked, maps.columns())) {
            double area = (double) cells.length * maps.stride() * maps.stride();
            if (area > MIN_AREA * lineHeight * lineHeight) {
                length += area / lineHeight;
                Box bounds = ConnectedComponents.bounds(cells, maps.columns());
                double spare = 1.2 * lineHeight / maps.stride();
                Boxes.addMerging(
                        boxes,
                        Box.around(List.of(
                                maps.toImage(bounds.x() - spare, bounds.y() - 2 * spare),
                                maps.toImage(bounds.right() + spare, bounds.bottom() + 2 * spare))));
            }
        }
    }

    List<Box> boxes() {
        return boxes;
    }

    double length() {
        return length;
    }
}
