package dev.ductus.engine.segmentation;

import dev.ductus.layout.PageStructure;
import dev.ductus.layout.View;
import dev.ductus.layout.detect.DetectedLines;
import java.util.List;

/**
 * The lines in one view of a page.
 *
 * @param detected what the line finder gave, before its pieces were joined into lines
 * @param regions in reading order, each as its lines
 */
public record Segmentation(View view, DetectedLines detected, List<List<SegmentedLine>> regions) {
    public Segmentation {
        regions = regions.stream().map(List::copyOf).toList();
    }

    public List<SegmentedLine> lines() {
        return regions.stream().flatMap(List::stream).toList();
    }

    /** The structure that the finder saw, in the page's coordinates. */
    public PageStructure structureOnPage() {
        return detected.structure().in(view::fromPage);
    }
}
