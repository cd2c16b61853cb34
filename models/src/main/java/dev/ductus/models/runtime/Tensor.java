package dev.ductus.models.runtime;

import dev.ductus.document.Box;

/** Numbers in row-major order. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or handed out.
public record Tensor(float[] values, long... shape) {
    /** The part of a map that covers a part of the image, of {@code columns} by {@code rows}, from which it was computed. */
    public Tensor mapOf(Box part, int columns, int rows) {
        int across = (int) (columns / shape[shape.length - 1]);
        int down = (int) (rows / shape[shape.length - 2]);
        return window(new Box(part.x() / across, part.y() / down, part.width() / across, part.height() / down));
    }

    /** Crops the last two axes. The columns must lie inside the tensor, and rows outside it are zeros. */
    public Tensor window(Box part) {
        int rows = (int) shape[shape.length - 2];
        int columns = (int) shape[shape.length - 1];
        int planes = values.length / (rows * columns);
        float[] window = new float[planes * part.height() * part.width()];
        for (int plane = 0; plane < planes; plane++) {
            for (int row = Math.max(0, part.y()); row < Math.min(rows, part.bottom()); row++) {
                int to = (plane * part.height() + row - part.y()) * part.width();
                System.arraycopy(values, (plane * rows + row) * columns + part.x(), window, to, part.width());
            }
        }
        long[] smaller = shape.clone();
        smaller[shape.length - 2] = part.height();
        smaller[shape.length - 1] = part.width();
        return new Tensor(window, smaller);
    }
}
