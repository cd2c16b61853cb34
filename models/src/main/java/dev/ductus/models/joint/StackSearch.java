package dev.ductus.models.joint;

import dev.ductus.models.decode.CtcPrefix;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.TextPrior;
import dev.ductus.models.pretrained.Context;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best text of some frames, a token at a time. The ink says which tokens can come next, and the language models
 * rank them, so nothing is written that the ink rules out.
 *
 * <p>This is stack decoding: a hypothesis competes with those that have read as far. A beam by token count favours short
 * tokens, and reads worse than the character model alone. The search pauses whenever it needs the pretrained model, so
 * that many searches can share its steps.
 */
final class StackSearch {
    /** A band of 1e-12 leaves a view 28 nats by which to doubt a token. */
    private static final double NEGLIGIBLE = 1e-12;

    /** Hypotheses compete if they end within so many frames, about a character. By length in characters, a tenth more are run. */
    private static final int FRAMES_A_STACK = 3;
    /** A step takes stacks until it has this many hypotheses, which halves the steps. */
    private static final int MIN_HYPOTHESES_A_STEP = 4;
    /** The nats by which the other views may lift a candidate. */
    private static final double VIEWS_SLACK = 1.5;
    /** The nats that the pretrained model is taken to cost at least. That saves over a quarter of its work. */
    private static final double LEAST_TOKEN_COST = 3;

    private final Vocabulary vocabulary;
    private final TextScore scoring;
    private final Limits limits;

    /** The hypotheses that wait, by how far they have read. */
    private final TreeMap<Integer, List<Hypothesis>> stacks = new TreeMap<>();

    private List<Open> beam;
    private @Nullable Hypothesis best;
    private double bestScore = Double.NEGATIVE_INFINITY;

    /**
     * How much a search tries.
     *
     * @param width the hypotheses of a stack that go on
     * @param window a hypothesis goes on only within this many nats of the best that has read as far or further
     * @param depth a token is tried only if the first view doubts it by at most this many nats
     * @param history of hypotheses whose last so many characters agree, only the best goes on
     */
    record Limits(int width, double window, double depth, int history) {
        /** A width of 8 and a window of 11 gain under a point of recall, in over twice the time. */
        static final Limits USUAL = new Limits(4, 8, 14, 10);
    }

    /**
     * A text so far.
     *
     * @param last its last entry; null if it is empty
     * @param prefixes one for each view
     * @param pretrained the pretrained model's part of the score
     */
    private record Hypothesis(
            String text,
            Vocabulary.@Nullable Entry last,
            List<CtcPrefix> prefixes,
            Context context,
            TextPrior.State prior,
            double pretrained,
            double score) {}

    /** An entry that may follow a hypothesis, with the score of both by the first view and the character model. */
    private record Candidate(Vocabulary.Match match, TextPrior.State prior, double score) {}

    /** A hypothesis that goes on, and its candidates, the best first. */
    private record Open(Hypothesis hypothesis, List<Candidate> candidates) {}

    /** {@code context} and {@code before} are both the text that the frames continue. */
    StackSearch(
            List<Emissions> views,
            Context context,
            String before,
            Vocabulary vocabulary,
            TextScore scoring,
            Limits limits) {
        this.vocabulary = vocabulary;
        this.scoring = scoring;
        this.limits = limits;
        TextPrior.State start = scoring.prior().start(before);
        List<CtcPrefix> empty =
                views.stream().map(view -> CtcPrefix.start(view, NEGLIGIBLE)).toList();
        beam = List.of(open(new Hypothesis("", null, empty, context, start, 0, start.score()), limits.depth()));
    }

    /** The contexts that {@link #advance} needs to be evaluated; none once the search has ended. */
    List<Context> waitingFor() {
        return beam.stream().map(open -> open.hypothesis().context()).toList();
    }

    /** The best text of all the frames; empty if no text fits them. */
    Optional<String> text() {
        return Optional.ofNullable(best).map(Hypothesis::text);
    }

