package dev.ductus.models.recogniser.paragraph;

import dev.ductus.document.Box;
import dev.ductus.models.runtime.Tensor;
import java.util.stream.IntStream;

/** Where a {@link ParagraphModel} finds writing in an image and how large it is, in the pixels of that image. */
public final class TextSizeMap {
    private final float[] values;
    private final int rows;
    private final int columns;
    private final Box cell;
    private final double height;
    private final double pitch;

    /** maps [1, (logit of writing, log of height, log of pitch), rows, columns], with sizes relative to those given. */
    TextSizeMap(Tensor maps, Box cell, double height, double pitch) {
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

    /** The median advance from one character to the next in an area; 0 where there is no writing. */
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
