package dev.ductus.document.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class TextsTest {
    @Test
    void normalisingRejoinsWordsAndDropsTranscribersMarks() {
        assertThat(Texts.normalise(" l’impor¬\r\n tance [*of*]  [it] [??] — e\u0301te\u0301 -\nnext"))
                .isEqualTo("l'importance of it - été - next");
    }

    @Test
    void termsAreFoldedAndAtLeastThreeLong() {
        assertThat(Texts.terms("L'Été à PARIS, 1905: snake_case"))
                .containsExactlyInAnyOrder("ete", "paris", "1905", "snake", "case");
    }

    @Test
    void editsCountCodePointsAndWords() {
        assertThat(Edits.ofCharacters("kitten", "sitting")).isEqualTo(3);
        assertThat(Edits.ofCharacters("a𝔞", "a")).isEqualTo(1);
        assertThat(Edits.ofWords(List.of("to", "be", "or"), List.of("be", "of")))
                .isEqualTo(2);
    }

    @Property(seed = "1", tries = 200)
    void editsAreADistance(@ForAll("short") String a, @ForAll("short") String b, @ForAll("short") String c) {
        assertThat(Edits.ofCharacters(a, b))
                .isEqualTo(Edits.ofCharacters(b, a))
                .isLessThanOrEqualTo(Edits.ofCharacters(a, c) + Edits.ofCharacters(c, b));
        assertThat(Edits.ofCharacters(a, b) == 0).isEqualTo(a.equals(b));
    }

    @Provide("short")
    Arbitrary<String> shortTexts() {
        return Arbitraries.strings().withChars("abc").ofMaxLength(6);
    }
}
