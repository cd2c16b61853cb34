package dev.ductus.models.joint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ductus.models.decode.Alphabet;
import dev.ductus.models.decode.CtcLoss;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.TextPrior;
import dev.ductus.models.decode.WritingTypeScores;
import dev.ductus.models.pretrained.Context;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Holds the search against the enumeration of every text. */
class StackSearchTest {

    private static final Alphabet ALPHABET = new Alphabet("ab ");
    private static final List<String> TOKENS = List.of("a", "b", " ", " a", "ab", " ab");
    private static final Vocabulary VOCABULARY = new Vocabulary(
            ALPHABET,
            IntStream.range(0, TOKENS.size()).boxed().collect(Collectors.toMap(token -> token, TOKENS::get)),
            StackSearchTest::encode);
    private static final TextScore SCORING = new TextScore(TextPrior.NONE, 0.7, 16);
    private static final StackSearch.Limits WIDE = new StackSearch.Limits(10_000, 100, 200, 100);

    /** A language model that gives every history its own random probabilities. */
    private record RandomContext(long history) implements Context {

        @Override
        public Context after(int token) {
            return new RandomContext(31 * history + token + 1);
        }

        @Override
        public boolean isEvaluated() {
            return true;
        }

        @Override
        public double logProbability(int token) {
            return Math.log(shares(new SplittableRandom(history), TOKENS.size())[token]);
        }

        @Override
        public void evaluate(Collection<Context> contexts) {}
    }

    @Property(seed = "1", tries = 150)
    void aWideSearchFindsTheBestOfAllTexts(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 5) int frames,
            @ForAll @IntRange(min = 1, max = 3) int viewCount) {
        List<Emissions> views = IntStream.range(0, viewCount)
                .mapToObj(view -> random(seed + view, frames + view))
                .toList();
        Context start = new RandomContext(seed);
        StackSearch search = new StackSearch(views, start, "", VOCABULARY, SCORING, WIDE);
        while (!search.waitingFor().isEmpty()) {
            search.advance();
        }

        double best = texts(frames)
                .filter(text -> !text.isEmpty() && !text.endsWith(" ") && !text.contains("  "))
                .mapToDouble(text -> score(text, views, start))
                .max()
                .orElseThrow();
        assertThat(score(search.text().orElseThrow(), views, start)).isCloseTo(best, within(1e-4));
    }

    private static double score(String text, List<Emissions> views, Context start) {
        double score = views.stream()
                        .mapToDouble(view -> -CtcLoss.of(
                                view, ALPHABET.encode(text), new float[view.frames() * ALPHABET.labelCount()]))
                        .average()
                        .orElseThrow()
                + TextPrior.NONE.scoreOfWords(TextPrior.NONE.start(""), text);
        Context context = start;
        for (int token : encode(text)) {
            score += SCORING.ofToken(context, token);
            context = context.after(token);
        }
        return score;
    }

    private static Stream<String> texts(int mostCharacters) {
        return mostCharacters == 0
                ? Stream.of("")
                : Stream.concat(
                        Stream.of(""),
                        texts(mostCharacters - 1).flatMap(text -> Stream.of(text + "a", text + "b", text + " ")));
    }

    private static int[] encode(String text) {
        return Pattern.compile(" ?ab?|.")
                .matcher(text)
                .results()
                .mapToInt(token -> TOKENS.indexOf(token.group()))
                .toArray();
    }

    private static Emissions random(long seed, int frames) {
        SplittableRandom random = new SplittableRandom(seed);
        float[] values = new float[ALPHABET.labelCount() * frames];
        for (int at = 0; at < values.length; ) {
            for (double share : shares(random, ALPHABET.labelCount())) {
                values[at++] = (float) Math.log(share);
            }
        }
        return new Emissions(ALPHABET, values, WritingTypeScores.UNKNOWN);
    }

    private static double[] shares(SplittableRandom random, int count) {
        double[] weights = random.doubles(count, -4, 0).map(Math::exp).toArray();
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }
}
