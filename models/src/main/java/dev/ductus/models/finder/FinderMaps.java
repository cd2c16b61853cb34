package dev.ductus.models.finder;

import dev.ductus.document.Point;

/** The output of the finder's network, on a grid of cells. Sizes are in pixels of its input image. */
public final class FinderMaps {
    private final float[] values;
    private final int columns;
    private final int rows;
    private final int stride;
    private final int rim;
    private final double lineHeight;
    private final double pitch;

    /**
     * Wraps the network's output without copying it.
     *
     * @param values [4, rows, columns]: the baseline's logit, the logarithms of height and pitch relative to
     *     {@code lineHeight} and {@code pitch}, and a map that serves only in training
     * @param stride the pixels that a cell covers each way
     * @param rim the pixels of padding above and left of the image
     */
    public FinderMaps(float[] values, int columns, int rows, int stride, int rim, double lineHeight, double pitch) {
        if (values.length != 4 * rows * columns) {
            throw new IllegalArgumentException(
                    values.length + " values are not four maps of " + columns + " x " + rows);
        }
        this.values = values;
        this.columns = columns;
        this.rows = rows;
        this.stride = stride;
        this.rim = rim;
        this.lineHeight = lineHeight;
        this.pitch = pitch;
    }

    public int columns() {
        return columns;
    }

    public int rows() {
        return rows;
    }

    public int stride() {
        return stride;
    }

    public float baselineLogit(int column, int row) {
        return at(0, column, row);
    }

    public double lineHeight(int column, int row) {
        return lineHeight * Math.exp(at(1, column, row));
    }

    public double pitch(int column, int row) {
        return pitch * Math.exp(at(2, column, row));
    }

    /** The centre of a cell, on the image. */
    public Point toImage(double column, double row) {
        return new Point((column + 0.5) * stride - rim, (row + 0.5) * stride - rim);
    }

    private float at(int map, int column, int row) {
        return values[(map * rows + row) * columns + column];
    }
}
