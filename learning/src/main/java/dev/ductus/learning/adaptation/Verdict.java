package dev.ductus.learning.adaptation;

import dev.ductus.models.decode.Confidence;
import java.util.List;

/**
 * Compares two models on the held-back pages with no truth. The measure is the share of words that the network spells as
 * dictionary words by itself, with no language model: a network that knows a hand needs less correcting.
 */
record Verdict(List<Labeller.Trial> before, List<Labeller.Trial> after) {
    /** On a few hundred words, the measure moves by up to this many points with no gain in recall. */
    private static final double MIN_POINTS = 2;

    double percentBefore() {
        return percent(before);
    }

    double percentAfter() {
        return percent(after);
    }

    boolean isGain() {
        return percentAfter() - percentBefore() > MIN_POINTS;
    }

    /** The points of search recall that the model is expected to gain. In a clear hand, the language model had already mended most of what is now spelt rightly. */
    double expectedGain() {
        return (1 - percentAfter() / 100) * (percentAfter() - percentBefore());
    }

    /** The number of words that the measure is a share of. Both models share it, so that none gains by dropping words. */
    int words() {
        return before.stream().mapToInt(Labeller.Trial::words).sum();
    }

    /**
     * The regressions for the new model. It is surer than the old one by more than it is better, so the intercept is moved
     * until its mean confidence is the old model's plus the expected gain.
     */
    Confidence recalibrated(Confidence old) {
        Confidence.Weights weights = old.weightsFor(Confidence.Decoding.WITH_LANGUAGE);
        double wanted = meanConfidence(before, weights, 0) + expectedGain() / 100;
        double low = -3;
        double high = 0;
        for (int i = 0; i < 20; i++) {
            double middle = (low + high) / 2;
            if (meanConfidence(after, weights, middle) > wanted) {
                high = middle;
            } else {
                low = middle;
            }
        }
        Confidence moved = old;
        for (Confidence.Decoding decoding : List.of(
                Confidence.Decoding.WITH_LANGUAGE, Confidence.Decoding.WITHOUT_LANGUAGE, Confidence.Decoding.JOINT)) {
            moved = moved.with(decoding, old.weightsFor(decoding).shifted(high));
        }
        return moved;
    }

    private static double meanConfidence(List<Labeller.Trial> trials, Confidence.Weights weights, double shift) {
        return trials.stream()
                .flatMap(trial -> trial.evidence().stream())
                .mapToDouble(weights.shifted(shift)::probability)
                .average()
                .orElse(0);
    }

    private double percent(List<Labeller.Trial> trials) {
        return 100.0 * trials.stream().mapToInt(Labeller.Trial::rightlySpelt).sum() / Math.max(1, words());
    }
}
