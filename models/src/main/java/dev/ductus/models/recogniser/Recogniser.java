package dev.ductus.models.recogniser;

import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.TextPrior;
import java.util.List;

/** A network that reads strips of one word or more. A strip is [rows, columns], with paper at 0 and ink at 1. */
public interface Recogniser extends AutoCloseable {
    RecogniserSpec spec();

    /**
     * Reads a strip.
     *
     * @param before the text that the strip continues, or an empty string
     */
    List<DecodedWord> decode(float[] ink, TextPrior prior, String before);

    /** Whether it reads single words better than whole lines. The setting {@code unit} follows this by default. */
    default boolean prefersWords() {
        return false;
    }

    @Override
    void close();
}
