package dev.ductus.document.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Levenshtein distance over code points and over words. */
public final class EditDistance {
    private EditDistance() {}

    public static int ofCharacters(String one, String other) {
        return between(one.codePoints().toArray(), other.codePoints().toArray());
    }

    public static int ofWords(List<String> one, List<String> other) {
        Map<String, Integer> numbers = new HashMap<>();
        Function<List<String>, int[]> numbered = words -> words.stream()
                .mapToInt(word -> numbers.computeIfAbsent(word, unseen -> numbers.size()))
                .toArray();
        return between(numbered.apply(one), numbered.apply(other));
    }

    private static int between(int[] one, int[] other) {
        int[] row = IntStream.rangeClosed(0, other.length).toArray();
        for (int symbol : one) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (symbol == other[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[other.length];
    }
}
