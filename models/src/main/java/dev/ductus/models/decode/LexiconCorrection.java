package dev.ductus.models.decode;

import dev.ductus.document.Reading;
import dev.ductus.document.text.EditDistance;
import dev.ductus.document.text.TextNormaliser;
import dev.ductus.models.language.Lexicon;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Replaces each word of a line by the nearest entry of a lexicon. */
public final class LexiconCorrection {
    private LexiconCorrection() {}

    /** The halves of a word that is broken across lines are left as they are; {@code before} is the previous line. */
    public static List<DecodedWord> apply(Lexicon lexicon, List<DecodedWord> words, String before) {
        if (lexicon.isEmpty()) {
            return words;
        }
        return IntStream.range(0, words.size())
                .mapToObj(i -> (i == 0 && TextNormaliser.endsBroken(before))
                                || (i == words.size() - 1
                                        && TextNormaliser.endsBroken(
                                                words.get(i).text()))
                        ? words.get(i)
                        : corrected(lexicon, words.get(i)))
                .toList();
    }

    /** The original reading stays as an alternative, so that a search still finds a word that the lexicon lacks. */
    private static DecodedWord corrected(Lexicon lexicon, DecodedWord word) {
        String hints = word.alternatives().stream().map(Reading::text).collect(Collectors.joining(" "));
        String entry = lexicon.correct(word.text(), hints);
        if (entry.equals(word.text())) {
            return word;
        }
        double confidence =
                Confidence.rounded((1 - word.confidence()) / (1 + EditDistance.ofCharacters(entry, word.text())));
        return word.withText(entry, confidence, List.of(new Reading(word.text(), word.confidence())));
    }
}
