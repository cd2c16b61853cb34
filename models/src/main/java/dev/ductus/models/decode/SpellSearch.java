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
 * Beam search over a {@link Speller}, in which all texts of the beam take each step as one batch.
 *
 * <p>Nothing forces an attention decoder to read each part of a strip once. So a text is penalised where the attention
 * moves back, where it stands still while characters are emitted, and where it skips ink or stops early. Where the
 * encoder has a CTC
 * head, that head's score of the text is added.
 */
final class SpellSearch {
    private static final int WIDTH = 8;
    /** Texts this far below the best, in nats, never recover. */
    private static final double DEPTH = 9;

    private static final float CANDIDATE_FLOOR = -8;
    /**
     * The prior weighs less than in CTC decoding, since this decoder has learnt some language itself. At 1, CER is half
     * a point worse.
     */
    private static final double PRIOR_WEIGHT = 0.7;

    /** Without the CTC score, the prior favours cutting hard words short, and CER is up to 2 points worse. */
    private static final double CTC_WEIGHT = 0.5;
    /** The places that the attention may move back without penalty. A character takes about one and a half. */
    private static final double FREE_RETREAT = 2;

    private static final int FREE_SKIP = 4;
    private static final int FREE_STALL = 3;
    /** The penalty in nats for each place or character beyond those allowances. */
    private static final double GUARD_COST = 1.5;

    private static final int END = 0;

    private final Speller speller;
    private final TextPrior prior;

    /** A character, where the attention was for it, and its log probability under the network. */
    record SpeltCharacter(int label, double place, double optical) {}

    record Hypothesis(List<SpeltCharacter> characters, double score) {}

    /** How far the attention has come, and how many characters were spelt since it last gained a place. */
    private record Progress(double furthest, int stalled) {
        Progress after(double place) {
            return new Progress(Math.max(furthest, place), (int) place > (int) furthest ? 0 : stalled + 1);
        }
    }

    /** A text so far; {@code row} is that of its parent in the step that gave its last mark. */
    private record Prefix(
            @Nullable Prefix parent,
            SpeltCharacter character,
            int row,
            Progress progress,
            TextPrior.State language,
            @Nullable CtcPrefix ctc,
            double score) {
        List<SpeltCharacter> characters() {
            Deque<SpeltCharacter> characters = new ArrayDeque<>();
            for (Prefix prefix = this; prefix.parent != null; prefix = prefix.parent) {
                characters.push(prefix.character);
            }
            return List.copyOf(characters);
        }
    }

    SpellSearch(Speller speller, TextPrior prior) {
        this.speller = speller;
        this.prior = prior;
    }

    /** One or more texts, the best first. */
    List<Hypothesis> search(TextPrior.State start) {
        CtcPrefix ctc = speller.emissions() == null ? null : CtcPrefix.start(speller.emissions(), 0);
        List<Prefix> beam =
                List.of(new Prefix(null, new SpeltCharacter(END, 0, 0), 0, new Progress(0, 0), start, ctc, 0));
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
            previous[i] = beam.get(i).character.label();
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
                text.characters(),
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
        boolean betweenWords = text.parent == null || alphabet.isSpace(text.character.label());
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
                        text,
                        new SpeltCharacter(label, place, optical),
                        row,
                        progress,
                        language,
                        ctc,
                        text.score + gain));
            }
        }
    }

    /** Mixes the decoder's score of a step with the change in the CTC prefix score. */
    private static double mixed(double spelt, @Nullable CtcPrefix before, ToDoubleFunction<CtcPrefix> after) {
        return before == null
                ? spelt
                : (1 - CTC_WEIGHT) * spelt + CTC_WEIGHT * (after.applyAsDouble(before) - before.logProbability());
    }

    private int skipped(Progress progress, double place) {
        return Math.max(0, speller.inkBetween(progress.furthest(), place) - FREE_SKIP);
    }
}
