package dev.ductus.engine.segmentation;

import dev.ductus.layout.PageStructure;
import dev.ductus.layout.View;
import dev.ductus.layout.detect.DetectedLines;
import dev.ductus.layout.survey.Pose;
import java.util.Comparator;
import java.util.List;

/**
 * The lines in one view of a page.
 *
 * @param detected what the line finder gave, before its pieces were joined into lines
 * @param regions in reading order, each as its lines
 */
public record Segmentation(Pose pose, View view, DetectedLines detected, List<List<SegmentedLine>> regions) {
    public Segmentation {
        regions = regions.stream().map(List::copyOf).toList();
    }

    public List<SegmentedLine> lines() {
        return regions.stream().flatMap(List::stream).toList();
    }

    public List<SegmentedLine> longest(int count) {
        return lines().stream()
                .sorted(Comparator.comparingDouble(line -> -line.trace().length()))
                .limit(count)
                .toList();
    }

    /** The structure that the finder saw, in the page's coordinates. */
    public PageStructure structureOnPage() {
        return detected.structure().in(view::fromPage);
    }
}
