package dev.ductus.models;

import dev.ductus.document.Box;
import java.util.stream.IntStream;

/** Where a {@link ParagraphModel} sees writing in an image and how large, in the pixels of that image. */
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

    /** Whether small letters stand at or near a pixel. */
    public boolean isWritten(int x, int y) {
        return values[y / cell.height() * columns + x / cell.width()] > 0;
    }

    /** The median line height of the writing in an area; 0 where there is none. */
    public double lineHeight(Box area) {
        return height * median(1, area);
    }

    /** Likewise, the advance from one character to the next. */
    public double pitch(Box area) {
        return pitch * median(2, area);
    }

    private double median(int map, Box area) {
        double[] sizes = IntStream.rangeClosed(area.y() / cell.height(), (area.bottom() - 1) / cell.height())
                .flatMap(row -> IntStream.rangeClosed(area.x() / cell.width(), (area.right() - 1) / cell.width())
                        .map(column -> row * columns + column))
                .filter(at -> values[at] > 0)
                .mapToDouble(at -> values[map * rows * columns + at])
                .sorted()
                .toArray();
        return sizes.length == 0 ? 0 : Math.exp(sizes[sizes.length / 2]);
    }
}
