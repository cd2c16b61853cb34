package dev.ductus.models.language;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CharacterModelTest {
    private static final Languages LANGUAGES = new Languages();

    @Property(seed = "1", tries = 30)
    void afterAnyContextTheProbabilitiesSumToOne(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        CharacterModel model = CharacterModel.read(new ByteArrayInputStream(build(randomText(random, 3000))));

        assertThat(total(model, randomText(random, 9), "abc ")).isCloseTo(1, within(0.1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "in the ", "qzxv", "yours tr", "since 18"})
    void aPrunedModelStillSumsToOne(String context) {
        String latin = IntStream.range(' ', 0x180)
                .filter(c -> c < '1' || c > '9')
                .mapToObj(Character::toString)
                .collect(Collectors.joining());

        assertThat(total(LANGUAGES.get("en"), context, latin)).isCloseTo(1, within(0.1));
    }

    @Test
    void sixCharactersOfContextCount() throws IOException {
        CharacterModel model = CharacterModel.read(new ByteArrayInputStream(build("xabcdeX yabcdeY ".repeat(30))));

        assertThat(total(model, " xabcde", "X")).isGreaterThan(0.9);
        assertThat(total(model, " yabcde", "X")).isLessThan(0.1);
    }

    @ParameterizedTest
    @CsvSource({
        "en,we shall wrile agan nexl week",
        "fr,nous vous ecrirons la semane prochane",
        "de,wir schreiben Ihnen nachste Woche",
        "es,le escribiremos la semana que viene",
        "it,vi scriveremo la settimana prossima"
    })
    void theLanguageOfARoughReadingIsFound(String language, String text) {
        assertThat(LANGUAGES.candidates(text)).startsWith(language);
        assertThat(LANGUAGES.candidates((text + " ").repeat(20))).containsExactly(language);
    }

    @Property(seed = "1", tries = 30)
    void theShortNgramsCostWhatTheyDoInTheWholeModel(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] bytes = build(randomText(random, 100 + random.nextInt(3000)));
        CharacterModel whole = CharacterModel.read(new ByteArrayInputStream(bytes));
        CharacterModel cut = CharacterModel.readShortNgrams(new ByteArrayInputStream(bytes));
        String five = randomText(random, 5);

        assertThat(cut.cost(five, 99)).isEqualTo(whole.cost(five, 99));
        assertThat(total(cut, randomText(random, 9), "abc ")).isCloseTo(1, within(0.1));
    }

    @Test
    void aFileThatIsNotAWholeModelIsRefused() throws IOException {
        byte[] model = build("some text ".repeat(20));
        assertThatThrownBy(() -> CharacterModel.read(new ByteArrayInputStream(model, 0, model.length - 5)))
                .isInstanceOf(EOFException.class);
        assertThatThrownBy(() -> CharacterModel.read(new ByteArrayInputStream("plain text".getBytes(UTF_8))))
                .hasMessageContaining("not a Ductus language model");
        model[7] = 9;
        assertThatThrownBy(() -> CharacterModel.read(new ByteArrayInputStream(model)))
                .hasMessageContaining("format version 9");
    }

    @Test
    void aModelKeepsItsWordsAndOneOfVersionOneOpensWithout() throws IOException {
        byte[] bytes = build("some text ".repeat(20));
        CharacterModel model = CharacterModel.read(new ByteArrayInputStream(bytes));
        bytes[7] = 1;
        CharacterModel older =
                CharacterModel.read(new ByteArrayInputStream(bytes, 0, bytes.length - Integer.BYTES - Long.BYTES));

        assertThat(model.words().has(KnownWordsTest.key("text"))).isTrue();
        assertThat(older.words().isEmpty()).isTrue();
        assertThat(older.cost("some test", 9)).isEqualTo(model.cost("some test", 9));
    }

    @Test
    void aPassageThatFilesRepeatCountsOnce() {
        TrainingText corpus = new TrainingText();
        corpus.add(List.of("I agree to the use", "of my hand. One"));
        corpus.add(List.of("I agree to the", "use of my hand. Two"));

        assertThat(corpus.text()).isEqualTo("I agree to the use of my hand. One Two ");
    }

    private static double total(CharacterModel model, String context, String next) {
        int state = context.chars()
                .reduce(
                        CharacterModel.START,
                        (before, character) -> CharacterModel.context(model.step(before, character)));
        return next.chars()
                .mapToDouble(character -> Math.exp(-CharacterModel.cost(model.step(state, character))))
                .sum();
    }

    private static String randomText(Random random, int length) {
        return random.ints(length, 0, 7)
                .mapToObj(i -> "aaaabc ".substring(i, i + 1))
                .collect(Collectors.joining());
    }

    private static byte[] build(String text) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        CharacterModelBuilder.build(text, out);
        return out.toByteArray();
    }
}
