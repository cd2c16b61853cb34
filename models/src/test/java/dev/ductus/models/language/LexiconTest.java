package dev.ductus.models.language;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.text.EditDistance;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LexiconTest {
    private static final Lexicon LEXICON = new Lexicon("Winchester; orders, homme\nhouse horse Orders");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "winchestr,|Winchester,",
                "(Ordrs)|(Orders)",
                "ordrs|orders",
                "ORDRS|ORDERS",
                "winchester|winchester",
                "l'hommc|l'homme",
                "28hous|28hous",
                "hous28|hous28",
                "Fredericksburg|Fredericksburg"
            })
    void onlyNearWordsChangeAndTheyKeepTheirCaseAndPunctuation(String reading, String corrected) {
        assertThat(LEXICON.correct(reading, "")).isEqualTo(corrected);
    }

    @Test
    void aHintSettlesATie() {
        assertThat(LEXICON.correct("honse", "")).isEqualTo("horse");
        assertThat(LEXICON.correct("honse", "House,")).isEqualTo("house");
    }

    @Property(seed = "1", tries = 100)
    void itFindsAnEntryAsNearAsASearchOfAllDoes(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> words = Stream.generate(() -> random.ints(3 + random.nextInt(7), 'a', 'e')
                        .mapToObj(Character::toString)
                        .collect(Collectors.joining()))
                .limit(80)
                .toList();
        String reading = words.get(0);
        List<String> entries = words.subList(1, words.size());
        int least = entries.stream()
                .mapToInt(entry -> EditDistance.ofCharacters(entry, reading))
                .min()
                .orElseThrow();

        String corrected = new Lexicon(String.join(" ", entries)).correct(reading, "");

        assertThat(EditDistance.ofCharacters(corrected, reading))
                .isEqualTo(least <= 0.4 * reading.length() ? least : 0);
        assertThat(words).contains(corrected);
    }
}
