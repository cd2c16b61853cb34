package dev.ductus.models.finder;

import dev.ductus.document.Point;
import dev.ductus.models.runtime.Tensor;

/** What the finder's network says of a page's structure, at any point of its input image. */
public final class StructureMaps {
    private final float[] logits;
    private final int columns;
    private final int rows;
    private final int stride;
    private final int rim;

    /** What a map marks. */
    public enum Mark {
        /** A line, or the paper between two lines of one text region or cell. */
        REGION(0),
        /** A separator between texts that are read one after the other: pages, columns, or a note and the body. */
        GUTTER(1),
        /** A separator between the cells of a row, ruled or not. */
        CELL_SEPARATOR(2);

        private final int channel;

        Mark(int channel) {
            this.channel = channel;
        }
    }

    /**
     * Wraps the network's output without copying it.
     *
     * @param output [1, marks, rows, columns]
     * @param stride the pixels that a cell of a map covers each way
     * @param rim the pixels of padding above and left of the image
     */
    StructureMaps(Tensor output, int stride, int rim) {
        logits = output.values();
        rows = (int) output.shape()[2];
        columns = (int) output.shape()[3];
        this.stride = stride;
        this.rim = rim;
    }

    /** The probability of a mark at a point; 0 outside the image. */
    public double probability(Mark mark, Point point) {
        int column = (int) Math.floor((point.x() + rim) / stride);
        int row = (int) Math.floor((point.y() + rim) / stride);
        return column < 0 || column >= columns || row < 0 || row >= rows
                ? 0
                : 1 / (1 + Math.exp(-logits[(mark.channel * rows + row) * columns + column]));
    }
}
