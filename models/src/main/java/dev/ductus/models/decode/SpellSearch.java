package dev.ductus.models.decode;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Beam search over a {@link Speller}, whose texts take each step as one batch.
 *
 * <p>Nothing but its training makes such a decoder read all of a strip once. So a text pays for looking back, for
 * spelling on without moving, and for writing that it passes over or stops short of. Where the encoder has a CTC
 * head, its opinion of the text counts too.
 */
final class SpellSearch {
    private static final int WIDTH = 8;
    /** Texts this far below the best, in nats, never recover. */
    private static final double DEPTH = 9;

    private static final float CANDIDATE_FLOOR = -8;
    /** Less than CTC gives the prior, since the decoder has learnt some language itself. At 1, CER is half a point worse. */
    private static final double PRIOR_WEIGHT = 0.7;

    /** Without it, the prior gains by cutting hard words short, and CER is up to 2 points worse. */
    private static final double CTC_WEIGHT = 0.5;
    /** A character takes about one and a half places, and the attention wanders by as much. */
    private static final double FREE_RETREAT = 2;

    private static final int FREE_SKIP = 4;
    private static final int FREE_STALL = 3;
    /** In nats, for each place or character beyond what is free. */
    private static final double GUARD_COST = 1.5;

    private static final int END = 0;

    private final Speller speller;
    private final TextPrior prior;

    /** A character, where the attention was for it, and its log probability under the network. */
    record Mark(int label, double place, double optical) {}

    record Hypothesis(List<Mark> marks, double score) {}

    /** How far the attention has come, and how many characters were spelt since it last gained a place. */
    private record Progress(double furthest, int stalled) {
        Progress after(double place) {
            return new Progress(Math.max(furthest, place), (int) place > (int) furthest ? 0 : stalled + 1);
        }
    }

    /** A text so far; {@code row} is that of its parent in the step that gave its last mark. */
    private record Prefix(
            @Nullable Prefix parent,
            Mark mark,
            int row,
            Progress progress,
            TextPrior.State language,
            @Nullable CtcPrefix ctc,
            double score) {
        List<Mark> marks() {
            Deque<Mark> marks = new ArrayDeque<>();
            for (Prefix prefix = this; prefix.parent != null; prefix = prefix.parent) {
                marks.push(prefix.mark);
            }
            return List.copyOf(marks);
        }
    }

    SpellSearch(Speller speller, TextPrior prior) {
        this.speller = speller;
        this.prior = prior;
    }

    /** One or more texts, the best first. */
    List<Hypothesis> search(TextPrior.State start) {
        CtcPrefix ctc = speller.emissions() == null ? null : CtcPrefix.start(speller.emissions());
        List<Prefix> beam = List.of(new Prefix(null, new Mark(END, 0, 0), 0, new Progress(0, 0), start, ctc, 0));
        List<Hypothesis> finished = new ArrayList<>();
        Speller.Step step = speller.start();
        // Even cramped writing has fewer characters than frames.
        for (int left = speller.places() * speller.framesPerPlace(); left >= 0 && !beam.isEmpty(); left--) {
            step = advance(beam, step);
            List<Prefix> next = new ArrayList<>();
            for (int row = 0; row < beam.size(); row++) {
                finished.add(ended(beam.get(row), step, row));
                extend(beam.get(row), step, row, next);
            }
            finished.sort(Comparator.comparingDouble(text -> -text.score()));
            finished.subList(Math.min(finished.size(), 2 * WIDTH), finished.size())
                    .clear();
            next.sort(Comparator.comparingDouble(text -> -text.score()));
            double floor = Math.max(
                            finished.get(0).score(),
                            next.isEmpty()
                                    ? Double.NEGATIVE_INFINITY
                                    : next.get(0).score())
                    - DEPTH;
            beam = next.stream()
                    .limit(WIDTH)
                    .filter(text -> text.score() > floor)
                    .toList();
        }
        return finished;
    }

    private Speller.Step advance(List<Prefix> beam, Speller.Step last) {
        float[] previous = new float[beam.size()];
        for (int i = 0; i < previous.length; i++) {
            previous[i] = beam.get(i).mark.label();
        }
        Speller.Step step = speller.graph()
                .next(
                        previous,
                        speller.select(last, beam.stream().mapToInt(Prefix::row).toArray()));
        if (step.scores().length != beam.size() * speller.alphabet().labelCount()) {
            throw new IllegalArgumentException("the network's output does not fit the package's alphabet");
        }
        return step;
    }

    private Hypothesis ended(Prefix text, Speller.Step step, int row) {
        return new Hypothesis(
                text.marks(),
                text.score
                        + mixed(
                                step.scores()[row * speller.alphabet().labelCount() + END],
                                text.ctc,
                                CtcPrefix::logProbabilityAsWhole)
                        + PRIOR_WEIGHT * (prior.endOfWord(text.language).score() - text.language.score())
                        - GUARD_COST * skipped(text.progress, speller.places()));
    }

    private void extend(Prefix text, Speller.Step step, int row, List<Prefix> next) {
        Alphabet alphabet = speller.alphabet();
        double place = speller.focus(step, row);
        Progress progress = text.progress.after(place);
        double faults = Math.max(0, text.progress.furthest() - place - FREE_RETREAT)
                + Math.max(0, progress.stalled() - FREE_STALL)
                + skipped(text.progress, place);
        boolean betweenWords = text.parent == null || alphabet.isSpace(text.mark.label());
        for (int label = 1; label < alphabet.labelCount(); label++) {
            float optical = step.scores()[row * alphabet.labelCount() + label];
            if (optical > CANDIDATE_FLOOR && !(betweenWords && alphabet.isSpace(label))) {
                TextPrior.State language = prior.after(text.language, alphabet.codePoint(label));
                CtcPrefix ctc = text.ctc == null ? null : text.ctc.after(label);
                double gain = mixed(
                                optical,
                                text.ctc,
                                before -> Objects.requireNonNull(ctc).logProbability())
                        + PRIOR_WEIGHT * (language.score() - text.language.score())
                        - GUARD_COST * faults;
                next.add(new Prefix(
                        text, new Mark(label, place, optical), row, progress, language, ctc, text.score + gain));
            }
        }
    }

    /** The decoder's score of a step, together with what CTC's loses by it. */
    private static double mixed(double spelt, @Nullable CtcPrefix before, ToDoubleFunction<CtcPrefix> after) {
        return before == null
                ? spelt
                : (1 - CTC_WEIGHT) * spelt + CTC_WEIGHT * (after.applyAsDouble(before) - before.logProbability());
    }

    private int skipped(Progress progress, double place) {
        return Math.max(0, speller.inkBetween(progress.furthest(), place) - FREE_SKIP);
    }
}
