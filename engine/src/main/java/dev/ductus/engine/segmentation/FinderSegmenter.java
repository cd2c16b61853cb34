package dev.ductus.engine.segmentation;

import dev.ductus.document.common.Deadline;
import dev.ductus.layout.View;
import dev.ductus.layout.detect.DetectedLines;
import dev.ductus.layout.detect.LineFinder;
import dev.ductus.layout.detect.ProjectionLayout;
import dev.ductus.layout.detect.TesseractLayout;
import dev.ductus.layout.order.ReadingOrder;
import dev.ductus.layout.survey.Passage;
import java.io.IOException;
import java.util.List;

/**
 * Segments with a line finder.
 *
 * @param layout one of {@link #LAYOUTS}
 * @param neural the finder that the layout {@code neural} uses
 */
public record FinderSegmenter(String layout, LineFinder neural, boolean rightToLeft, int maxLines, Deadline deadline)
        implements LineSegmenter {
    public static final List<String> LAYOUTS = List.of("neural", "tesseract", "projection");

    @Override
    public Segmentation segment(Passage.Posed passage) throws IOException {
        deadline.check();
        View view = passage.view();
        DetectedLines detected =
                switch (layout) {
                    case "tesseract" -> new DetectedLines(TesseractLayout.find(view.image()));
                    case "projection" -> new DetectedLines(ProjectionLayout.find(view.image()));
                    default -> neural.find(passage);
                };
        LineSegmenter.checkLineCount(detected.pieces().size(), maxLines);
        List<List<SegmentedLine>> regions =
                ReadingOrder.ofLines(detected.pieces(), detected.structure(), rightToLeft).stream()
                        .map(region -> region.stream()
                                .map(trace -> new SegmentedLine(view, trace))
                                .toList())
                        .toList();
        return new Segmentation(passage.pose(), view, detected, regions);
    }
}
