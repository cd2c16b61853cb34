package dev.ductus.engine.reading;

import dev.ductus.models.PhocModel;
import dev.ductus.models.SpellModel;
import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.LineDecoder;
import dev.ductus.models.decode.Snapping;
import dev.ductus.models.decode.TextPrior;
import dev.ductus.tika.Recogniser;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Turns lines into words. The {@code line} or {@code paragraph} model reads first, and its reading shows where the
 * words are. Any other recogniser then reads the line again, whole or a word at a time.
 */
final class Transcriber {
    private final Models models;
    private final Recogniser recogniser;
    private final TextPrior prior;
    private final boolean byWord;

    Transcriber(Models models, TextPrior prior, String unit) {
        this.models = models;
        this.prior = prior;
        recogniser = models.recogniser();
        byWord = unit.equals("auto")
                ? recogniser instanceof SpellModel || recogniser instanceof PhocModel
                : unit.equals("word");
    }

    /** The first reading; {@code before} is the previous line's text, and {@code next} the lines after it. */
    DecodedLine draft(CutLine line, String before, List<CutLine> next) {
        String after = next.isEmpty() ? "" : next.get(0).emissions().greedyText();
        return new DecodedLine(line, line.reader().rules(), LineDecoder.decode(line.emissions(), prior, before, after));
    }

    /** Whether {@link #finish} runs a network, and so takes time. */
    boolean readsAgain(CutLine line) {
        return byWord || !line.reader().equals(recogniser);
    }

    DecodedLine finish(DecodedLine draft, String before) {
        List<DecodedWord> words = draft.words();
        if (byWord) {
            words = wordByWord(draft, before);
        } else if (readsAgain(draft.line())) {
            words = recogniser.decode(draft.line().strip(recogniser.rules()).ink(), prior, before);
        }
        return new DecodedLine(draft.line(), recogniser.rules(), Snapping.apply(models.lexicon(), words, before));
    }

    /** The text of the picture of one word, with nothing known of its neighbours. */
    String alone(float[] ink) {
        return Snapping.apply(models.lexicon(), recogniser.decode(ink, prior, ""), "").stream()
                .map(DecodedWord::text)
                .collect(Collectors.joining(" "));
    }

    private List<DecodedWord> wordByWord(DecodedLine draft, String before) {
        List<DecodedWord> words = new ArrayList<>();
        StringBuilder context = new StringBuilder(before);
        for (DecodedLine.WordImage image : draft.wordImages(recogniser.rules())) {
            for (DecodedWord word : recogniser.decode(image.ink(), prior, context.toString())) {
                words.add(word.moved(image.startFrame(), image.firstFrame(), image.lastFrame()));
                context.append(' ').append(word.text());
            }
        }
        return words;
    }
}
