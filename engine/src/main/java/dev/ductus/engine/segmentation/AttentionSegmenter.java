package dev.ductus.engine.segmentation;

import dev.ductus.document.Box;
import dev.ductus.document.common.Deadline;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.View;
import dev.ductus.layout.detect.DetectedLines;
import dev.ductus.layout.detect.LineFinder;
import dev.ductus.layout.order.ReadingOrder;
import dev.ductus.layout.paragraph.ParagraphRegion;
import dev.ductus.layout.survey.Passage;
import dev.ductus.models.recogniser.paragraph.ParagraphModel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Segments by a paragraph model's attention, within the columns that the line finder sees. */
public record AttentionSegmenter(ParagraphModel model, LineFinder finder, int maxLines, Deadline deadline)
        implements LineSegmenter {
    @Override
    public Segmentation segment(Passage.Posed passage) throws IOException {
        View view = passage.view();
        deadline.check();
        List<List<SegmentedLine>> regions = new ArrayList<>();
        List<LineTrace> traces = new ArrayList<>();
        DetectedLines detected = finder.find(passage);
        LineSegmenter.checkLineCount(detected.pieces().size(), maxLines);
        List<Box> columns = ReadingOrder.ofColumns(
                detected.pieces(),
                detected.structure(),
                view.image().width(),
                view.image().height());
        for (ParagraphRegion region : ParagraphRegion.of(model, view.image(), columns, deadline)) {
            List<SegmentedLine> lines = region.findLines(maxLines, deadline).stream()
                    .map(line -> new SegmentedLine(view, region.trace(line), new SegmentedLine.Attention(region, line)))
                    .toList();
            regions.add(lines);
            lines.forEach(line -> traces.add(line.trace()));
            LineSegmenter.checkLineCount(traces.size(), maxLines);
        }
        return new Segmentation(passage.pose(), view, new DetectedLines(traces), regions);
    }
}
