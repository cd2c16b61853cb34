package dev.ductus.search.embedded;

import dev.ductus.collection.Messages;
import dev.ductus.document.Page;
import dev.ductus.document.text.TextNormaliser;
import dev.ductus.search.Rank;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Searches read pages for the names and years in their ground truth, and scores the pages that are found. */
public final class SearchEvaluation {

    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");
    private static final String NAME = "\\p{Lu}\\p{Ll}{2,}";

    private SearchEvaluation() {}

    public record Sample(String truth, Page reading) {}

    /**
     * The figures of one kind of query, as percentages.
     *
     * @param least the worst rank that counts as found
     */
    public record Row(
            String queries, int count, Rank least, double recall, double precision, double meanAveragePrecision) {}

    public static List<Row> of(List<Sample> samples) throws IOException {
        List<List<String>> truths = samples.stream()
                .map(sample -> WORD.matcher(TextNormaliser.normalise(sample.truth))
                        .results()
                        .map(MatchResult::group)
                        .toList())
                .toList();
        try (PageIndex index = new PageIndex(Optional.empty())) {
            index.update(
                    IntStream.range(0, samples.size())
                            .mapToObj(i -> new PageIndex.Source(
                                    Integer.toString(i), "", "", () -> List.of(samples.get(i).reading)))
                            .toList(),
                    Messages.to(message -> {}),
                    share -> {});
            List<Row> rows = new ArrayList<>();
            rows.addAll(score("names", queries(truths, 1, NAME), truths, index));
            rows.addAll(score("years", queries(truths, 1, "1[5-9][0-9]{2}"), truths, index));
            rows.addAll(score("phrases", queries(truths, 2, NAME), truths, index));
            return rows;
        }
    }

    private static Set<List<String>> queries(List<List<String>> truths, int length, String word) {
        return truths.stream()
                .flatMap(words ->
                        IntStream.rangeClosed(0, words.size() - length).mapToObj(i -> words.subList(i, i + length)))
                .filter(run -> run.stream().allMatch(one -> one.matches(word)))
                .map(SearchEvaluation::keys)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static List<Row> score(String kind, Set<List<String>> queries, List<List<String>> truths, PageIndex index)
            throws IOException {
        List<List<String>> keys = truths.stream().map(SearchEvaluation::keys).toList();
        Map<List<String>, List<Hit>> answers = new HashMap<>();
        for (List<String> query : queries) {
            answers.put(
                    query,
                    index.search("\"" + String.join(" ", query) + "\"", Optional.empty(), 0, truths.size())
                            .hits());
        }
        List<Row> rows = new ArrayList<>();
        for (Rank least : queries.isEmpty() ? List.<Rank>of() : List.of(Rank.BEST, Rank.POSSIBLE, Rank.NEAR)) {
            double wanted = 0;
            double offered = 0;
            double found = 0;
            double precisions = 0;
            for (List<String> query : queries) {
                long relevant = keys.stream()
                        .filter(page -> Collections.indexOfSubList(page, query) >= 0)
                        .count();
                int seen = 0;
                int right = 0;
                for (Hit hit : answers.getOrDefault(query, List.of())) {
                    if (hit.rank().compareTo(least) <= 0) {
                        seen++;
                        if (Collections.indexOfSubList(keys.get(Integer.parseInt(hit.key())), query) >= 0) {
                            precisions += (double) ++right / seen / relevant;
                        }
                    }
                }
                wanted += relevant;
                offered += seen;
                found += right;
            }
            rows.add(new Row(
                    kind,
                    queries.size(),
                    least,
                    percent(found, wanted),
                    percent(found, offered),
                    percent(precisions, queries.size())));
        }
        return rows;
    }

    private static List<String> keys(List<String> words) {
        return words.stream().map(TextNormaliser::searchKey).toList();
    }

    private static double percent(double part, double whole) {
        return Math.rint(1000 * part / Math.max(1, whole)) / 10;
    }
}
