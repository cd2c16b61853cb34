package dev.ductus.models.decode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Holds the search and the alignment against the sum over, and the best of, every CTC path. */
class CtcTest {
    private static final Alphabet ALPHABET = new Alphabet("ab");

    @Property(seed = "1", tries = 100)
    void aWideBeamFindsTheLikeliestTextAndItsProbability(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int frames) {
        Emissions emissions = random(seed, frames);
        Map<String, Double> sums = overPaths(emissions, Double::sum);

        BeamSearch.Hypothesis best = new BeamSearch(emissions, TextPrior.NONE, 200, BeamSearch.Goal.BEST_TEXT)
                .search(0, frames, TextPrior.NONE.start(""))
                .get(0);

        assertThat(Math.exp(best.optical()))
                .isCloseTo(Collections.max(sums.values()), within(1e-4))
                .isCloseTo(sums.get(ALPHABET.decode(best.labels())), within(1e-4));
    }

    @Property(seed = "1", tries = 100)
    void alignmentFindsTheBestPathOfEveryText(@ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int frames) {
        Emissions emissions = random(seed, frames);

        overPaths(emissions, Math::max).forEach((text, probability) -> {
            ForcedAlignment alignment =
                    ForcedAlignment.of(emissions, ALPHABET.encode(text)).orElseThrow();
            assertThat(Math.exp(alignment.logProbability())).isCloseTo(probability, within(1e-5));
            for (int i = 1; i < text.length(); i++) {
                assertThat(alignment.firstFrame(i)).isGreaterThan(alignment.lastFrame(i - 1));
            }
        });
    }

    @Property(seed = "1", tries = 100)
    void aPrefixHasTheProbabilityOfAllTextsThatBeginWithIt(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int frames) {
        Emissions emissions = random(seed, frames);
        Map<String, Double> sums = overPaths(emissions, Double::sum);

        sums.forEach((text, probability) -> {
            CtcPrefix prefix = CtcPrefix.start(emissions, 0);
            for (int label : ALPHABET.encode(text)) {
                prefix = prefix.after(label);
            }
            double beginning = sums.entrySet().stream()
                    .filter(other -> other.getKey().startsWith(text))
                    .mapToDouble(Map.Entry::getValue)
                    .sum();
            assertThat(Math.exp(prefix.logProbabilityAsWhole())).isCloseTo(probability, within(1e-5));
            assertThat(Math.exp(prefix.logProbability())).isCloseTo(beginning, within(1e-5));
        });
    }

    @Test
    void aDoubledLetterNeedsABlankBetween() {
        assertThat(ForcedAlignment.of(random(1, 2), ALPHABET.encode("aa"))).isEmpty();
        assertThat(ForcedAlignment.of(random(1, 3), ALPHABET.encode("aa"))).isPresent();
    }

    private static Emissions random(long seed, int frames) {
        Random random = new Random(seed);
        float[] values = new float[3 * frames];
        for (int frame = 0; frame < frames; frame++) {
            double[] weights = random.doubles(3, 0.05, 1).toArray();
            for (int label = 0; label < 3; label++) {
                values[3 * frame + label] =
                        (float) Math.log(weights[label] / Arrays.stream(weights).sum());
            }
        }
        return new Emissions(ALPHABET, values, WritingTypeScores.UNKNOWN);
    }

    private static Map<String, Double> overPaths(Emissions emissions, BiFunction<Double, Double, Double> merge) {
        Map<String, Double> texts = new HashMap<>();
        for (int path = 0; path < Math.pow(3, emissions.frames()); path++) {
            StringBuilder labels = new StringBuilder();
            double logProbability = 0;
            for (int frame = 0, rest = path; frame < emissions.frames(); frame++, rest /= 3) {
                labels.append("-ab".charAt(rest % 3));
                logProbability += emissions.at(frame, rest % 3);
            }
            texts.merge(
                    labels.toString().replaceAll("(.)\\1+", "$1").replace("-", ""), Math.exp(logProbability), merge);
        }
        return texts;
    }

    @Property(seed = "1", tries = 100)
    void theLossIsMinusTheLogarithmOfTheSumOverPaths(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int frames) {
        Emissions emissions = random(seed, frames);
        overPaths(emissions, Double::sum).forEach((text, probability) -> {
            assertThat(CtcLoss.of(emissions, ALPHABET.encode(text), new float[3 * frames]))
                    .isCloseTo(-Math.log(probability), within(1e-4));
            assertThat(CtcLoss.logProbability(emissions, 0, frames, ALPHABET.encode(text)))
                    .isCloseTo(Math.log(probability), within(1e-4));
        });
    }

    @Test
    void aTextThatDoesNotFitHasAnInfiniteLossAndNoGradient() {
        float[] gradient = {1, 1, 1, 1, 1, 1};
        assertThat(CtcLoss.of(random(1, 2), ALPHABET.encode("aa"), gradient)).isInfinite();
        assertThat(gradient).containsOnly(0);
    }

    /** A Python test keeps the reference equal to PyTorch's result. */
    @Test
    void theLossAndItsGradientArePyTorchs() throws IOException {
        record Reference(String text, List<Float> logProbabilities, double loss, List<Float> gradient) {}
        Reference reference;
        try (InputStream in = CtcTest.class.getResourceAsStream("/dev/ductus/models/ctc-reference.json")) {
            reference = new Gson().fromJson(new String(in.readAllBytes(), UTF_8), Reference.class);
        }
        float[] values = new float[reference.gradient().size()];
        IntStream.range(0, values.length)
                .forEach(i -> values[i] = reference.logProbabilities().get(i));
        float[] gradient = new float[values.length];

        double loss = CtcLoss.of(
                new Emissions(ALPHABET, values, WritingTypeScores.UNKNOWN),
                ALPHABET.encode(reference.text()),
                gradient);

        assertThat(loss).isCloseTo(reference.loss(), within(1e-3));
        IntStream.range(0, values.length)
                .forEach(i ->
                        assertThat(gradient[i]).isCloseTo(reference.gradient().get(i), within(1e-4f)));
    }

    @Property(seed = "1", tries = 50)
    void poolingChoosesTheTextWithTheBestMeanOverItsViews(@ForAll long seed) {
        List<Emissions> views = List.of(random(seed, 3), random(seed + 1, 4));
        Map<String, Double> first = overPaths(views.get(0), Double::sum);
        Map<String, Double> second = overPaths(views.get(1), Double::sum);
        ToDoubleFunction<String> score = text -> Math.log(first.get(text) * second.get(text)) / 2
                + TextPrior.NONE.scoreOfWords(TextPrior.NONE.following(""), text);

        List<DecodedWord> words = PooledDecoder.decode(views, TextPrior.NONE, Confidence.DEFAULT, "", "");

        String pooled = words.isEmpty() ? "" : words.get(0).text();
        assertThat(score.applyAsDouble(pooled))
                .isGreaterThanOrEqualTo(
                        score.applyAsDouble(Collections.max(first.keySet(), Comparator.comparingDouble(first::get)))
                                - 1e-4);
        assertThat(words).allSatisfy(word -> assertThat(word.lastFrame()).isBetween(word.firstFrame(), 2));
    }
}
