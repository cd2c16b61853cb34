package dev.ductus.models.decode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Reading;
import dev.ductus.models.language.Lexicon;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LexiconCorrectionTest {
    private static final Lexicon LEXICON = new Lexicon("dance import orders");

    @Test
    void theReadingStaysAsAnAlternativeAndBrokenWordsAreLeft() {
        List<DecodedWord> words = Stream.of("tance", "ordrs", "impor-")
                .map(text -> new DecodedWord(text, 0, 1, 0.4, List.of(), List.of(), null))
                .toList();

        List<DecodedWord> corrected = LexiconCorrection.apply(LEXICON, words, "at a dis-");

        assertThat(corrected).extracting(DecodedWord::text).containsExactly("tance", "orders", "impor-");
        assertThat(corrected.get(1).alternatives()).containsExactly(new Reading("ordrs", 0.4));
        assertThat(corrected.get(1).confidence()).isBetween(0.1, 0.6);
    }
}
