package dev.ductus.document.batch;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The SHA-256 digest of a result file, by which a later run knows whether the file is still as Ductus wrote it. */
public final class ResultDigest {
    private ResultDigest() {}

    /**
     * Decides whether a result may take a file's place. Returns the digests to record before it does, which are those
     * of both files, since the program may stop at any moment. Returns none if the file must be left alone.
     *
     * @param existing the digest of the file that is there; null if there is none
     * @param recorded the digests of what Ductus has written there
     */
    public static List<String> toRecord(
            String fresh, @Nullable String existing, Collection<String> recorded, boolean force) {
        if (existing != null && !existing.equals(fresh) && recorded.contains(existing)) {
            return List.of(existing, fresh);
        }
        return existing == null || existing.equals(fresh) || force ? List.of(fresh) : List.of();
    }

    /** The note for a file that was left alone. */
    public static String leftAlone(Object file) {
        return file
                + " is left as it is, since it has changed or is not on record as written by Ductus (--force replaces it)";
    }
}
