package dev.ductus.document.format;

import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Reading;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Finds the words of a page that are broken across lines, so that a search index can rejoin them. */
public final class HyphenatedWords {
    /** solr-ocrhighlighting drops a word whose readings reach 255 characters, with two between each pair. */
    private static final int MAX_CHARACTERS = 254;

    private final IdentityHashMap<Word, String> firstHalves = new IdentityHashMap<>();
    private final IdentityHashMap<Word, String> secondHalves = new IdentityHashMap<>();

    public HyphenatedWords(Page page) {
        List<Line> lines = new ArrayList<>();
        for (Region region : page.regions()) {
            if (region.isTable()) {
                // No word runs on from one cell into another.
                rejoin(lines);
                lines.clear();
                CellRegion.of(region).forEach(cell -> rejoin(cell.region().lines()));
            } else {
                lines.addAll(region.lines());
            }
        }
        rejoin(lines);
    }

    private void rejoin(List<Line> lines) {
        for (int i = 1; i < lines.size(); i++) {
            List<Word> above = lines.get(i - 1).words();
            Word first = above.get(above.size() - 1);
            Word second = lines.get(i).words().get(0);
            if (!secondHalves.containsKey(first) && isBreak(first.text(), second.text())) {
                String whole = stem(first) + second.text();
                firstHalves.put(first, whole);
                secondHalves.put(second, whole);
            }
        }
    }

    /** A capital after the hyphen means a compound, such as "Saint-Denis", unless the whole word is in capitals. */
    private static boolean isBreak(String first, String second) {
        if (first.length() < 2 || !first.endsWith("-")) {
            return false;
        }
        int last = first.codePointBefore(first.length() - 1);
        int next = second.codePointAt(0);
        return Character.isLetter(last)
                && Character.isLetter(next)
                && (!Character.isUpperCase(next) || Character.isUpperCase(last));
    }

    /** The first half of a broken word, without its hyphen. */
    static String stem(Word firstHalf) {
        return firstHalf.text().substring(0, firstHalf.text().length() - 1);
    }

    public boolean isFirstHalf(Word word) {
        return firstHalves.containsKey(word);
    }

    public boolean isSecondHalf(Word word) {
        return secondHalves.containsKey(word);
    }

    /** The whole word that a word is one half of; an empty string for a word that is not broken. */
    public String whole(Word word) {
        return firstHalves.getOrDefault(word, secondHalves.getOrDefault(word, ""));
    }

    /**
     * A word's alternatives, as many as an index takes. Half a word gets none, since an index could not rejoin them.
     */
    List<Reading> alternatives(Word word) {
        List<Reading> fitting = new ArrayList<>();
        int characters = word.text().length();
        for (Reading reading : word.alternatives()) {
            characters += reading.text().length() + 2;
            if (characters <= MAX_CHARACTERS && whole(word).isEmpty()) {
                fitting.add(reading);
            }
        }
        return fitting;
    }
}
