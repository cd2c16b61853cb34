package dev.ductus.models.decode;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * An attention decoder with one encoded strip. It attends to places, each a few frames wide. Label 0 begins and ends a
 * text.
 *
 * @param inked the places that hold writing
 * @param emissions from a CTC head on the encoder, if the model has one
 */
public record Speller(
        Alphabet alphabet,
        int stateSize,
        int places,
        int framesPerPlace,
        BitSet inked,
        @Nullable Emissions emissions,
        Graph graph) {
    /**
     * A step of several texts at once.
     *
     * @param scores the log probability of each next label, [texts, labels]
     * @param state [texts, stateSize]
     * @param attention [texts, places]
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Step(float[] scores, float[] state, float[] attention) {}

    /** Takes the next step, given the label that each text chose at the last. */
    public interface Graph {
        Step next(float[] previous, Step before);
    }

    /** The step before the first: an empty state, and attention on the first place. */
    public Step start() {
        float[] attention = new float[places];
        attention[0] = 1;
        return new Step(new float[0], new float[stateSize], attention);
    }

    /** The state and attention of some of a step's texts, each as often as it is named. */
    Step select(Step step, int[] texts) {
        Step chosen = new Step(new float[0], new float[texts.length * stateSize], new float[texts.length * places]);
        for (int i = 0; i < texts.length; i++) {
            System.arraycopy(step.state, texts[i] * stateSize, chosen.state, i * stateSize, stateSize);
            System.arraycopy(step.attention, texts[i] * places, chosen.attention, i * places, places);
        }
        return chosen;
    }

    /** Where one text's attention is centred, in places from the strip's start. */
    double focus(Step step, int text) {
        int row = text * places;
        int peak = 0;
        for (int place = 1; place < places; place++) {
            peak = step.attention[row + place] > step.attention[row + peak] ? place : peak;
        }
        double weight = 0;
        double moment = 0;
        for (int place = Math.max(0, peak - 2); place < Math.min(places, peak + 3); place++) {
            weight += step.attention[row + place];
            moment += step.attention[row + place] * (place + 0.5);
        }
        return moment / weight;
    }

    /** How many places hold writing from one position up to another. */
    int inkBetween(double from, double to) {
        return to <= from ? 0 : inked.get((int) from, (int) to).cardinality();
    }
}
