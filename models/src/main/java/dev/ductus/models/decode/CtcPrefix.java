package dev.ductus.models.decode;

import java.util.Arrays;

/**
 * The CTC probability that a strip's text begins with some labels, as in Watanabe et al., "Hybrid CTC/Attention
 * Architecture for End-to-End Speech Recognition". Unlike an attention, CTC must account for every frame once.
 *
 * <p>A prefix keeps only the band of frames in which it may end, so a step takes the same time however long the strip is.
 * The prefixes of one strip must be used by one thread.
 */
public final class CtcPrefix {
    /** Probabilities are not logarithms, and must stay above 0. */
    private static final double MIN_PROBABILITY = 1e-300;

    private final Frames frames;
    private final int last;
    private final double logProbability;

    /** The least number of frames in the band. */
    private final int from;

    /**
     * For each number of frames in the band, the probability that they spell exactly these labels, and that they also
     * end on a blank. Both are relative to the prefix's own probability, so that those of a long line do not underflow.
     */
    private final double[] spelt;

    private final double[] onBlank;

    /** What the prefixes of a strip share. */
    private static final class Frames {
        final int count;
        final double negligible;

        /** By label and frame. */
        final double[][] probabilities;

        /** Room for the band of the prefix that is being made. */
        final double[] spelt;

        final double[] onBlank;

        Frames(Emissions emissions, double negligible) {
            this.negligible = negligible;
            count = emissions.frames();
            probabilities = new double[emissions.alphabet().labelCount()][count];
            for (int frame = 0; frame < count; frame++) {
                for (int label = 0; label < probabilities.length; label++) {
                    probabilities[label][frame] = Math.exp(emissions.at(frame, label));
                }
            }
            spelt = new double[count + 1];
            onBlank = new double[count + 1];
        }
    }

    /** Takes its band from the shared room, from {@code from} up to {@code to}. */
    private CtcPrefix(Frames frames, int last, double logProbability, int from, int to) {
        this.frames = frames;
        this.last = last;
        this.logProbability = logProbability;
        this.from = from;
        spelt = Arrays.copyOfRange(frames.spelt, from, to);
        onBlank = Arrays.copyOfRange(frames.onBlank, from, to);
    }

    /** The empty prefix. A band ends where a prefix has less than the {@code negligible} share of its probability. */
    public static CtcPrefix start(Emissions emissions, double negligible) {
        Frames frames = new Frames(emissions, negligible);
        int to = 0;
        for (double blanks = 1; to <= frames.count && blanks >= negligible; to++) {
            frames.spelt[to] = blanks;
            frames.onBlank[to] = blanks;
            blanks *= to < frames.count ? frames.probabilities[Alphabet.BLANK][to] : 0;
        }
        return new CtcPrefix(frames, Alphabet.BLANK, 0, 0, to);
    }

    /** The log probability that the text begins with these labels. */
    public double logProbability() {
        return logProbability;
    }

    /** The log probability that the text consists of exactly these labels. */
    public double logProbabilityAsWhole() {
        boolean reachesEnd = spelt.length > 0 && from + spelt.length > frames.count;
        return logProbability + Math.log(Math.max(MIN_PROBABILITY, reachesEnd ? spelt[spelt.length - 1] : 0));
    }

    /** The probability that a label comes next, given these. */
    public double probabilityOf(int label) {
        double[] before = label == last ? onBlank : spelt;
        double[] own = frames.probabilities[label];
        double total = MIN_PROBABILITY;
        for (int i = 0, end = Math.min(before.length, frames.count - from); i < end; i++) {
            total += before[i] * own[from + i];
        }
        return total;
    }

    /** The least number of frames that most likely spell these labels. */
    public int likeliestEnd() {
        int best = 0;
        for (int i = 1; i < spelt.length; i++) {
            best = spelt[i] - onBlank[i] > spelt[best] - onBlank[best] ? i : best;
        }
        return from + best;
    }

    public CtcPrefix after(int label) {
        double total = probabilityOf(label);
        double scale = 1 / total;
        double[] before = label == last ? onBlank : spelt;
        double[] own = frames.probabilities[label];
        double[] blank = frames.probabilities[Alphabet.BLANK];
        double onLabel = 0;
        double either = 0;
        int first = frames.count + 1;
        int to = first;
        for (int frame = from; frame < frames.count; frame++) {
            boolean inBand = frame - from < before.length;
            if (!inBand && either < frames.negligible) {
                break;
            }
            onLabel = (onLabel + (inBand ? before[frame - from] * scale : 0)) * own[frame];
            frames.onBlank[frame + 1] = either * blank[frame];
            either = onLabel + frames.onBlank[frame + 1];
            frames.spelt[frame + 1] = either;
            if (either >= frames.negligible) {
                first = Math.min(first, frame + 1);
                to = frame + 2;
            }
        }
        return new CtcPrefix(frames, label, logProbability + Math.log(total), first, to);
    }
}
