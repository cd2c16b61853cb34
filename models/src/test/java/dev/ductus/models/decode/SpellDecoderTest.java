package dev.ductus.models.decode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Reading;
import dev.ductus.models.language.Languages;
import dev.ductus.models.language.WordList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The search, over decoders that misbehave on purpose. */
class SpellDecoderTest {
    private static final String CHARACTERS = "$ abcdefghijklmnopqrstuvwxyz";
    private static final int PLACES = 24;

    /** Where a decoder looks after some steps, and the probabilities of what it gives; "$" is the end. */
    private record Move(int place, Map<Character, Double> next) {}

    @Test
    void charactersLieWhereTheAttentionWas() {
        List<DecodedWord> words =
                decode(TextPrior.NONE, 10, step -> new Move(2 * step, Map.of("to be$".charAt(step), 1.0)));

        assertThat(words).extracting(DecodedWord::text).containsExactly("to", "be");
        assertThat(words).extracting(DecodedWord::centres).containsExactly(List.of(1.0, 5.0), List.of(13.0, 17.0));
    }

    @Test
    void anEarlyStopLosesToATextThatCoversTheInk() {
        IntFunction<Move> hasty = step ->
                new Move(2 * step, step == 3 ? Map.of('$', 0.9, 'e', 0.1) : Map.of("carelessly$".charAt(step), 1.0));

        assertThat(text(TextPrior.NONE, 20, hasty)).isEqualTo("carelessly");
        assertThat(text(TextPrior.NONE, 6, hasty)).as("where the ink ends too").isEqualTo("car");
    }

    @Test
    void aDecoderThatStandsStillOrGoesRoundIsStopped() {
        Map<Character, Double> endless = Map.of('a', 0.999, '$', 0.001);
        IntFunction<Map<Character, Double>> tiring = step -> step < 40 ? endless : Map.of('$', 1.0);

        assertThat(text(TextPrior.NONE, 8, step -> new Move(Math.min(6, 2 * step), tiring.apply(step))))
                .hasSizeBetween(2, 7);
        assertThat(text(TextPrior.NONE, 8, step -> new Move(2 * (step % 4), tiring.apply(step))))
                .hasSizeBetween(2, 7);
    }

    @Test
    void theLanguageModelSettlesADoubtAndTheLoserIsOffered() {
        IntFunction<Move> unsure = step ->
                new Move(2 * step, step == 4 ? Map.of('e', 0.6, 'i', 0.4) : Map.of("morning$".charAt(step), 1.0));

        DecodedWord plain = decode(TextPrior.NONE, 14, unsure).get(0);

        assertThat(plain.text()).isEqualTo("morneng");
        assertThat(plain.alternatives()).extracting(Reading::text).containsExactly("morning");
        assertThat(text(new TextPrior(new Languages().get("en"), WordList.EMPTY), 14, unsure))
                .isEqualTo("morning");
    }

    @Property(seed = "1", tries = 60)
    void anyDecoderGivesOrderedWordsWhoseReadingsSumToAtMostOne(@ForAll long seed) {
        Random random = new Random(seed);
        List<DecodedWord> words = decode(
                TextPrior.NONE,
                PLACES,
                step -> new Move(
                        Math.max(0, step + random.nextInt(7) - 3),
                        Map.of("abc".charAt(random.nextInt(3)), 0.5, ' ', 0.3, 'e', 0.199, '$', 0.001)));

        assertThat(words.stream().flatMap(word -> word.centres().stream())).isSorted();
        for (DecodedWord word : words) {
            assertThat(word.text()).doesNotContain(" ").hasSameSizeAs(word.centres());
            assertThat(word.confidence()
                            + word.alternatives().stream()
                                    .mapToDouble(Reading::probability)
                                    .sum())
                    .isBetween(0.0, 1.0);
        }
    }

    private static String text(TextPrior prior, int inkedPlaces, IntFunction<Move> script) {
        return decode(prior, inkedPlaces, script).stream()
                .map(DecodedWord::text)
                .collect(Collectors.joining(" "));
    }

    /** The state counts the steps. */
    private static List<DecodedWord> decode(TextPrior prior, int inkedPlaces, IntFunction<Move> script) {
        BitSet inked = new BitSet();
        inked.set(0, inkedPlaces);
        Speller.Graph graph = (previous, before) -> {
            int texts = previous.length;
            Speller.Step step = new Speller.Step(
                    new float[texts * CHARACTERS.length()], new float[texts], new float[texts * PLACES]);
            Arrays.fill(step.scores(), -40);
            for (int text = 0; text < texts; text++) {
                Move move = script.apply((int) before.state()[text]);
                int row = text * CHARACTERS.length();
                move.next()
                        .forEach((character, probability) ->
                                step.scores()[row + CHARACTERS.indexOf(character)] = (float) Math.log(probability));
                step.state()[text] = before.state()[text] + 1;
                step.attention()[text * PLACES + Math.min(PLACES - 1, move.place())] = 1;
            }
            return step;
        };
        return SpellDecoder.decode(
                new Speller(new Alphabet(CHARACTERS.substring(1)), 1, PLACES, 2, inked, null, graph),
                prior,
                Confidence.DEFAULT,
                "");
    }
}
