package dev.ductus.engine.segmentation;

import dev.ductus.document.common.Deadline;
import dev.ductus.document.image.GreyImage;
import dev.ductus.layout.View;
import dev.ductus.layout.detect.DetectedLines;
import dev.ductus.layout.detect.LineFinder;
import dev.ductus.layout.detect.ProjectionLayout;
import dev.ductus.layout.detect.TesseractLayout;
import dev.ductus.layout.order.ReadingOrder;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
    public Segmentation segment(View view, @Nullable Segmentation earlier) throws IOException {
        deadline.check();
        return ordered(view, detect(view.image(), earlier));
    }

    @Override
    public Segmentation segmentSmall(View view, Segmentation earlier) throws IOException {
        deadline.check();
        return ordered(view, neural.findSmall(view.image(), earlier.detected().scale()));
    }

    @Override
    public Segmentation segmentLarge(View view) throws IOException {
        deadline.check();
        return ordered(view, neural.findLarge(view.image()));
    }

    private Segmentation ordered(View view, DetectedLines detected) throws IOException {
        LineSegmenter.checkLineCount(detected.pieces().size(), maxLines);
        List<List<SegmentedLine>> regions =
                ReadingOrder.ofLines(detected.pieces(), detected.structure(), rightToLeft).stream()
                        .map(region -> region.stream()
                                .map(trace -> new SegmentedLine(view, trace))
                                .toList())
                        .toList();
        return new Segmentation(view, detected, regions);
    }

    @Override
    public boolean detectsSidewaysWriting() {
        return layout.equals("neural");
    }

    private DetectedLines detect(GreyImage image, @Nullable Segmentation earlier) {
        return switch (layout) {
            case "tesseract" -> new DetectedLines(TesseractLayout.find(image));
            case "projection" -> new DetectedLines(ProjectionLayout.find(image));
            default ->
                earlier == null
                        ? neural.find(image)
                        : neural.findAt(image, earlier.detected().scale());
        };
    }
}
