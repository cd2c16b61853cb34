package dev.ductus.layout.detect;

import dev.ductus.document.Box;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.PageStructure;
import java.util.List;

/**
 * What a line finder detected in an image, in that image's pixels.
 *
 * @param pieces lines that run from left to right, or parts of them, in no order
 * @param sideways the areas where writing runs up or down
 * @param sidewaysLength about how long that writing's lines are in all
 * @param small the areas where writing is too small to be traced at this scale
 * @param scale the factor by which the image was scaled for the network
 */
public record DetectedLines(
        List<LineTrace> pieces,
        PageStructure structure,
        List<Box> sideways,
        double sidewaysLength,
        List<Box> small,
        double scale) {
    /** The result of a finder that does not scale the page and detects nothing but upright lines. */
    public DetectedLines(List<LineTrace> pieces) {
        this(pieces, PageStructure.UNKNOWN, List.of(), 0, List.of(), 1);
    }

    public double uprightLength() {
        return pieces.stream().mapToDouble(LineTrace::length).sum();
    }
}
