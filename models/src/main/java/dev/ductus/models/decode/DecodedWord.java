package dev.ductus.models.decode;

import dev.ductus.document.Reading;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A word and where it lies in its strip.
 *
 * @param firstFrame the frame of its first character
 * @param lastFrame the last frame of its last character
 * @param centres the middle of each character, in frames, where an attention shows them; otherwise empty
 * @param evidence what the confidence was computed from; null where it comes from no regression
 */
public record DecodedWord(
        String text,
        int firstFrame,
        int lastFrame,
        double confidence,
        List<Reading> alternatives,
        List<Double> centres,
        Confidence.@Nullable Evidence evidence) {

    /**
     * The word in a longer strip, in which its own strip begins at {@code start}. Its ends are clamped to the given
     * frames.
     */
    public DecodedWord moved(double start, int leastFrame, int mostFrame) {
        IntUnaryOperator move = frame -> (int) Math.max(leastFrame, Math.min(mostFrame, Math.round(frame + start)));
        return new DecodedWord(
                text,
                move.applyAsInt(firstFrame),
                move.applyAsInt(lastFrame),
                confidence,
                alternatives,
                centres.stream().map(centre -> centre + start).toList(),
                evidence);
    }

    public DecodedWord withAlternatives(List<Reading> others) {
        return new DecodedWord(text, firstFrame, lastFrame, confidence, List.copyOf(others), centres, evidence);
    }

    /** The word in the same place, with another text, confidence and alternatives. */
    public DecodedWord withText(String newText, double newConfidence, List<Reading> newAlternatives) {
        boolean asLong = newText.codePointCount(0, newText.length()) == centres.size();
        return new DecodedWord(
                newText, firstFrame, lastFrame, newConfidence, newAlternatives, asLong ? centres : List.of(), null);
    }
}
