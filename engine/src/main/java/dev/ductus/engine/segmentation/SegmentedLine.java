package dev.ductus.engine.segmentation;

import dev.ductus.layout.LineTrace;
import dev.ductus.layout.View;
import dev.ductus.layout.paragraph.ParagraphRegion;
import dev.ductus.models.recogniser.paragraph.AttendedLine;
import org.jspecify.annotations.Nullable;

/**
 * Where a line lies.
 *
 * @param trace in the view's coordinates
 * @param attention null unless a paragraph model found the line
 */
public record SegmentedLine(
        View view, LineTrace trace, @Nullable Attention attention) {
    /** The place where a paragraph model attended to a line, and from which that model reads it. */
    public record Attention(ParagraphRegion region, AttendedLine line) {}

    /** A line from a line finder or from ground truth. */
    public SegmentedLine(View view, LineTrace trace) {
        this(view, trace, null);
    }
}
