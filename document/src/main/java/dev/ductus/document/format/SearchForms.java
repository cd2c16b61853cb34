package dev.ductus.document.format;

import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Reading;
import dev.ductus.document.Word;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** What a search index needs to know of a page's words beyond their text: which are broken, and their other readings. */
public final class SearchForms {
    /** solr-ocrhighlighting drops a word whose readings reach 255 characters, with two between each pair. */
    private static final int MOST_CHARACTERS = 254;

    private final IdentityHashMap<Word, String> firstHalves = new IdentityHashMap<>();
    private final IdentityHashMap<Word, String> secondHalves = new IdentityHashMap<>();

    public SearchForms(Page page) {
        List<Line> lines = page.lines();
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

    /** A first half without its hyphen. */
    static String stem(Word firstHalf) {
        return firstHalf.text().substring(0, firstHalf.text().length() - 1);
    }

    public boolean isFirstHalf(Word word) {
        return firstHalves.containsKey(word);
    }

    public boolean isSecondHalf(Word word) {
        return secondHalves.containsKey(word);
    }

    /** The whole word that this is a half of; empty for any other word. */
    public String whole(Word word) {
        return firstHalves.getOrDefault(word, secondHalves.getOrDefault(word, ""));
    }

    /** As many as an index takes. Half a word has none, since an index could not rejoin them. */
    List<Reading> alternatives(Word word) {
        List<Reading> fitting = new ArrayList<>();
        int characters = word.text().length();
        for (Reading reading : word.alternatives()) {
            characters += reading.text().length() + 2;
            if (characters <= MOST_CHARACTERS && whole(word).isEmpty()) {
                fitting.add(reading);
            }
        }
        return fitting;
    }
}
