package dev.ductus.engine.decoding;

import dev.ductus.layout.strip.Strip;
import dev.ductus.layout.strip.WordBoxFitter;
import dev.ductus.models.recogniser.RecogniserSpec;
import java.util.List;

/**
 * A word cut out of its line's strip.
 *
 * @param startFrame the frame of the strip at which the picture begins, its added paper included
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record WordImage(float[] ink, double startFrame, int firstFrame, int lastFrame) {
    /** The paper that is added at either end of a word, in character pitches. */
    private static final double PADDING = 0.45;

    /** Cuts a line between each two words, at the column with the least ink, for a recogniser of the given spec. */
    public static List<WordImage> cutAll(DecodedLine line, RecogniserSpec target) {
        Strip strip = line.line().stripFor(target);
        int padding = (int) Math.round(PADDING * target.geometry().pitch());
        int frame = target.columnsPerFrame();
        List<WordBoxFitter.Span> characters = line.words().stream()
                .map(word -> strip.columnsOf(
                        convert(word.firstFrame(), line.spec(), target),
                        convert(word.lastFrame(), line.spec(), target),
                        frame))
                .toList();
        return new WordBoxFitter(strip)
                .wordSpans(characters).stream()
                        .map(span -> new WordImage(
                                strip.slice(span.from(), span.to(), padding),
                                (double) (span.from() - padding) / frame,
                                span.from() / frame,
                                (span.to() - 1) / frame))
                        .toList();
    }

    /** The frame of one recogniser's strip that shows the same place as a frame of another's. */
    private static int convert(int frame, RecogniserSpec from, RecogniserSpec to) {
        double pitches =
                ((frame + 0.5) * from.columnsPerFrame() - from.geometry().margin())
                        / from.geometry().pitch();
        return (int)
                Math.max(0, (pitches * to.geometry().pitch() + to.geometry().margin()) / to.columnsPerFrame());
    }
}
