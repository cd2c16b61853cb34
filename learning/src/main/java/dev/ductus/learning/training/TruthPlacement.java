package dev.ductus.learning.training;

import dev.ductus.document.image.GreyImage;
import dev.ductus.document.text.TextNormaliser;
import dev.ductus.document.truth.TruthLine;
import dev.ductus.engine.reading.LineReader;
import dev.ductus.engine.recognition.RecognisedLine;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Notices ground truth whose text is its page's, but whose coordinates were made for another scan or another size. */
public final class TruthPlacement {
    /** What is wrong with such ground truth, for messages. */
    public static final String MISPLACED = "its coordinates miss the writing in the image";

    private static final Pattern SPACES = Pattern.compile("\\s+");
    /** Shorter words are read by chance. */
    private static final int SHORTEST_WORD = 3;

    private static final int FEWEST_WORDS = 3;
    private static final double LOW_RECALL = 0.1;
    private static final int TIMES_AS_MANY = 4;

    private TruthPlacement() {}

    /**
     * Whether hardly a true line reads as its own text, while many words of the text are read on the lines that the
     * finder detects. A hand or script that the model cannot read fails on both, and so does not count as misplaced.
     *
     * @param recognised the recogniser's output for each of the true lines
     */
    public static boolean missesTheWriting(
            List<TruthLine> truth, List<RecognisedLine> recognised, GreyImage image, LineReader reader)
            throws IOException {
        int onTrueLines = IntStream.range(0, truth.size())
                .map(i -> rightWords(truth.get(i).text(), List.of(recognised.get(i))))
                .sum();
        String text = truth.stream().map(TruthLine::text).collect(Collectors.joining(" "));
        double few = LOW_RECALL * words(text).count();
        if (onTrueLines >= few) {
            return false;
        }
        int onFoundLines = rightWords(text, reader.recogniseAll(image));
        return onFoundLines >= Math.max(few, Math.max(FEWEST_WORDS, TIMES_AS_MANY * onTrueLines));
    }

    private static int rightWords(String text, List<RecognisedLine> lines) {
        Set<String> read = lines.stream()
                .flatMap(line -> words(line.emissions().greedyText()))
                .collect(Collectors.toSet());
        return (int) words(text).filter(read::contains).count();
    }

    private static Stream<String> words(String text) {
        return SPACES.splitAsStream(text).map(TextNormaliser::searchKey).filter(word -> word.length() >= SHORTEST_WORD);
    }
}
