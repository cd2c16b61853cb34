package dev.ductus.models.language;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A closed vocabulary, to whose nearest entry a reading is changed. */
public final class Lexicon {
    /** Letters that touch a digit, as in "28th", are no word. */
    private static final Pattern WORD = Pattern.compile("(?<![\\p{L}\\p{M}\\p{N}])[\\p{L}\\p{M}]++(?!\\p{N})");
    /** A reading that needs more edits than this share of its letters is some word that the lexicon lacks. */
    private static final double MAX_EDITS = 0.4;

    public static final Lexicon EMPTY = new Lexicon("");

    /**
     * The entries, keyed in lower case. They are sorted, so that entries with a common prefix share rows of the edit
     * table.
     */
    private final NavigableMap<String, String> spellings = new TreeMap<>();

    /** Builds a lexicon from every run of letters in the text, so any separator between entries works. */
    public Lexicon(String text) {
        WORD.matcher(Normalizer.normalize(text, Normalizer.Form.NFC))
                .results()
                .map(MatchResult::group)
                // A word that is also listed in lower case is not a name.
                .forEach(word ->
                        spellings.merge(lower(word), word, (old, again) -> again.equals(lower(again)) ? again : old));
    }

    public boolean isEmpty() {
        return spellings.isEmpty();
    }

    /**
     * The text with each word that is not an entry replaced by the nearest one, if that is near enough. Of entries that
     * are equally near, one that occurs in {@code hints} wins.
     */
    public String correct(String text, String hints) {
        Set<String> hinted =
                WORD.matcher(lower(hints)).results().map(MatchResult::group).collect(Collectors.toSet());
        return WORD.matcher(text)
                .replaceAll(word -> spellings.containsKey(lower(word.group()))
                        ? word.group()
                        : nearest(lower(word.group()), hinted)
                                .map(entry -> inCaseOf(word.group(), entry))
                                .orElse(word.group()));
    }

    private Optional<String> nearest(String word, Set<String> hinted) {
        int limit = (int) (MAX_EDITS * word.length());
        String best = null;
        List<int[]> rows = new ArrayList<>();
        rows.add(IntStream.rangeClosed(0, word.length()).toArray());
        String last = "";
        for (String entry = spellings.ceilingKey(""); entry != null; ) {
            int depth = 0;
            while (depth < Math.min(rows.size() - 1, entry.length()) && entry.charAt(depth) == last.charAt(depth)) {
                depth++;
            }
            rows.subList(depth + 1, rows.size()).clear();
            for (; depth < entry.length() && least(rows.get(depth)) <= limit; depth++) {
                rows.add(nextRow(rows.get(depth), word, entry.charAt(depth)));
            }
            int edits = rows.get(depth)[word.length()];
            if (edits < limit || (edits == limit && (best == null || hinted.contains(entry)))) {
                best = entry;
                limit = edits;
            }
            last = entry;
            boolean hopeless = least(rows.get(depth)) > limit;
            entry = spellings.higherKey(hopeless ? entry.substring(0, depth) + Character.MAX_VALUE : entry);
        }
        return Optional.ofNullable(best).map(spellings::get);
    }

    private static int[] nextRow(int[] row, String word, char letter) {
        int[] next = new int[row.length];
        next[0] = row[0] + 1;
        for (int i = 1; i < row.length; i++) {
            next[i] = Math.min(row[i - 1] + (word.charAt(i - 1) == letter ? 0 : 1), Math.min(row[i], next[i - 1]) + 1);
        }
        return next;
    }

    private static int least(int[] row) {
        return Arrays.stream(row).min().orElseThrow();
    }

    private static String inCaseOf(String reading, String entry) {
        if (!Character.isUpperCase(reading.codePointAt(0))) {
            return entry;
        }
        int capitals =
                reading.equals(reading.toUpperCase(Locale.ROOT)) ? entry.length() : entry.offsetByCodePoints(0, 1);
        return entry.substring(0, capitals).toUpperCase(Locale.ROOT) + entry.substring(capitals);
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
