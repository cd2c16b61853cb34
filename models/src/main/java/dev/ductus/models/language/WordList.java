package dev.ductus.models.language;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Words to favour, such as names and places, as a tree of their letters in lower case. */
public final class WordList {
    public static final int START = 0;
    public static final int NOWHERE = -1;

    /** A word of fewer than three letters would be favoured inside too many other words. */
    private static final Pattern WORD = Pattern.compile("\\p{L}{3,}");

    public static final WordList EMPTY = new WordList("");

    private final Map<Long, Integer> edges = new HashMap<>();
    private final BitSet words = new BitSet();

    /** Builds the list from every run of three or more letters, so any separator between entries works. */
    public WordList(String text) {
        for (Matcher word = WORD.matcher(text); word.find(); ) {
            int node = START;
            for (int letter : word.group().codePoints().toArray()) {
                node = edges.computeIfAbsent(edge(node, letter), unseen -> edges.size() + 1);
            }
            words.set(node);
        }
    }

    public boolean isEmpty() {
        return words.isEmpty();
    }

    /** The state after one more letter; {@link #NOWHERE} once no listed word begins so. */
    public int after(int state, int letter) {
        return state == NOWHERE || edges.isEmpty() ? NOWHERE : edges.getOrDefault(edge(state, letter), NOWHERE);
    }

    public boolean isWord(int state) {
        return state != NOWHERE && words.get(state);
    }

    private static long edge(int node, int letter) {
        // An odd multiplier keeps keys distinct and spreads their hash codes.
        return ((long) node << 21 | Character.toLowerCase(letter)) * 0x9E3779B97F4A7C15L;
    }
}
