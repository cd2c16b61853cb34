package dev.ductus.learning.adaptation;

import dev.ductus.models.decode.DecodedWord;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The text that a line is taken to have, in the order of its strip.
 *
 * @param confidence the mean of its words' confidences, by their lengths
 * @param transcribed whether the text is from a user's transcript; otherwise it is model-labelled
 * @param sureWords the words that were read with little doubt
 */
record Label(String text, double confidence, boolean transcribed, List<String> sureWords) {
    private static final double SURE = 0.8;

    static Label of(List<DecodedWord> words) {
        double weighed = words.stream()
                .mapToDouble(word -> word.confidence() * word.text().length())
                .sum();
        return new Label(
                words.stream().map(DecodedWord::text).collect(Collectors.joining(" ")),
                weighed
                        / Math.max(
                                1,
                                words.stream()
                                        .mapToInt(word -> word.text().length())
                                        .sum()),
                false,
                words.stream()
                        .filter(word -> word.confidence() >= SURE)
                        .map(DecodedWord::text)
                        .toList());
    }

    static Label transcribed(String text) {
        return new Label(text, 1, true, List.of(text.split(" ", -1)));
    }
}
