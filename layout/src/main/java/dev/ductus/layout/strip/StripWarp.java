package dev.ductus.layout.strip;

import dev.ductus.layout.LineTrace;
import dev.ductus.models.recogniser.StripGeometry;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Another view of a strip's ink, as if the hand were wider, taller or more slanted.
 *
 * @param across the factor on the width
 * @param down the factor on the height, about the baseline
 * @param shear the columns by which a row moves to the right for each row that it lies above the baseline
 */
public record StripWarp(double across, double down, double shear) {
    private static final int MIN_COLUMNS = 8;

    /** The views in which a doubtful line is read, beside the strip itself. */
    public static final List<StripWarp> FOR_READING = List.of(
            new StripWarp(0.8, 1, 0), new StripWarp(1.25, 1, 0), new StripWarp(1, 0.8, 0), new StripWarp(1, 1.25, 0));

    public float[] of(float[] ink, StripGeometry geometry) {
        return of(ink, geometry, column -> 0, column -> 0);
    }

    /** Also moves each column of the view, by a number of columns and a number of rows. */
    public float[] of(float[] ink, StripGeometry geometry, IntToDoubleFunction sideways, IntToDoubleFunction upwards) {
        int rows = geometry.rows();
        int columns = ink.length / rows;
        int width = Math.max(MIN_COLUMNS, (int) Math.round(columns * across));
        // The middle of small letters stays in its column, so that the margins lose as little as they can.
        double pivot = geometry.baselineRow() - LineTrace.X_HEIGHT * geometry.lineHeight() / 2;
        float[] view = new float[rows * width];
        for (int column = 0; column < width; column++) {
            double x = column + 0.5 + sideways.applyAsDouble(column);
            double lift = upwards.applyAsDouble(column);
            for (int row = 0; row < rows; row++) {
                double y = row + 0.5 + lift;
                view[row * width + column] = sample(
                        ink,
                        columns,
                        rows,
                        (x + shear * (y - pivot)) * columns / width - 0.5,
                        (y - geometry.baselineRow()) / down + geometry.baselineRow() - 0.5);
            }
        }
        return view;
    }

    /** Interpolates linearly, with paper outside the strip. */
    private static float sample(float[] ink, int columns, int rows, double x, double y) {
        int left = (int) Math.floor(x);
        int top = (int) Math.floor(y);
        float right = (float) (x - left);
        float below = (float) (y - top);
        return (1 - below)
                        * ((1 - right) * at(ink, columns, rows, left, top)
                                + right * at(ink, columns, rows, left + 1, top))
                + below
                        * ((1 - right) * at(ink, columns, rows, left, top + 1)
                                + right * at(ink, columns, rows, left + 1, top + 1));
    }

    private static float at(float[] ink, int columns, int rows, int column, int row) {
        return column < 0 || column >= columns || row < 0 || row >= rows ? 0 : ink[row * columns + column];
    }
}
