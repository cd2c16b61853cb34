package dev.ductus.models.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decodes a line from several views of its strip. Each view proposes texts, and a text scores its prior plus the mean
 * over the views of its CTC log probability, so the views' frames need not line up. That is done for the whole line and
 * then for each word, with the next word as context.
 */
public final class PooledDecoder {
    /** A width of 32 costs 0.3 points of recall. */
    private static final int LINE_BEAM = 96;

    private static final int LINES_A_VIEW = 4;
    private static final int WORD_BEAM = 16;

    /** A view in which a text has no room, or is hopeless, counts as this many nats below that view's best. */
    private static final double MAX_VETO = 25;

    private final List<Emissions> views;
    private final Alphabet alphabet;
    private final TextPrior prior;
    private final Confidence regression;

    /** The frames of one view in which a word lies, from {@code from} up to {@code to}. */
    private record Span(Emissions view, int from, int to) {}

    /**
     * A text that the views allow.
     *
     * @param optical the mean over the views of its CTC log probability
     * @param score that plus the prior's score
     */
    public record Scored(String text, double optical, double score) {}

    private PooledDecoder(List<Emissions> views, TextPrior prior, Confidence regression) {
        this.views = views;
        this.prior = prior;
        this.regression = regression;
        alphabet = views.get(0).alphabet();
    }

    /** As {@link LineDecoder#decode}. The words' frames are those of the first view. */
    public static List<DecodedWord> decode(
            List<Emissions> views, TextPrior prior, Confidence confidence, String previousLine, String nextLine) {
        PooledDecoder decoder = new PooledDecoder(views, prior, confidence);
        TextPrior.State start = prior.following(previousLine);
        return decoder.words(decoder.bestLine(start, nextLine), start, nextLine);
    }

    /**
     * For each word of a text, the readings of its frames, the best first. The word itself is one of them.
     *
     * @param text must fit the first view
     */
    public static List<List<Scored>> readings(List<Emissions> views, TextPrior prior, String before, String text) {
        PooledDecoder decoder = new PooledDecoder(views, prior, Confidence.DEFAULT);
        int[] labels = decoder.alphabet.encode(text);
        Map<Emissions, ForcedAlignment> alignments = decoder.alignments(labels);
        List<List<Scored>> readings = new ArrayList<>();
        TextPrior.State state = prior.following(before);
        int begin = text.startsWith(" ") ? 1 : 0;
        for (String word : text.strip().split(" ", -1)) {
            int end = begin + decoder.alphabet.encode(word).length;
            readings.add(decoder.readings(word, spans(alignments, begin, end, labels.length), state, "", ""));
            state = prior.after(state, word + " ");
            begin = end + 1;
        }
        return readings;
    }

    private Map<Emissions, ForcedAlignment> alignments(int[] labels) {
        Map<Emissions, ForcedAlignment> alignments = new LinkedHashMap<>();
        views.forEach(view -> ForcedAlignment.of(view, labels).ifPresent(alignment -> alignments.put(view, alignment)));
        return alignments;
    }

    private String bestLine(TextPrior.State start, String nextLine) {
        List<Span> whole =
                views.stream().map(view -> new Span(view, 0, view.frames())).toList();
        Stream<String> proposed = whole.stream()
                .flatMap(span -> search(span, LINE_BEAM, BeamSearch.Goal.BEST_TEXT, start)
                        .limit(LINES_A_VIEW));
        return ranked(proposed, whole, text -> prior.scoreOfWords(start, text) + prior.scoreOfLineBreak(text, nextLine))
                .stream()
                .map(Scored::text)
                .filter(text ->
                        ForcedAlignment.of(views.get(0), alphabet.encode(text)).isPresent())
                .findFirst()
                .orElse("");
    }

