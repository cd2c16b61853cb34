package dev.ductus.engine.decoding;

import dev.ductus.document.text.TextDirection;
import dev.ductus.engine.recognition.RecognisedLine;
import dev.ductus.layout.strip.Strip;
import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.LexiconCorrection;
import dev.ductus.models.language.Lexicon;
import dev.ductus.models.recogniser.RecogniserSpec;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The result of the decode stage: the words of a line.
 *
 * @param spec of the recogniser that read the words
 * @param strip the strip in which the words' frames are counted
 * @param words in the order of the strip
 */
public record DecodedLine(RecognisedLine line, RecogniserSpec spec, Strip strip, List<DecodedWord> words) {
    public DecodedLine {
        words = List.copyOf(words);
    }

    DecodedLine withWords(List<DecodedWord> others) {
        return new DecodedLine(line, spec, strip, others);
    }

    /** Consecutive lines, with their words as a lexicon has them. */
    public static List<DecodedLine> corrected(List<DecodedLine> lines, Lexicon lexicon) {
        return IntStream.range(0, lines.size())
                .mapToObj(i -> lines.get(i)
                        .withWords(LexiconCorrection.apply(
                                lexicon,
                                lines.get(i).words(),
                                i == 0 ? "" : lines.get(i - 1).text())))
                .toList();
    }

    /** The text in the order of the strip. In a right-to-left line, numbers and Latin words are then backwards. */
    String stripText() {
        return words.stream().map(DecodedWord::text).collect(Collectors.joining(" "));
    }

    /** The text in logical order, as it stands in the result. */
    public String text() {
        return spec.geometry().rightToLeft() ? TextDirection.reordered(stripText()) : stripText();
    }
}
