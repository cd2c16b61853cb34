package dev.ductus.learning.adaptation;

import java.util.Arrays;

/** A linear map with a bias. The same shape holds its gradient, and the optimiser's moments. */
final class DenseLayer {
    /** A row of weights for each input, and then the bias. Loops along a row are what the JIT compiler vectorises. */
    private final float[][] rows;

    DenseLayer(int inputs, int outputs) {
        rows = new float[inputs + 1][outputs];
    }

    int inputs() {
        return rows.length - 1;
    }

    int outputs() {
        return rows[0].length;
    }

    /** The rows of weights and the bias themselves, not copies. */
    float[][] rows() {
        return rows;
    }

    float[][] weights() {
        return Arrays.copyOf(rows, inputs());
    }

    float[] bias() {
        return rows[inputs()];
    }

    /** Adds the layer's output for one frame to {@code sum}. */
    void addOutput(float[] input, float[] sum) {
        addScaled(1, bias(), sum);
        for (int i = 0; i < input.length; i++) {
            if (input[i] != 0) {
                addScaled(input[i], rows[i], sum);
            }
        }
    }

    /** Adds one frame's gradient to this layer, given the gradient by its output. */
    void addGradient(float[] input, float[] byOutput) {
        addScaled(1, byOutput, bias());
        for (int i = 0; i < input.length; i++) {
            if (input[i] != 0) {
                addScaled(input[i], byOutput, rows[i]);
            }
        }
    }

    static void addScaled(float factor, float[] values, float[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * values[i];
        }
    }
}
