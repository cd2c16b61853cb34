package dev.ductus.learning.training;

import dev.ductus.models.decode.Confidence;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Fits the logistic regression of a {@link Confidence} to words whose correctness is known, by Newton's method. */
public final class ConfidenceFit {
    /** The pull towards the starting weights. It matters only for a few words, and keeps their fit finite. */
    private static final double RIDGE = 0.1;

    /** A longer step is shortened to this, since Newton's method overshoots from a poor start. */
    private static final double MAX_STEP = 0.5;

    private static final int ITERATIONS = 100;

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
        RealMatrix curvature =
                MatrixUtils.createRealIdentityMatrix(prior.length).scalarMultiply(RIDGE);
        RealVector gradient = new ArrayRealVector(prior)
                .subtract(new ArrayRealVector(weights))
                .mapMultiply(RIDGE);
        Confidence.Weights current = new Confidence.Weights(weights[0], weights[1], weights[2]);
        for (Example example : examples) {
            RealVector features = new ArrayRealVector(new double[] {
                1, example.evidence().share(), example.evidence().clarity()
            });
            double probability = current.probability(example.evidence());
            curvature = curvature.add(
                    features.mapMultiply(probability * (1 - probability)).outerProduct(features));
            gradient = gradient.add(features.mapMultiply((example.right() ? 1 : 0) - probability));
        }
        return new LUDecomposition(curvature).getSolver().solve(gradient).toArray();
    }
}
