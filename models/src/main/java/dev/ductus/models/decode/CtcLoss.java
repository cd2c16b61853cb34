package dev.ductus.models.decode;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The probability of a text under CTC, summed over all its alignments, and its gradient (Graves et al., 2006). */
public final class CtcLoss {
    private CtcLoss() {}

    /** The log probability of the labels in the frames from {@code from} up to {@code to}; minus infinity if they do not fit. */
    static double logProbability(Emissions emissions, int from, int to, int[] labels) {
        double[] states = start(labels);
        double logScale = 0;
        for (int frame = from; frame < to; frame++) {
            logScale += advance(states, emissions, frame, labels);
        }
        return logScale + Math.log(end(states));
    }

    /**
     * Computes the loss of a text, which is minus its log probability.
     *
     * @param gradient [frames, labels]; receives the loss's gradient by the logits, or zeros if the loss is infinite
     */
    public static double of(Emissions emissions, int[] labels, float[] gradient) {
        int frames = emissions.frames();
        int labelCount = emissions.alphabet().labelCount();
        double[][] forward = new double[frames][];
        double[] states = start(labels);
        double loss = 0;
        for (int frame = 0; frame < frames; frame++) {
            loss -= advance(states, emissions, frame, labels);
            forward[frame] = states.clone();
        }
        loss -= Math.log(end(states));
        Arrays.fill(gradient, 0);
        if (!Double.isFinite(loss)) {
            return Double.POSITIVE_INFINITY;
        }
        // The backward pass is the forward pass of the reversed text over the reversed frames.
        int[] reversed = IntStream.range(0, labels.length)
                .map(i -> labels[labels.length - 1 - i])
                .toArray();
        double[] backward = start(reversed);
        double[] occupied = new double[backward.length];
        for (int frame = frames - 1; frame >= 0; frame--) {
            advance(backward, emissions, frame, reversed);
            double total = 0;
            for (int state = 0; state < occupied.length; state++) {
                // Both passes hold this frame's probability, so it is taken out once.
                double both = forward[frame][state] * backward[occupied.length - 1 - state];
                occupied[state] = both == 0 ? 0 : both / Math.exp(emissions.at(frame, label(labels, state)));
                total += occupied[state];
            }
            if (total == 0) {
                // The two passes have drifted further apart than a double can hold.
                Arrays.fill(gradient, 0);
                return Double.POSITIVE_INFINITY;
            }
            for (int label = 0; label < labelCount; label++) {
                gradient[frame * labelCount + label] = (float) Math.exp(emissions.at(frame, label));
            }
            for (int state = 0; state < occupied.length; state++) {
                gradient[frame * labelCount + label(labels, state)] -= (float) (occupied[state] / total);
            }
        }
        return loss;
    }

    /** The states are a blank, the first label, a blank and so on. Before the first frame, the first holds all. */
    private static double[] start(int[] labels) {
        double[] states = new double[2 * labels.length + 1];
        states[0] = 1;
        return states;
    }

    private static double end(double[] states) {
        return states[states.length - 1] + (states.length > 1 ? states[states.length - 2] : 0);
    }

    /** Takes in a frame, scales the states to a sum of 1, and returns the logarithm of the sum that they had. */
    private static double advance(double[] states, Emissions emissions, int frame, int[] labels) {
        double blank = Math.exp(emissions.at(frame, Alphabet.BLANK));
        double total = 0;
        for (int state = states.length - 1; state >= 0; state--) {
            boolean isLabel = state % 2 == 1;
            double arriving = states[state]
                    + (state > 0 ? states[state - 1] : 0)
                    + (isLabel && state > 1 && labels[state / 2] != labels[state / 2 - 1] ? states[state - 2] : 0);
            states[state] =
                    arriving == 0 ? 0 : arriving * (isLabel ? Math.exp(emissions.at(frame, labels[state / 2])) : blank);
            total += states[state];
        }
        for (int state = 0; state < states.length && total > 0; state++) {
            states[state] /= total;
        }
        return Math.log(total);
    }

    private static int label(int[] labels, int state) {
        return state % 2 == 1 ? labels[state / 2] : Alphabet.BLANK;
    }
}
