package dev.ductus.models.decode;

import dev.ductus.document.Reading;
import dev.ductus.document.text.Edits;
import dev.ductus.document.text.Texts;
import dev.ductus.models.language.Lexicon;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Holds a line's words to a lexicon. */
public final class Snapping {
    private Snapping() {}

    /** The halves of a word that is broken across lines are left as they are; {@code before} is the previous line. */
    public static List<DecodedWord> apply(Lexicon lexicon, List<DecodedWord> words, String before) {
        if (lexicon.isEmpty()) {
            return words;
        }
        return IntStream.range(0, words.size())
                .mapToObj(i -> (i == 0 && Texts.endsBroken(before))
                                || (i == words.size() - 1
                                        && Texts.endsBroken(words.get(i).text()))
                        ? words.get(i)
                        : snapped(lexicon, words.get(i)))
                .toList();
    }

    /** What was read stays as the other reading, so that a search still finds a word that the lexicon lacks. */
    private static DecodedWord snapped(Lexicon lexicon, DecodedWord word) {
        String hints = word.alternatives().stream().map(Reading::text).collect(Collectors.joining(" "));
        String entry = lexicon.snap(word.text(), hints);
        if (entry.equals(word.text())) {
            return word;
        }
        double confidence = Confidence.rounded((1 - word.confidence()) / (1 + Edits.ofCharacters(entry, word.text())));
        return word.respelt(entry, confidence, List.of(new Reading(word.text(), word.confidence())));
    }
}
