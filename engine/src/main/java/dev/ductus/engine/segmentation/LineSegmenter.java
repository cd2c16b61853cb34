package dev.ductus.engine.segmentation;

import dev.ductus.layout.survey.Passage;
import java.io.IOException;

/** Finds the lines in a view of a page, and puts them in reading order. */
public sealed interface LineSegmenter permits FinderSegmenter, AttentionSegmenter {
    /**
     * Segments a passage.
     *
     * @throws IOException if it has more lines than the limit
     */
    Segmentation segment(Passage.Posed passage) throws IOException;

    static void checkLineCount(int lines, int maxLines) throws IOException {
        if (lines > maxLines) {
            throw new IOException(lines + " lines is above the limit of " + maxLines + " (max-lines)");
        }
    }
}
