package dev.ductus.models.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.ductus.document.Reading;
import dev.ductus.models.language.CharacterModel;
import dev.ductus.models.language.CharacterModelBuilder;
import dev.ductus.models.language.Languages;
import dev.ductus.models.language.WordList;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LineDecoderTest {
    private static final String CHARACTERS = " abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789,-.";
    private static final TextPrior ENGLISH = new TextPrior(new Languages().get("en"), WordList.EMPTY);

    @Test
    void wordsKnowTheirFrames() {
        assertThat(LineDecoder.decode(emissions(" to  be "), TextPrior.NONE, Confidence.DEFAULT, ""))
                .extracting(word -> word.text() + word.firstFrame() + "-" + word.lastFrame())
                .containsExactly("to2-4", "be10-12");
    }

    @Test
    void theLanguageModelSettlesWhatTheInkLeavesOpen() {
        assertThat(text("in the morn[ei]ng", TextPrior.NONE, "")).isEqualTo("in the morneng");
        assertThat(text("in the morn[ei]ng", ENGLISH, "")).isEqualTo("in the morning");
        assertThat(text("IN THE MORN[EI]NG", ENGLISH, "")).isEqualTo("IN THE MORNING");
    }

    @Test
    void aKnownWordWinsWhereItsLettersAloneDoNotTell() throws IOException {
        // Six letters before the doubtful one are the same in both words, and so is what follows it.
        TextPrior prior = priorOf("xabcdefgh yabcdefih ".repeat(20));

        assertThat(text("xabcdef[ig]h", prior, "")).isEqualTo("xabcdefgh");
        assertThat(text("yabcdef[gi]h", prior, "")).isEqualTo("yabcdefih");
    }

    @Test
    void aKnownPairWinsOverTwoKnownWords() throws IOException {
        TextPrior prior = priorOf("xabcdef g yabcdef i ".repeat(20));

        assertThat(text("xabcdef [ig]", prior, "")).isEqualTo("xabcdef g");
        assertThat(text("[gi]", prior, "yabcdef")).isEqualTo("i");
    }

    @Test
    void aModernNameKeepsItsCapital() {
        assertThat(text("at [sS]tanford, in [cC]alifornia", ENGLISH, "")).isEqualTo("at Stanford, in California");
    }

    @Test
    void clearNamesAndNumbersSurviveTheLanguageModel() {
        assertThat(text("to Szczepanik, 17 May 1893", ENGLISH, "")).isEqualTo("to Szczepanik, 17 May 1893");
        assertThat(text("in 18[3s]4", ENGLISH, "")).isEqualTo("in 1834");
    }

    @Test
    void aCommonWordMayTakeACapital() {
        assertThat(text("send the Pr[ao]visions", ENGLISH, "")).isEqualTo("send the Provisions");
    }

    @Test
    void aBrokenWordIsReadOnFromItsFirstHalf() {
        assertThat(text("t[ea]nce", ENGLISH, "of great impor-")).isEqualTo("tance");
    }

    @Test
    void theNextLineSettlesHowALineEnds() {
        Emissions line = emissions("it was of great impor[ -]");
        Emissions stop = emissions("by the northern road[.,]");

        assertThat(LineDecoder.decode(line, ENGLISH, Confidence.DEFAULT, "", "tance")
                        .get(4)
                        .text())
                .isEqualTo("impor-");
        assertThat(LineDecoder.decode(stop, ENGLISH, Confidence.DEFAULT, "", "Please")
                        .get(3)
                        .text())
                .isEqualTo("road.");
        assertThat(LineDecoder.decode(stop, ENGLISH, Confidence.DEFAULT, "", "which")
                        .get(3)
                        .text())
                .isEqualTo("road,");
    }

    @Test
    void aListedWordWinsOnlyWhenItIsWhole() {
        TextPrior listed = new TextPrior(null, new WordList("Smith; Wilper\nAshby"));

        assertThat(text("to Wil[dp]er", listed, "")).isEqualTo("to Wilper");
        assertThat(text("to Wil[dp]est", listed, "")).isEqualTo("to Wildest");
    }

    @Test
    void aDoubtfulWordOffersItsRivalAndAClearOneDoesNot() {
        List<DecodedWord> words =
                LineDecoder.decode(emissions("the h[oa]t water"), TextPrior.NONE, Confidence.DEFAULT, "");

        assertThat(words.get(1).alternatives()).extracting(Reading::text).containsExactly("hat");
        assertThat(words.get(1).confidence()).isLessThan(0.7);
        assertThat(words.get(2).alternatives()).isEmpty();
        assertThat(words.get(2).confidence()).isGreaterThan(0.85);
    }

    @Test
    void caseAndPunctuationAreNoRivals() {
        assertThat(LineDecoder.decode(emissions("[Pp]aris[,-]"), TextPrior.NONE, Confidence.DEFAULT, "")
                        .get(0)
                        .alternatives())
                .isEmpty();
    }

    @Property(seed = "1", tries = 60)
    void anyOutputGivesOrderedWordsWhoseReadingsSumToAtMostOne(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder pattern = new StringBuilder();
        for (int i = random.nextInt(20); i >= 0; i--) {
            pattern.append('[')
                    .append(" aet,".charAt(random.nextInt(5)))
                    .append(CHARACTERS.charAt(random.nextInt(CHARACTERS.length())))
                    .append(']');
        }
        int last = -1;
        for (DecodedWord word : LineDecoder.decode(emissions(pattern.toString()), ENGLISH, Confidence.DEFAULT, "")) {
            assertThat(word.text()).isNotEmpty().doesNotContain(" ");
            assertThat(word.firstFrame()).isBetween(last + 1, word.lastFrame());
            assertThat(word.confidence()
                            + word.alternatives().stream()
                                    .mapToDouble(Reading::probability)
                                    .sum())
                    .isBetween(0.0, 1.0);
            last = word.lastFrame();
        }
    }

    @Test
    void aPairThatTheRecogniserLeansToNeedsMoreInk() {
        TextPrior discounted = ENGLISH.discounting(leaningTo("an"));
        assertThat(text("the m[ae]n", ENGLISH, "")).isEqualTo("the man");
        assertThat(text("the m[ae]n", discounted, "")).isEqualTo("the men");
        assertThat(text("the m[ae]n", TextPrior.NONE.discounting(leaningTo("an")), ""))
                .as("with no language model")
                .isEqualTo("the man");
    }

    @Test
    void anInternalLanguageModelMustFitTheAlphabet() {
        Alphabet alphabet = new Alphabet("ab");
        for (List<String> costs : List.of(List.of("00"), List.of("00", "0"), List.of("00", "0?"))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> new InternalLanguage(alphabet, costs, 1))
                    .withMessageContaining("each pair of the alphabet");
        }
        InternalLanguage fitting = new InternalLanguage(alphabet, List.of("0a", "zz"), 0.5);
        assertThat(fitting.surprise('a', 'b')).isEqualTo(1.5);
        assertThat(fitting.surprise('a', 'ж')).isZero();
    }

    /** A recogniser that holds one pair to be certain, and all others to be equally rare. */
    private static InternalLanguage leaningTo(String pair) {
        List<String> costs = CHARACTERS
                .chars()
                .mapToObj(previous -> CHARACTERS
                        .chars()
                        .mapToObj(next -> previous == pair.charAt(0) && next == pair.charAt(1) ? "0" : "z")
                        .collect(Collectors.joining()))
                .toList();
        return new InternalLanguage(new Alphabet(CHARACTERS), costs, 7);
    }

    private static TextPrior priorOf(String text) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        CharacterModelBuilder.build(text, out);
        return new TextPrior(CharacterModel.read(new ByteArrayInputStream(out.toByteArray())), WordList.EMPTY);
    }

    private static String text(String pattern, TextPrior prior, String before) {
        return LineDecoder.decode(emissions(pattern), prior, Confidence.DEFAULT, before).stream()
                .map(DecodedWord::text)
                .collect(Collectors.joining(" "));
    }

    /** A frame and a blank for each character. "[xy]" is a frame that is x at 0.6 and y at 0.4. */
    private static Emissions emissions(String pattern) {
        List<String> frames = Pattern.compile("\\[..]|.")
                .matcher(pattern)
                .results()
                .map(MatchResult::group)
                .toList();
        int labels = CHARACTERS.length() + 1;
        float[] values = new float[2 * frames.size() * labels];
        Arrays.fill(values, -20);
        for (int i = 0; i < frames.size(); i++) {
            String frame = frames.get(i);
            if (frame.length() == 1) {
                values[2 * i * labels + 1 + CHARACTERS.indexOf(frame)] = 0;
            } else {
                values[2 * i * labels + 1 + CHARACTERS.indexOf(frame.charAt(1))] = (float) Math.log(0.6);
                values[2 * i * labels + 1 + CHARACTERS.indexOf(frame.charAt(2))] = (float) Math.log(0.4);
            }
            values[(2 * i + 1) * labels] = 0;
        }
        return new Emissions(new Alphabet(CHARACTERS), values, WritingTypeScores.UNKNOWN);
    }
}
