package dev.ductus.repositories.web;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.input.TextFiles;
import java.nio.file.Path;

/** The size up to which a manifest or a METS file is opened. One of 10,000 pages has about 10 MB. */
public final class ListingLimit {

    private static final int MEGABYTES = 32;

    private ListingLimit() {}

    public static byte[] read(Path file) throws UnreadableException {
        if (file.toFile().length() > (long) MEGABYTES << 20) {
            throw new UnreadableException(
                    file, "it is above the limit of " + MEGABYTES + " MB for a manifest or a METS file; split it");
        }
        return TextFiles.bytes(file);
    }
}
