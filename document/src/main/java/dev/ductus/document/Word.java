package dev.ductus.document;

import java.util.List;

/**
 * A run of characters between spaces, with its punctuation.
 *
 * @param box around its ink
 * @param confidence the estimated probability that its letters and digits are right, from 0 to 1
 * @param alternatives other readings, the likeliest first
 */
public record Word(String text, Box box, double confidence, List<Reading> alternatives) {
    public Word {
        check(text, confidence);
        alternatives = List.copyOf(alternatives);
    }

    static void check(String text, double probability) {
        if (text.isBlank() || !(probability >= 0 && probability <= 1)) {
            throw new IllegalArgumentException(
                    "a word needs text and a probability from 0 to 1: \"" + text + "\", " + probability);
        }
    }
}
