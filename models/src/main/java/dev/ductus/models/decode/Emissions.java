package dev.ductus.models.decode;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A recogniser's output for one strip: for each frame, the log probability of each label. */
public final class Emissions {
    /** Labels less likely than this, about 1 in 1,100, are not worth a search's time. */
    private static final float CANDIDATE_FLOOR = -7;

    private static final int MAX_CANDIDATES = 10;

    private final Alphabet alphabet;
    private final float[] values;
    private final int[][] candidates;
    private final WritingTypeScores writing;
    private final String greedyText;
    private final double legibility;

    /** Wraps {@code values} [frames, labels] without copying them. */
    public Emissions(Alphabet alphabet, float[] values, WritingTypeScores writing) {
        if (values.length % alphabet.labelCount() != 0) {
            throw new IllegalArgumentException("the network's output does not fit the package's alphabet");
        }
        this.alphabet = alphabet;
        this.values = values;
        this.writing = writing;
        candidates = new int[values.length / alphabet.labelCount()][];
        Arrays.setAll(candidates, this::likeliest);
        int[] labels = new int[candidates.length];
        int count = 0;
        int letters = 0;
        double heights = 0;
        for (int frame = 0; frame < candidates.length; frame++) {
            int label = candidates[frame][0];
            if (label != Alphabet.BLANK && (frame == 0 || label != candidates[frame - 1][0])) {
                labels[count++] = label;
                if (Character.isLetterOrDigit(alphabet.codePoint(label))) {
                    letters++;
                    heights += heightOfPeak(frame);
                }
            }
        }
        greedyText = alphabet.decode(Arrays.copyOf(labels, count)).strip();
        legibility = heights / Math.max(1, letters);
    }

    public int frames() {
        return candidates.length;
    }

    public WritingTypeScores writing() {
        return writing;
    }

    public Alphabet alphabet() {
        return alphabet;
    }

    float at(int frame, int label) {
        return values[frame * alphabet.labelCount() + label];
    }

    /** Appends the log probabilities of the frames from {@code from} up to {@code to}. */
    public void copyTo(FloatBuffer target, int from, int to) {
        target.put(values, from * alphabet.labelCount(), (to - from) * alphabet.labelCount());
    }

    /** One or more labels of a frame, the likeliest first. */
    int[] candidates(int frame) {
        return candidates[frame];
    }

    /** The text of the likeliest label in each frame. */
    public String greedyText() {
        return greedyText;
    }

    /** The mean probability of the greedy text's letters and digits; 0 with none. It needs no language model. */
    public double legibility() {
        return legibility;
    }

    /** The mean probability that a frame's likeliest label lacks. Unlike legibility, it counts blanks and marks too. */
    public double doubt() {
        return IntStream.range(0, frames())
                .mapToDouble(frame -> 1 - Math.exp(at(frame, candidates[frame][0])))
                .average()
                .orElse(0);
    }

    private double heightOfPeak(int start) {
        int label = candidates[start][0];
        float best = at(start, label);
        for (int frame = start + 1; frame < frames() && candidates[frame][0] == label; frame++) {
            best = Math.max(best, at(frame, label));
        }
        return Math.exp(best);
    }

    private int[] likeliest(int frame) {
        int[] best = new int[MAX_CANDIDATES + 1];
        int count = 1;
        int labels = alphabet.labelCount();
        float floor = Math.min(CANDIDATE_FLOOR, at(frame, 0));
        for (int label = 1; label < labels; label++) {
            float value = values[frame * labels + label];
            if (value > floor) {
                int place = count;
                for (; place > 0 && at(frame, best[place - 1]) < value; place--) {
                    best[place] = best[place - 1];
                }
                best[place] = label;
                count = Math.min(MAX_CANDIDATES, count + 1);
                floor = Math.min(CANDIDATE_FLOOR, at(frame, best[0]));
            }
        }
        return Arrays.copyOf(best, count);
    }

    public Emissions withWriting(WritingTypeScores other) {
        return new Emissions(alphabet, values, other);
    }

    /** These emissions with some characters made likelier than the others by a factor. Blanks and spaces keep their probability. */
    public Emissions favouring(IntPredicate characters, double odds) {
        int[] inked = IntStream.range(1, alphabet.labelCount())
                .filter(label -> !alphabet.isSpace(label))
                .toArray();
        float[] favoured = values.clone();
        for (int row = 0; row < values.length; row += alphabet.labelCount()) {
            double before = 0;
            double after = 0;
            for (int label : inked) {
                favoured[row + label] += characters.test(alphabet.codePoint(label)) ? (float) Math.log(odds) : 0;
                before += Math.exp(values[row + label]);
                after += Math.exp(favoured[row + label]);
            }
            for (int label : inked) {
                favoured[row + label] += after == 0 ? 0 : (float) Math.log(before / after);
            }
        }
        return new Emissions(alphabet, favoured, writing);
    }
}
