package dev.ductus.layout.detect;

import dev.ductus.document.Box;
import java.util.List;

/** Collects areas that are to be looked at again. */
final class Boxes {
    private Boxes() {}

    /** Adds a box. Boxes that touch become one, so that no line is read in two of them. */
    static void addMerging(List<Box> boxes, Box box) {
        for (Box other : boxes) {
            if (other.intersectionOverUnion(box) > 0) {
                boxes.remove(other);
                addMerging(boxes, other.union(box));
                return;
            }
        }
        boxes.add(box);
    }
}
