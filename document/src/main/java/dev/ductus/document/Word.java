package dev.ductus.document;

import java.util.List;

/**
 * A run of characters between spaces, with its punctuation.
 *
 * @param box around its ink
 * @param confidence the estimated probability that its letters and digits are right, from 0 to 1
 * @param alternatives other readings, the likeliest first
 * @param characters a box for each code point of the text, where the model places them; otherwise empty
 */
public record Word(String text, Box box, double confidence, List<Reading> alternatives, List<Box> characters) {
    /** A word whose characters have no boxes of their own. */
    public Word(String text, Box box, double confidence, List<Reading> alternatives) {
        this(text, box, confidence, alternatives, List.of());
    }

    public Word {
        check(text, confidence);
        alternatives = List.copyOf(alternatives);
        characters = List.copyOf(characters);
        if (!characters.isEmpty() && characters.size() != text.codePointCount(0, text.length())) {
            throw new IllegalArgumentException(
                    characters.size() + " boxes do not fit the characters of \"" + text + "\"");
        }
    }

    static void check(String text, double probability) {
        if (text.isBlank() || !(probability >= 0 && probability <= 1)) {
            throw new IllegalArgumentException(
                    "a word needs text and a probability from 0 to 1: \"" + text + "\", " + probability);
        }
    }
}
