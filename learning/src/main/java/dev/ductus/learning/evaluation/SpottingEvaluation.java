package dev.ductus.learning.evaluation;

import dev.ductus.document.Box;
import dev.ductus.document.Page;
import dev.ductus.document.text.TextNormaliser;
import dev.ductus.document.truth.TruthFile;
import dev.ductus.document.truth.TruthPage;
import dev.ductus.document.truth.TruthWord;
import dev.ductus.engine.Settings;
import dev.ductus.engine.result.PageResult;
import dev.ductus.engine.spotting.Candidate;
import dev.ductus.engine.spotting.Spotter;
import dev.ductus.learning.evaluation.Score.Figure;
import dev.ductus.models.recogniser.phoc.Attributes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Scores word spotting across a set of pages whose ground truth has word polygons. */
public final class SpottingEvaluation {
    private final Spotter spotter;
    private final Settings settings;

    /** A found word, and the search key of the true word that it matches. The key is empty if it matches none. */
    record LabelledCandidate(Candidate candidate, String key) {}

    /** A page's found words, and the search keys of all its true words, found or not. */
    public record PageCandidates(List<LabelledCandidate> words, List<String> truth) {}

    public SpottingEvaluation(Spotter spotter, Settings settings) {
        this.spotter = spotter;
        this.settings = settings;
    }

    /** Each true word is paired with the found word that overlaps it most, of those whose middle lies in its box. */
    public PageCandidates ofPage(TruthFile file) throws IOException {
        TruthPage truth = TruthPage.readTranscribed(file.path(), settings.encoding());
        List<Candidate> found = Collections.synchronizedList(new ArrayList<>());
        List<PageResult> results = new ArrayList<>();
        spotter.scan(file.image(truth), (result, count) -> results.add(result), found::add);
        Evaluation.checkWasRead(results.get(0), file, truth);
        Page page = results.get(0).page();
        String[] keys = new String[found.size()];
        Arrays.fill(keys, "");
        List<String> all = new ArrayList<>();
        for (TruthWord word : Evaluation.trueWords(
                file, truth.scaledTo(page.width(), page.height()).lines())) {
            Box box = Box.around(word.outline());
            String key = TextNormaliser.searchKey(word.text());
            all.add(key);
            IntStream.range(0, keys.length)
                    .filter(i -> keys[i].isEmpty()
                            && holdsMiddle(box, found.get(i).word().box()))
                    .boxed()
                    .max(Comparator.comparingDouble(
                            i -> box.intersectionOverUnion(found.get(i).word().box())))
                    .ifPresent(i -> keys[i] = key);
        }
        return new PageCandidates(
                IntStream.range(0, keys.length)
                        .mapToObj(i -> new LabelledCandidate(found.get(i), keys[i]))
                        .toList(),
                all);
    }

    /**
     * Scores queries by string, one for each distinct word, and by example, one for each found word that occurs again.
     */
    public Score ofSet(List<PageCandidates> pages) {
        List<LabelledCandidate> words =
                pages.stream().flatMap(page -> page.words().stream()).toList();
        Map<String, Long> counts = pages.stream()
                .flatMap(page -> page.truth().stream())
                .filter(key -> !key.isEmpty())
                .collect(Collectors.groupingBy(key -> key, Collectors.counting()));
        Score score = Score.ofPages(pages.size());
        for (Map.Entry<String, Long> word : counts.entrySet()) {
            double precision = spotter.ofText(word.getKey())
                    .map(query -> averagePrecision(relevance(query, word.getKey(), words.stream()), word.getValue()))
                    .orElse(0.0);
            score = score.with(Figure.MAP_BY_STRING, precision, 1);
        }
        for (LabelledCandidate example : words) {
            long others = counts.getOrDefault(example.key(), 0L) - 1;
            if (others > 0) {
                Stream<LabelledCandidate> rest = words.stream().filter(word -> !word.equals(example));
                List<Boolean> ranked = relevance(example.candidate().attributes(), example.key(), rest);
                score = score.with(Figure.MAP_BY_EXAMPLE, averagePrecision(ranked, others), 1);
            }
        }
        return score;
    }

    /** The mean, over all true occurrences, of the precision at each one's rank. One that was never found has none. */
    static double averagePrecision(List<Boolean> ranked, long occurrences) {
        double sum = 0;
        for (int rank = 0, right = 0; rank < ranked.size(); rank++) {
            if (ranked.get(rank)) {
                right++;
                sum += right / (rank + 1.0);
            }
        }
        return sum / occurrences;
    }

    private static List<Boolean> relevance(float[] query, String key, Stream<LabelledCandidate> words) {
        return words.map(word -> Map.entry(
                        -Attributes.similarity(query, word.candidate().attributes()),
                        word.key().equals(key)))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
    }

    private static boolean holdsMiddle(Box outer, Box inner) {
        double x = inner.x() + inner.width() / 2.0;
        double y = inner.y() + inner.height() / 2.0;
        return x >= outer.x() && x <= outer.right() && y >= outer.y() && y <= outer.bottom();
    }
}
