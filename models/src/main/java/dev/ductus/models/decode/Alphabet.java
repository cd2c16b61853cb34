package dev.ductus.models.decode;

import java.util.HashMap;
import java.util.Map;

/** The characters that a recogniser emits. Label 0 is the CTC blank, and label i is character i - 1. */
public final class Alphabet {
    public static final int BLANK = 0;

    private final int[] codePoints;
    private final Map<Integer, Integer> labels = new HashMap<>();

    public Alphabet(String characters) {
        codePoints = characters.codePoints().toArray();
        for (int i = 0; i < codePoints.length; i++) {
            labels.put(codePoints[i], i + 1);
        }
    }

    public int labelCount() {
        return codePoints.length + 1;
    }

    public int codePoint(int label) {
        return codePoints[label - 1];
    }

    public boolean isSpace(int label) {
        return label != BLANK && Character.isWhitespace(codePoint(label));
    }

    /** Whether every character of the text has a label. */
    public boolean spells(String text) {
        return text.codePoints().allMatch(labels::containsKey);
    }

    /** The labels of a text, without the characters that have none. */
    public int[] encode(String text) {
        return text.codePoints().filter(labels::containsKey).map(labels::get).toArray();
    }

    public String decode(int[] text) {
        StringBuilder characters = new StringBuilder(text.length);
        for (int label : text) {
            characters.appendCodePoint(codePoint(label));
        }
        return characters.toString();
    }
}
