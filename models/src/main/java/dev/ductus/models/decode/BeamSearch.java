package dev.ductus.models.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** CTC prefix beam search over a range of frames, guided by a {@link TextPrior}. An instance runs one search. */
final class BeamSearch {
    /** Hypotheses this far below the best, in nats, are dropped. 11 gains no CER, and 8 loses other readings. */
    private static final double BEAM_DEPTH = 9;

    private static final double CERTAIN_BLANK = Math.log(0.9995);

    private final Emissions emissions;
    private final TextPrior prior;
    private final int width;
    private final Goal goal;
    private final Prefix[] beam;
    private int size;
    private Prefix[] next = new Prefix[64];
    private int extended;

    enum Goal {
        /**
         * Of texts that end alike, which the language model will score alike from here on, only the best stays in the
         * beam.
         */
        BEST_TEXT,
        N_BEST
    }

    /**
     * A finished text.
     *
     * @param optical its log probability under the recogniser alone
     * @param score that plus the prior's score
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or handed out.
    record Hypothesis(int[] labels, double optical, double score) {}

    /**
     * A node in the tree of texts. Probabilities are not logarithms, and are rescaled at each frame so that they do not
     * underflow.
     */
    private static final class Prefix {
        final @Nullable Prefix parent;
        final int label;
        final int length;
        final TextPrior.State state;
        /** The last eight labels, a byte each, which is more than a language model looks back. */
        final long ending;

        @Nullable
        Prefix firstChild;

        @Nullable
        Prefix sibling;

        double endsInBlank;
        double endsInLabel;
        double nextBlank;
        double nextLabel;
        int frame = -1;
        double score;

        Prefix(@Nullable Prefix parent, int label, TextPrior.State state) {
            this.parent = parent;
            this.label = label;
            length = parent == null ? 0 : parent.length + 1;
            this.state = state;
            ending = parent == null ? 0 : (parent.ending << 8) + label;
            score = state.score();
        }

        double nextScore() {
            return Math.log(nextBlank + nextLabel) + state.score();
        }
    }

    BeamSearch(Emissions emissions, TextPrior prior, int width, Goal goal) {
        this.goal = goal;
        this.emissions = emissions;
        this.prior = prior;
        this.width = width;
        beam = new Prefix[width];
    }

    /**
     * The best texts of the frames from {@code from} up to {@code to}, as whole words after {@code start}; best first.
     */
    List<Hypothesis> search(int from, int to, TextPrior.State start) {
        Prefix root = new Prefix(null, Alphabet.BLANK, start);
        root.endsInBlank = 1;
        beam[size++] = root;
        double logScale = 0;
        for (int frame = from; frame < to; frame++) {
            if (emissions.at(frame, Alphabet.BLANK) > CERTAIN_BLANK) {
                for (int i = 0; i < size; i++) {
                    beam[i].endsInBlank += beam[i].endsInLabel;
                    beam[i].endsInLabel = 0;
                }
            } else {
                extend(frame);
                logScale += prune();
            }
        }
        List<Hypothesis> hypotheses = new ArrayList<>();
        for (Prefix prefix : Arrays.copyOf(beam, size)) {
            double optical = logScale + Math.log(prefix.endsInBlank + prefix.endsInLabel);
            hypotheses.add(new Hypothesis(
                    labels(prefix),
                    optical,
                    optical + prior.endOfWord(prefix.state).score() - start.score()));
        }
        hypotheses.sort((one, other) -> Double.compare(other.score(), one.score()));
        return hypotheses;
    }

