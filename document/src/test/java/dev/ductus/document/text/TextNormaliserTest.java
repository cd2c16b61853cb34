package dev.ductus.document.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class TextNormaliserTest {
    @Test
    void normalisingRejoinsWordsAndDropsTranscribersMarks() {
        assertThat(TextNormaliser.normalise(" l’impor¬\r\n tance [*of*]  [it] [??] — e\u0301te\u0301 -\nnext"))
                .isEqualTo("l'importance of it - été - next");
    }

    @Test
    void termsAreFoldedAndAtLeastThreeLong() {
        assertThat(TextNormaliser.terms("L'Été à PARIS, 1905: snake_case"))
                .containsExactlyInAnyOrder("ete", "paris", "1905", "snake", "case");
    }

    @Test
    void editsCountCodePointsAndWords() {
        assertThat(EditDistance.ofCharacters("kitten", "sitting")).isEqualTo(3);
        assertThat(EditDistance.ofCharacters("a𝔞", "a")).isEqualTo(1);
        assertThat(EditDistance.ofWords(List.of("to", "be", "or"), List.of("be", "of")))
                .isEqualTo(2);
    }

    @Property(seed = "1", tries = 200)
    void editsAreADistance(@ForAll("short") String a, @ForAll("short") String b, @ForAll("short") String c) {
        assertThat(EditDistance.ofCharacters(a, b))
                .isEqualTo(EditDistance.ofCharacters(b, a))
                .isLessThanOrEqualTo(EditDistance.ofCharacters(a, c) + EditDistance.ofCharacters(c, b));
        assertThat(EditDistance.ofCharacters(a, b) == 0).isEqualTo(a.equals(b));
    }

    @Provide("short")
    Arbitrary<String> shortTexts() {
        return Arbitraries.strings().withChars("abc").ofMaxLength(6);
    }
}
