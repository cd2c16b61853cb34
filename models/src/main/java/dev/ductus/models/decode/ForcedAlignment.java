package dev.ductus.models.decode;

import java.util.Arrays;
import java.util.Optional;

/** The likeliest CTC path that spells a given text (Viterbi), which says where each of its characters lies. */
public final class ForcedAlignment {
    private final int[] first;
    private final int[] last;
    private final double logProbability;

    private ForcedAlignment(int[] first, int[] last, double logProbability) {
        this.first = first;
        this.last = last;
        this.logProbability = logProbability;
    }

    /** Aligns a text. The result is empty if there are too few frames for it. */
    public static Optional<ForcedAlignment> of(Emissions emissions, int[] labels) {
        // Even states are the blanks around the labels, which are the odd states.
        int states = 2 * labels.length + 1;
        byte[][] steps = new byte[emissions.frames()][states];
        float[] scores = new float[states];
        Arrays.fill(scores, Float.NEGATIVE_INFINITY);
        scores[0] = 0;
        for (int frame = 0; frame < steps.length; frame++) {
            for (int state = Math.min(states - 1, 2 * frame + 1); state >= 0; state--) {
                int step = state > 0 && scores[state - 1] > scores[state] ? 1 : 0;
                if (state % 2 == 1
                        && state > 1
                        && labels[state / 2] != labels[state / 2 - 1]
                        && scores[state - 2] > scores[state - step]) {
                    step = 2;
                }
                steps[frame][state] = (byte) step;
                scores[state] =
                        scores[state - step] + emissions.at(frame, state % 2 == 1 ? labels[state / 2] : Alphabet.BLANK);
            }
        }
        int state = states > 1 && scores[states - 2] > scores[states - 1] ? states - 2 : states - 1;
        float score = scores[state];
        if (score == Float.NEGATIVE_INFINITY) {
            return Optional.empty();
        }
        int[] first = new int[labels.length];
        int[] last = new int[labels.length];
        for (int frame = steps.length - 1; frame >= 0; frame--) {
            if (state % 2 == 1) {
                first[state / 2] = frame;
                last[state / 2] = Math.max(last[state / 2], frame);
            }
            state -= steps[frame][state];
        }
        return Optional.of(new ForcedAlignment(first, last, score));
    }

    /** The first frame of the label at an index of the text. */
    public int firstFrame(int index) {
        return first[index];
    }

    /** The last frame of the label at an index of the text, inclusive. */
    public int lastFrame(int index) {
        return last[index];
    }

    public double logProbability() {
        return logProbability;
    }
}
