package dev.ductus.layout;

import dev.ductus.document.Box;
import java.util.List;

/**
 * What the line finder saw on an image, in its pixels.
 *
 * @param pieces lines that run from left to right, or parts of them, in no order
 * @param sideways the areas where writing runs up or down
 * @param sidewaysLength about how long that writing's lines are in all
 * @param scale the factor by which the image was scaled for the network
 */
public record Sighting(List<LineTrace> pieces, List<Box> sideways, double sidewaysLength, double scale) {
    /** Of a finder that takes a page as it is, and sees no sideways writing. */
    public Sighting(List<LineTrace> pieces) {
        this(pieces, List.of(), 0, 1);
    }

    public double uprightLength() {
        return pieces.stream().mapToDouble(LineTrace::length).sum();
    }
}
