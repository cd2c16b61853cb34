package dev.ductus.document.text;

import java.text.Bidi;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Handles right-to-left text. Such a line is mirrored for reading, so its letters come in logical order, but the
 * numbers and Latin words in it come backwards.
 */
public final class TextDirection {
    private TextDirection() {}

    /** Whether more of a text's letters run from right to left than from left to right. */
    public static boolean isRightToLeft(String text) {
        return text.codePoints().map(TextDirection::pull).sum() < 0;
    }

    /**
     * Converts between logical order and the order in which a line is read from its right end. The conversion is its
     * own inverse.
     */
    public static String reordered(String line) {
        return String.join(" ", reordered(List.of(line.split(" ", -1)), word -> word, (word, text) -> text));
    }

    /** As {@link #reordered(String)}, for words of any type. {@code withText} gives a word its reordered text. */
    public static <W> List<W> reordered(List<W> words, Function<W, String> text, BiFunction<W, String, W> withText) {
        List<W> ordered = new ArrayList<>();
        int phrase = 0;
        for (W word : words) {
            String spelling = text.apply(word);
            boolean leftToRight = spelling.codePoints().anyMatch(c -> pull(c) > 0)
                    && spelling.codePoints().noneMatch(c -> pull(c) < 0);
            ordered.add(leftToRight ? phrase : ordered.size(), withText.apply(word, withRunsReversed(spelling)));
            phrase = leftToRight ? phrase : ordered.size();
        }
        return ordered;
    }

    private static String withRunsReversed(String word) {
        Bidi bidi = new Bidi(word, Bidi.DIRECTION_RIGHT_TO_LEFT);
        StringBuilder reordered = new StringBuilder();
        for (int i = 0; i < bidi.getRunCount() && !word.isEmpty(); i++) {
            StringBuilder run = new StringBuilder(word.substring(bidi.getRunStart(i), bidi.getRunLimit(i)));
            reordered.append(bidi.getRunLevel(i) % 2 == 0 ? run.reverse() : run);
        }
        return reordered.toString();
    }

    private static int pull(int character) {
        return switch (Character.getDirectionality(character)) {
            case Character.DIRECTIONALITY_LEFT_TO_RIGHT -> 1;
            case Character.DIRECTIONALITY_RIGHT_TO_LEFT, Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC -> -1;
            default -> 0;
        };
    }
}