    private List<DecodedWord> words(String line, TextPrior.State start, String nextLine) {
        int[] labels = alphabet.encode(line);
        Map<Emissions, ForcedAlignment> alignments = alignments(labels);
        ForcedAlignment first = Objects.requireNonNull(alignments.get(views.get(0)));
        List<String> texts = line.isEmpty() ? List.of() : List.of(line.split(" ", -1));
        double legibility =
                views.stream().mapToDouble(Emissions::legibility).average().orElseThrow();
        List<DecodedWord> words = new ArrayList<>();
        TextPrior.State state = start;
        for (int i = 0, begin = 0; i < texts.size(); i++) {
            int end = begin + alphabet.encode(texts.get(i)).length;
            List<Scored> readings = readings(
                    texts.get(i),
                    spans(alignments, begin, end, labels.length),
                    state,
                    i + 1 < texts.size() ? texts.get(i + 1) : "",
                    nextLine);
            words.add(weigh(readings, first.firstFrame(begin), first.lastFrame(end - 1), legibility));
            state = prior.after(state, words.get(i).text() + " ");
            begin = end + 1;
        }
        return words;
    }

    private static List<Span> spans(Map<Emissions, ForcedAlignment> alignments, int begin, int end, int length) {
        return alignments.entrySet().stream()
                .map(view -> new Span(
                        view.getKey(),
                        begin == 0 ? 0 : view.getValue().lastFrame(begin - 1) + 1,
                        end == length ? view.getKey().frames() : view.getValue().firstFrame(end)))
                .toList();
    }

    private List<Scored> readings(
            String word, List<Span> spans, TextPrior.State state, String nextWord, String nextLine) {
        Stream<String> proposed =
                spans.stream().flatMap(span -> search(span, WORD_BEAM, BeamSearch.Goal.N_BEST, state));
        return ranked(
                Stream.concat(Stream.of(word), proposed),
                spans,
                text -> nextWord.isEmpty()
                        ? prior.scoreOfWords(state, text) + prior.scoreOfLineBreak(text, nextLine)
                        : prior.scoreOfWords(state, text + " " + nextWord));
    }

    private DecodedWord weigh(List<Scored> readings, int firstFrame, int lastFrame, double legibility) {
        String text = readings.stream()
                .map(Scored::text)
                .filter(one -> !one.isEmpty() && !one.contains(" "))
                .findFirst()
                .orElseThrow();
        WordNBest nBest = new WordNBest(text);
        double optical = 0;
        for (Scored reading : readings) {
            optical += nBest.add(reading.text(), readings.get(0).score() - reading.score())
                    ? Math.exp(reading.optical())
                    : 0;
        }
        return nBest.word(firstFrame, lastFrame, nBest.evidence(prior, legibility, optical), regression);
    }

    private Stream<String> search(Span span, int width, BeamSearch.Goal goal, TextPrior.State start) {
        return new BeamSearch(span.view(), prior, width, goal)
                .search(span.from(), span.to(), start).stream()
                        .map(found -> alphabet.decode(found.labels()).strip());
    }

    /** The distinct texts, the best first. */
    private List<Scored> ranked(Stream<String> proposed, List<Span> spans, ToDoubleFunction<String> priorScore) {
        List<String> texts = proposed.distinct().toList();
        List<int[]> labels = texts.stream().map(alphabet::encode).toList();
        double[] optical = new double[texts.size()];
        for (Span span : spans) {
            double[] own = labels.stream()
                    .mapToDouble(text -> CtcLoss.logProbability(span.view(), span.from(), span.to(), text))
                    .toArray();
            double floor = Arrays.stream(own).max().orElseThrow() - MAX_VETO;
            Arrays.setAll(optical, i -> optical[i] + Math.max(floor, own[i]) / spans.size());
        }
        return IntStream.range(0, texts.size())
                .mapToObj(
                        i -> new Scored(texts.get(i), optical[i], optical[i] + priorScore.applyAsDouble(texts.get(i))))
                .sorted(Comparator.comparingDouble(Scored::score).reversed())
                .toList();
    }
}
