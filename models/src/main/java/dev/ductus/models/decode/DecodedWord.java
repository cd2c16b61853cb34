package dev.ductus.models.decode;

import dev.ductus.document.Reading;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * A word and where it lies in its strip.
 *
 * @param firstFrame the frame of its first character
 * @param lastFrame the last frame of its last character
 * @param centres the middle of each character, in frames, where an attention shows them; otherwise empty
 */
public record DecodedWord(
        String text,
        int firstFrame,
        int lastFrame,
        double confidence,
        List<Reading> alternatives,
        List<Double> centres) {

    /** In a longer strip, in which its own begins at a frame, and with its ends held between two others. */
    public DecodedWord moved(double start, int leastFrame, int mostFrame) {
        IntUnaryOperator move = frame -> (int) Math.max(leastFrame, Math.min(mostFrame, Math.round(frame + start)));
        return new DecodedWord(
                text,
                move.applyAsInt(firstFrame),
                move.applyAsInt(lastFrame),
                confidence,
                alternatives,
                centres.stream().map(centre -> centre + start).toList());
    }

    /** In the same place, with other readings. */
    public DecodedWord respelt(String newText, double newConfidence, List<Reading> newAlternatives) {
        boolean asLong = newText.codePointCount(0, newText.length()) == centres.size();
        return new DecodedWord(
                newText, firstFrame, lastFrame, newConfidence, newAlternatives, asLong ? centres : List.of());
    }
}
