package dev.ductus.learning.adaptation;

import dev.ductus.engine.models.Models;
import dev.ductus.models.decode.TextPrior;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** Finds the words of a collection that the language model lacks, which are mostly its names and places. */
final class RecurringWords {
    /** A word that the model read must be sure on this many pages. One sighting in a transcript is enough. */
    private static final int MIN_PAGES = 3;

    private RecurringWords() {}

    static SortedSet<String> of(List<SamplePage> pages, List<List<Label>> labels, Models models) {
        Map<String, Set<Integer>> sightings = new HashMap<>();
        SortedSet<String> words = new TreeSet<>();
        for (int page = 0; page < pages.size(); page++) {
            TextPrior prior = models.prior(pages.get(page).language());
            for (Label label : labels.get(page)) {
                for (String word : label.sureWords().stream()
                        .flatMap(Labeller::words)
                        .filter(one ->
                                prior.hasLanguage() && Character.isUpperCase(one.codePointAt(0)) && !prior.knows(one))
                        .toList()) {
                    Set<Integer> seenOn = sightings.computeIfAbsent(word, unseen -> new HashSet<>());
                    seenOn.add(page);
                    if (label.transcribed() || seenOn.size() >= MIN_PAGES) {
                        words.add(word);
                    }
                }
            }
        }
        return words;
    }
}
