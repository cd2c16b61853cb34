package dev.ductus.learning.training;

import dev.ductus.models.decode.Confidence;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Fits the logistic regression of a {@link Confidence} to words whose correctness is known, by Newton's method. */
public final class ConfidenceFit {
    /** The pull towards the starting weights. It matters only for a few words, and keeps their fit finite. */
    private static final double RIDGE = 0.1;

    /** A longer step is shortened to this, since Newton's method overshoots from a poor start. */
    private static final double MAX_STEP = 0.5;

    private static final int ITERATIONS = 100;
    private static final int WEIGHTS = 3;

    private ConfidenceFit() {}

    /** A decoded word, and whether the page's ground truth has it. */
    public record Example(Confidence.Evidence evidence, boolean right) {}

    public static Confidence.Weights fit(List<Example> examples, Confidence.Weights start) {
        double[] prior = {start.intercept(), start.share(), start.clarity()};
        double[] weights = prior.clone();
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double[] step = newtonStep(examples, weights, prior);
            double length =
                    Math.sqrt(Arrays.stream(step).map(part -> part * part).sum());
            Arrays.setAll(weights, i -> weights[i] + step[i] * Math.min(1, MAX_STEP / length));
        }
        return new Confidence.Weights(weights[0], weights[1], weights[2]);
    }

    private static double[] newtonStep(List<Example> examples, double[] weights, double[] prior) {
        // Each row holds a row of the negative Hessian and then that weight's gradient.
        double[][] system = new double[WEIGHTS][WEIGHTS + 1];
        for (int i = 0; i < WEIGHTS; i++) {
            system[i][i] = RIDGE;
            system[i][WEIGHTS] = RIDGE * (prior[i] - weights[i]);
        }
        Confidence.Weights current = new Confidence.Weights(weights[0], weights[1], weights[2]);
        for (Example example : examples) {
            double[] features = {
                1, example.evidence().share(), example.evidence().clarity()
            };
            double probability = current.probability(example.evidence());
            for (int i = 0; i < WEIGHTS; i++) {
                for (int j = 0; j < WEIGHTS; j++) {
                    system[i][j] += probability * (1 - probability) * features[i] * features[j];
                }
                system[i][WEIGHTS] += ((example.right() ? 1 : 0) - probability) * features[i];
            }
        }
        return solve(system);
    }

    /** Gauss-Jordan elimination. The matrix is positive definite, so it needs no pivoting. */
    private static double[] solve(double[][] system) {
        for (int pivot = 0; pivot < WEIGHTS; pivot++) {
            for (int row = 0; row < WEIGHTS; row++) {
                double factor = row == pivot ? 0 : system[row][pivot] / system[pivot][pivot];
                for (int column = 0; column <= WEIGHTS; column++) {
                    system[row][column] -= factor * system[pivot][column];
                }
            }
        }
        return IntStream.range(0, WEIGHTS)
                .mapToDouble(i -> system[i][WEIGHTS] / system[i][i])
                .toArray();
    }
}