    void advance() {
        beam.forEach(this::extend);
        beam = new ArrayList<>();
        while (beam.size() < MIN_HYPOTHESES_A_STEP && !stacks.isEmpty()) {
            double floor = floor();
            List<Hypothesis> stack = stacks.pollFirstEntry().getValue();
            Set<String> endings = new HashSet<>();
            stack.stream()
                    .filter(hypothesis -> hypothesis.score() >= floor)
                    .sorted(Comparator.comparingDouble(Hypothesis::score).reversed())
                    .filter(hypothesis -> endings.add(ending(hypothesis.text())))
                    .limit(limits.width())
                    .map(hypothesis -> open(hypothesis, limits.depth() - limits.window() + hypothesis.score() - floor))
                    .filter(open -> isPromising(open, floor))
                    .forEach(beam::add);
        }
    }

    private Open open(Hypothesis from, double depth) {
        List<Candidate> candidates = new ArrayList<>();
        CtcPrefix first = from.prefixes().get(0);
        for (Vocabulary.Match match : vocabulary.after(first, depth)) {
            TextPrior.State prior =
                    scoring.prior().after(from.prior(), match.entry().text());
            double gain = match.prefix().logProbability()
                    - first.logProbability()
                    + prior.score()
                    - from.prior().score();
            candidates.add(new Candidate(match, prior, from.score() + gain));
        }
        candidates.sort(Comparator.comparingDouble(Candidate::score).reversed());
        return new Open(from, candidates);
    }

    /** Whether any candidate could stay in the window, so that the pretrained model is worth asking. */
    private boolean isPromising(Open open, double floor) {
        return open.candidates().stream()
                .takeWhile(candidate -> candidate.score() - LEAST_TOKEN_COST >= floor)
                .anyMatch(candidate -> mayFollow(open.hypothesis(), candidate));
    }

    private boolean mayFollow(Hypothesis from, Candidate candidate) {
        return from.last() == null
                || vocabulary.isPair(from.last(), candidate.match().entry());
    }

    private double floor() {
        double top = bestScore;
        for (List<Hypothesis> stack : stacks.values()) {
            for (Hypothesis hypothesis : stack) {
                top = Math.max(top, hypothesis.score());
            }
        }
        return top - limits.window();
    }

    private String ending(String text) {
        return text.substring(Math.max(0, text.length() - limits.history()));
    }

    private void extend(Open open) {
        Hypothesis from = open.hypothesis();
        double reach = limits.window() + VIEWS_SLACK;
        double top = Double.NEGATIVE_INFINITY;
        for (Candidate candidate : open.candidates()) {
            if (candidate.score() < top - reach) {
                break;
            }
            double pretrained = scoring.of(from.context(), candidate.match().entry());
            if (candidate.score() + pretrained >= top - reach && mayFollow(from, candidate)) {
                top = Math.max(top, candidate.score() + pretrained);
                push(from, candidate, from.pretrained() + pretrained);
            }
        }
    }

    private void push(Hypothesis from, Candidate candidate, double pretrained) {
        Vocabulary.Entry entry = candidate.match().entry();
        List<CtcPrefix> prefixes = new ArrayList<>(List.of(candidate.match().prefix()));
        for (CtcPrefix prefix : from.prefixes().subList(1, from.prefixes().size())) {
            for (int label : entry.labels()) {
                prefix = prefix.after(label);
            }
            prefixes.add(prefix);
        }
        double optical = 0;
        double whole = 0;
        for (CtcPrefix prefix : prefixes) {
            optical += prefix.logProbability() / prefixes.size();
            whole += prefix.logProbabilityAsWhole() / prefixes.size();
        }
        Hypothesis longer = new Hypothesis(
                from.text() + entry.text(),
                entry,
                prefixes,
                from.context().after(entry.tokens()),
                candidate.prior(),
                pretrained,
                optical + candidate.prior().score() + pretrained);
        double ended = whole + scoring.prior().endOfWord(longer.prior()).score() + longer.pretrained();
        if (ended > bestScore && !longer.text().endsWith(" ") && whole > optical + Math.log(NEGLIGIBLE)) {
            best = longer;
            bestScore = ended;
        }
        stacks.computeIfAbsent(prefixes.get(0).likeliestEnd() / FRAMES_A_STACK, empty -> new ArrayList<>())
                .add(longer);
    }
}
