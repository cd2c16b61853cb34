package dev.ductus.models.joint;

import dev.ductus.models.pretrained.Context;
import java.util.function.Function;

/**
 * The text before some place on a page.
 *
 * @param text its last words, each after a space
 * @param context the same, for the pretrained model
 */
record Preceding(String text, Context context, Function<String, int[]> encoder) {
    static final int MAX_CHARACTERS = 300;

    /** This text with more words, each after a space. Of many words only the last count. */
    Preceding with(String words) {
        return new Preceding(tail(text + words), context.after(encoder.apply(tail(words))), encoder);
    }

    private static String tail(String words) {
        int start = words.indexOf(' ', words.length() - MAX_CHARACTERS);
        return start < 0 ? "" : words.substring(start);
    }
}
