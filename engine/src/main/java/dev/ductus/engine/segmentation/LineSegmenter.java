package dev.ductus.engine.segmentation;

import dev.ductus.layout.View;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Finds the lines in a view of a page, and puts them in reading order. */
public sealed interface LineSegmenter permits FinderSegmenter, AttentionSegmenter {
    /**
     * Segments a view.
     *
     * @param earlier another view of the same page, whose scale can be reused; null for none
     * @throws IOException if the view has more lines than the limit
     */
    Segmentation segment(View view, @Nullable Segmentation earlier) throws IOException;

    /** Segments a view of an area in which {@code earlier} saw small writing. */
    default Segmentation segmentSmall(View view, Segmentation earlier) throws IOException {
        return segment(view, null);
    }

    /** Whether a segmentation also says where writing runs up or down the view. */
    boolean detectsSidewaysWriting();

    static void checkLineCount(int lines, int maxLines) throws IOException {
        if (lines > maxLines) {
            throw new IOException(lines + " lines is above the limit of " + maxLines + " (max-lines)");
        }
    }

    /** As {@link #segment}, for a view whose writing may be very large. */
    default Segmentation segmentLarge(View view) throws IOException {
        return segment(view, null);
    }
}
