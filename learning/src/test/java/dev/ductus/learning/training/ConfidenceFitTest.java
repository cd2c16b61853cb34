package dev.ductus.learning.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ductus.models.decode.Confidence;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConfidenceFitTest {
    private static final Confidence.Weights START = Confidence.DEFAULT.weightsFor(Confidence.Decoding.WITH_LANGUAGE);

    @Test
    void theWeightsThatMadeTheExamplesAreFoundAgain() {
        Confidence.Weights truth = new Confidence.Weights(-1, 1.2, 2);
        Random random = new Random(1);
        List<ConfidenceFit.Example> examples = Stream.generate(
                        () -> evidence(2 * random.nextGaussian(), random.nextDouble()))
                .limit(20_000)
                .map(evidence -> new ConfidenceFit.Example(evidence, random.nextDouble() < truth.probability(evidence)))
                .toList();

        Confidence.Weights fitted = ConfidenceFit.fit(examples, START);

        assertThat(fitted.intercept()).isCloseTo(-1, within(0.15));
        assertThat(fitted.share()).isCloseTo(1.2, within(0.1));
        assertThat(fitted.clarity()).isCloseTo(2, within(0.25));
    }

    @Test
    void aFewWordsThatAreAllRightGiveNoCertainty() {
        Confidence.Evidence doubtful = evidence(0, 0.7);

        Confidence.Weights fitted =
                ConfidenceFit.fit(Collections.nCopies(5, new ConfidenceFit.Example(doubtful, true)), START);

        assertThat(fitted.probability(doubtful)).isBetween(START.probability(doubtful), 0.99);
    }

    private static Confidence.Evidence evidence(double share, double clarity) {
        return new Confidence.Evidence(Confidence.Decoding.WITH_LANGUAGE, share, clarity);
    }
}
