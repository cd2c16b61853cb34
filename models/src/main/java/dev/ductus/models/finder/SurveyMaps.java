package dev.ductus.models.finder;

import dev.ductus.models.runtime.Tensor;
import java.util.Arrays;

/** The output of the survey network, on a grid that covers the page. Cells are numbered row by row. */
public final class SurveyMaps {
    private static final int WRITING = 0;
    private static final int NEGATIVE = 1;
    private static final int HEIGHT = 2;
    private static final int POSES = 3;

    private final float[] values;
    private final int poses;
    private final int rows;
    private final int columns;
    private final double lineHeight;

    /**
     * Wraps the network's output without copying it.
     *
     * @param output [1, 3 + poses, rows, columns]
     * @param lineHeight the height in the page's pixels for which the map of heights is 0
     */
    public SurveyMaps(Tensor output, double lineHeight) {
        values = output.values();
        poses = (int) output.shape()[1] - POSES;
        rows = (int) output.shape()[2];
        columns = (int) output.shape()[3];
        this.lineHeight = lineHeight;
    }

    public int columns() {
        return columns;
    }

    public int rows() {
        return rows;
    }

    /** The number of directions that a full turn is divided into. */
    public int directions() {
        return poses / 2;
    }

    public boolean hasWriting(int cell) {
        return at(WRITING, cell) > 0;
    }

    /** Whether the cell's ink is lighter than its ground. */
    public boolean isNegative(int cell) {
        return at(NEGATIVE, cell) > 0;
    }

    /** In the page's pixels. */
    public double lineHeight(int cell) {
        return lineHeight * Math.exp(at(HEIGHT, cell));
    }

    /** The probability of each clockwise {@linkplain #directions direction} of plain writing, and then of mirrored writing. */
    public double[] poses(int cell) {
        double[] odds = new double[poses];
        Arrays.setAll(odds, pose -> Math.exp(at(POSES + pose, cell)));
        double sum = 0;
        for (double one : odds) {
            sum += one;
        }
        for (int pose = 0; pose < poses; pose++) {
            odds[pose] /= sum;
        }
        return odds;
    }

    private float at(int map, int cell) {
        return values[map * rows * columns + cell];
    }
}
