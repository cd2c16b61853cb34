package dev.ductus.document.pdf;

import java.text.Bidi;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Converts between logical order and the left-to-right order in which a PDF holds the glyphs of every script. */
final class VisualOrder {
    private VisualOrder() {}

    static boolean hasRightToLeft(String text) {
        return text.codePoints().anyMatch(VisualOrder::isRightToLeft);
    }

    /** Reverses the right-to-left runs among items of one character each, which converts in either direction. */
    static <T> List<T> reordered(List<T> items, Function<T, String> text) {
        int[] characters =
                items.stream().mapToInt(item -> text.apply(item).codePointAt(0)).toArray();
        long balance = Arrays.stream(characters)
                .filter(Character::isLetter)
                .mapToLong(c -> isRightToLeft(c) ? 1 : -1)
                .sum();
        StringBuilder line = new StringBuilder();
        for (int character : characters) {
            // Bidi counts in chars, so a letter of the same direction stands in for a surrogate pair.
            line.append(
                    Character.isBmpCodePoint(character) ? (char) character : isRightToLeft(character) ? '\u05D0' : 'a');
        }
        Bidi bidi =
                new Bidi(line.toString(), balance >= 0 ? Bidi.DIRECTION_RIGHT_TO_LEFT : Bidi.DIRECTION_LEFT_TO_RIGHT);
        byte[] levels = new byte[characters.length];
        for (int i = 0; i < levels.length; i++) {
            levels[i] = (byte) bidi.getLevelAt(i);
        }
        Integer[] order = IntStream.range(0, levels.length).boxed().toArray(Integer[]::new);
        Bidi.reorderVisually(levels, 0, order, 0, order.length);
        return Stream.of(order).map(items::get).toList();
    }

    private static boolean isRightToLeft(int character) {
        byte direction = Character.getDirectionality(character);
        return direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT
                || direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC;
    }
}
