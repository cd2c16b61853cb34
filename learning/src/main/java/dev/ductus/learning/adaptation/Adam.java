package dev.ductus.learning.adaptation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The Adam optimiser (Kingma and Ba, 2015) for an {@link Adapter}. */
record Adam(Adapter weights, Adapter means, Adapter squares) {
    private static final float MEAN_DECAY = 0.9f;
    private static final float SQUARE_DECAY = 0.99f;

    /** Far above the usual value, so that the rows of characters that a collection lacks hardly move. */
    private static final float EPSILON = 0.01f;

    static Adam of(Adapter weights) {
        return new Adam(weights, weights.zerosOfSameShape(), weights.zerosOfSameShape());
    }

    /** Takes the step of a number from 1 along the sum of some gradients, and sets those to zero. */
    void step(int number, double rate, List<Adapter> gradients) {
        float size = (float) (rate / (1 - Math.pow(MEAN_DECAY, number)));
        float correction = (float) (1 / (1 - Math.pow(SQUARE_DECAY, number)));
        List<List<float[]>> parts = gradients.stream().map(Adapter::rows).toList();
        List<float[]> weightRows = weights.rows();
        List<float[]> meanRows = means.rows();
        List<float[]> squareRows = squares.rows();
        for (int row = 0; row < weightRows.size(); row++) {
            float[] gradient = new float[weightRows.get(row).length];
            for (List<float[]> part : parts) {
                DenseLayer.addScaled(1, part.get(row), gradient);
                Arrays.fill(part.get(row), 0);
            }
            update(weightRows.get(row), meanRows.get(row), squareRows.get(row), gradient, size, correction);
        }
    }

    /** All that must be stored to go on later. */
    List<float[]> rows() {
        return Stream.of(weights, means, squares)
                .flatMap(part -> part.rows().stream())
                .toList();
    }

    private static void update(
            float[] weight, float[] mean, float[] square, float[] gradient, float size, float correction) {
        for (int i = 0; i < weight.length; i++) {
            mean[i] = MEAN_DECAY * mean[i] + (1 - MEAN_DECAY) * gradient[i];
            square[i] = SQUARE_DECAY * square[i] + (1 - SQUARE_DECAY) * gradient[i] * gradient[i];
            weight[i] -= size * mean[i] / ((float) Math.sqrt(square[i] * correction) + EPSILON);
        }
    }
}
