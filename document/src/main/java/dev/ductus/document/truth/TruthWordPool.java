package dev.ductus.document.truth;

import dev.ductus.document.text.TextNormaliser;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The words of a page's ground truth, against which readings are judged with case and accents folded. Each true word
 * matches one reading only.
 */
public final class TruthWordPool {
    private static final Pattern SPACES = Pattern.compile("\\s+");

    private final Map<String, Integer> unmatched = new HashMap<>();

    public TruthWordPool(TruthPage truth) {
        SPACES.splitAsStream(truth.text())
                .forEach(word -> unmatched.merge(TextNormaliser.searchKey(word), 1, Integer::sum));
    }

    /** Whether the truth has an unmatched occurrence of a word. That occurrence then counts as matched. */
    public boolean take(String word) {
        return unmatched.merge(TextNormaliser.searchKey(word), -1, Integer::sum) >= 0;
    }
}
