package dev.ductus.document.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.format.Format;
import dev.ductus.document.format.Formats;
import java.util.Set;
import java.util.UUID;

/**
 * A digest of everything that decides an input's results. A batch that is run again skips each input whose stamp is
 * unchanged.
 *
 * @param settings a text that changes with every setting that affects results
 */
public record ResumeStamp(Set<Format> formats, boolean splitPages, String settings) {
    /** A file's size and modification time, as {@link #of} takes them. */
    public static String fileState(long bytes, long modifiedMillis) {
        return bytes + "@" + modifiedMillis;
    }

    /**
     * The stamp of one input.
     *
     * @param inputState the input's {@link #fileState}, and anything else that its results depend on
     */
    public String of(String inputState) {
        String all = Formats.VERSION + formats + splitPages + settings + inputState;
        return UUID.nameUUIDFromBytes(all.getBytes(UTF_8)).toString();
    }
}
