package dev.ductus.engine.segmentation;

import dev.ductus.document.Box;
import dev.ductus.layout.PageStructure;
import dev.ductus.layout.View;
import dev.ductus.layout.detect.DetectedLines;
import java.util.Comparator;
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

    /** The areas of the page where writing was too small to be traced, the largest first. */
    public List<Box> smallWritingOnPage() {
        return detected.small().stream()
                .map(area -> view.boxOnPage(area.corners()))
                .sorted(Comparator.comparingDouble(area -> -(double) area.width() * area.height()))
                .toList();
    }

    /** The structure that the finder saw, in the page's coordinates. */
    public PageStructure structureOnPage() {
        return detected.structure().in(view::fromPage);
    }
}
