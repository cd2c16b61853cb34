package dev.ductus.engine.reading;

import dev.ductus.engine.segmentation.Segmentation;
import dev.ductus.engine.segmentation.SegmentedLine;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.order.ReadingOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The result of the segment stage: all the lines of a page.
 *
 * @param regions in reading order, each as its lines
 * @param recognised the lines that trial readings have already recognised, and that need not be recognised again
 */
record PageLayout(
        List<List<SegmentedLine>> regions,
        Map<SegmentedLine, RecognisedLine> recognised,
        int rotationDegrees,
        double skewDegrees) {
    static PageLayout of(OrientationCandidate body, List<OrientationCandidate> notes) {
        Map<SegmentedLine, RecognisedLine> recognised = new HashMap<>();
        Stream.concat(Stream.of(body), notes.stream())
                .flatMap(part -> part.trial().recognised().stream())
                .forEach(line -> recognised.put(line.line(), line));
        List<List<SegmentedLine>> noteRegions = notes.stream()
                .flatMap(note -> note.segmentation().regions().stream())
                .toList();
        Segmentation main = body.segmentation();
        double skew = Math.toDegrees(LineTrace.skew(main.detected().pieces()));
        return new PageLayout(
                ReadingOrder.withNotes(main.regions(), noteRegions),
                Map.copyOf(recognised),
                main.view().rotationDegrees(),
                Math.round(10 * skew) / 10.0);
    }

    List<SegmentedLine> lines() {
        return regions.stream().flatMap(List::stream).toList();
    }
}
