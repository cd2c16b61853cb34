package dev.ductus.models.recogniser.phoc;

import dev.ductus.document.text.TextNormaliser;
import java.util.List;

/**
 * A pyramidal histogram of characters (PHOC), after Almazán et al.: which symbol stands in which part of a word.
 *
 * @param symbols letters and digits, with case and accents folded
 * @param levels into how many parts each level divides a word
 */
public record Attributes(String symbols, List<Integer> levels) {
    /**
     * The histogram of a word, as [symbols, parts of all levels]. A character counts in each part that holds at least
     * half of it.
     */
    public float[] of(String word) {
        int[] characters = TextNormaliser.searchKey(word).codePoints().toArray();
        int parts = levels.stream().mapToInt(Integer::intValue).sum();
        float[] histogram = new float[symbols.codePointCount(0, symbols.length()) * parts];
        for (int i = 0; i < characters.length; i++) {
            int found = symbols.indexOf(characters[i]);
            if (found < 0) {
                continue;
            }
            int at = symbols.codePointCount(0, found) * parts;
            for (int level : levels) {
                for (int part = 0; part < level; part++, at++) {
                    int overlap = Math.min((i + 1) * level, (part + 1) * characters.length)
                            - Math.max(i * level, part * characters.length);
                    histogram[at] = 2 * overlap >= level ? 1 : histogram[at];
                }
            }
        }
        return histogram;
    }

    /** The cosine of two histograms, from 0 to 1. */
    public static double similarity(float[] one, float[] other) {
        double product = 0;
        double oneSquared = 0;
        double otherSquared = 0;
        for (int i = 0; i < one.length; i++) {
            product += one[i] * other[i];
            oneSquared += one[i] * one[i];
            otherSquared += other[i] * other[i];
        }
        return product == 0 ? 0 : Math.min(1, product / Math.sqrt(oneSquared * otherSquared));
    }
}
