package dev.ductus.models;

import dev.ductus.document.Box;
import java.util.stream.IntStream;

/** Where a {@link ParagraphModel} sees writing in an image and how large, in cells of that image. */
public final class Survey {
    private final float[] values;
    private final int rows;
    private final int columns;
    private final Box cell;
    private final double height;
    private final double pitch;

    /** maps [1, (logit of writing, log of height, log of pitch), rows, columns], with sizes relative to those given. */
    Survey(Tensor maps, Box cell, double height, double pitch) {
        values = maps.values();
        rows = (int) maps.shape()[2];
        columns = (int) maps.shape()[3];
        this.cell = cell;
        this.height = height;
        this.pitch = pitch;
    }

    /** All its cells. */
    public Box area() {
        return new Box(0, 0, columns, rows);
    }

    /** The pixels of some cells. */
    public Box inPixels(Box cells) {
        return new Box(
                cells.x() * cell.width(),
                cells.y() * cell.height(),
                cells.width() * cell.width(),
                cells.height() * cell.height());
    }

    public boolean isWritten(int column, int row) {
        return values[row * columns + column] > 0;
    }

    /** The median line height of the writing in some cells, in pixels; 0 where there is none. */
    public double lineHeight(Box cells) {
        return height * median(1, cells);
    }

    /** Likewise, the advance from one character to the next. */
    public double pitch(Box cells) {
        return pitch * median(2, cells);
    }

    private double median(int map, Box cells) {
        double[] sizes = IntStream.range(cells.y(), cells.bottom())
                .flatMap(row -> IntStream.range(cells.x(), cells.right())
                        .filter(column -> isWritten(column, row))
                        .map(column -> row * columns + column))
                .mapToDouble(at -> values[map * rows * columns + at])
                .sorted()
                .toArray();
        return sizes.length == 0 ? 0 : Math.exp(sizes[sizes.length / 2]);
    }
}
