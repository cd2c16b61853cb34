package dev.ductus.layout.detect;

import dev.ductus.layout.LineTrace;
import dev.ductus.layout.PageStructure;
import java.util.List;

/**
 * What a line finder detected in an image, in that image's pixels.
 *
 * @param pieces lines that run from left to right, or parts of them, in no order
 */
public record DetectedLines(List<LineTrace> pieces, PageStructure structure) {
    /** The result of a finder that sees no structure. */
    public DetectedLines(List<LineTrace> pieces) {
        this(pieces, PageStructure.UNKNOWN);
    }
}