    private void extend(int frame) {
        double floor = Double.NEGATIVE_INFINITY;
        for (int label : emissions.candidates(frame)) {
            double probability = Math.exp(emissions.at(frame, label));
            double gain = emissions.at(frame, label) + prior.maxGain();
            boolean space = emissions.alphabet().isSpace(label);
            for (int i = 0; i < size; i++) {
                Prefix prefix = beam[i];
                double either = prefix.endsInBlank + prefix.endsInLabel;
                // A space at the start or after another adds nothing to the text.
                if (label == Alphabet.BLANK || (space && (prefix.parent == null || prefix.label == label))) {
                    touch(prefix, frame).nextBlank += either * probability;
                    continue;
                }
                if (label == prefix.label) {
                    touch(prefix, frame).nextLabel += prefix.endsInLabel * probability;
                }
                Prefix child = child(prefix, label, prefix.score + gain > floor);
                if (child != null) {
                    touch(child, frame).nextLabel +=
                            (label == prefix.label ? prefix.endsInBlank : either) * probability;
                }
            }
            if (label == emissions.candidates(frame)[0] && emissions.candidates(frame).length > 1) {
                floor = floor();
            }
        }
    }

    /** The score that a new text needs to enter the beam, known once the likeliest label has extended it. */
    private double floor() {
        double best = Double.NEGATIVE_INFINITY;
        double worst = Double.POSITIVE_INFINITY;
        for (int i = 0; i < extended; i++) {
            double score = next[i].nextScore();
            best = Math.max(best, score);
            worst = Math.min(worst, score);
        }
        return extended < width ? best - BEAM_DEPTH : Math.max(best - BEAM_DEPTH, worst);
    }

    /** Makes the best of the extended prefixes the beam, and returns the logarithm of what they were scaled down by. */
    private double prune() {
        Prefix best = next[0];
        for (int i = 0; i < extended; i++) {
            Prefix prefix = next[i];
            prefix.score = prefix.nextScore();
            best = prefix.score > best.score ? prefix : best;
        }
        size = 0;
        for (int i = 0; i < extended; i++) {
            if (next[i].score >= best.score - BEAM_DEPTH) {
                admit(next[i]);
            }
        }
        extended = 0;
        double scale = best.nextBlank + best.nextLabel;
        double logScale = Math.log(scale);
        for (int i = 0; i < size; i++) {
            beam[i].endsInBlank = beam[i].nextBlank / scale;
            beam[i].endsInLabel = beam[i].nextLabel / scale;
            beam[i].score -= logScale;
        }
        return logScale;
    }

    /** Sorts a prefix into the beam, in place of a worse one that ends alike or, if the beam is full, of the worst. */
    private void admit(Prefix prefix) {
        int place = size == width ? size - 1 : size;
        for (int i = 0; goal == Goal.BEST_TEXT && i < size; i++) {
            if (beam[i].ending == prefix.ending
                    && beam[i].state.words().node() == prefix.state.words().node()) {
                place = i;
                break;
            }
        }
        if (place == size) {
            size++;
        } else if (beam[place].score >= prefix.score) {
            return;
        }
        for (; place > 0 && beam[place - 1].score < prefix.score; place--) {
            beam[place] = beam[place - 1];
        }
        beam[place] = prefix;
    }

    private Prefix touch(Prefix prefix, int frame) {
        if (prefix.frame != frame) {
            prefix.frame = frame;
            prefix.nextBlank = 0;
            prefix.nextLabel = 0;
            if (extended == next.length) {
                next = Arrays.copyOf(next, 2 * extended);
            }
            next[extended++] = prefix;
        }
        return prefix;
    }

    /**
     * The prefix that extends a parent by a label; null if it does not exist yet and is not promising enough to create.
     */
    private @Nullable Prefix child(Prefix parent, int label, boolean promising) {
        for (Prefix child = parent.firstChild; child != null; child = child.sibling) {
            if (child.label == label) {
                return child;
            }
        }
        if (!promising) {
            return null;
        }
        Prefix child = new Prefix(
                parent, label, prior.after(parent.state, emissions.alphabet().codePoint(label)));
        child.sibling = parent.firstChild;
        parent.firstChild = child;
        return child;
    }

    private static int[] labels(Prefix last) {
        int[] labels = new int[last.length];
        for (Prefix prefix = last; prefix.parent != null; prefix = prefix.parent) {
            labels[prefix.length - 1] = prefix.label;
        }
        return labels;
    }
}
