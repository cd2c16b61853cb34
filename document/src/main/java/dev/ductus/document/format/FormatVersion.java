package dev.ductus.document.format;

import java.io.IOException;

/** The check that every stored format makes before it is opened. Not public API. */
public final class FormatVersion {
    private FormatVersion() {}

    /** {@code what} names the thing for a user, such as "result". */
    public static void check(String what, int found, int known) throws IOException {
        if (found != known) {
            throw new IOException("the " + what + " has format version " + found + " and this Ductus reads " + known
                    + "; upgrade Ductus");
        }
    }
}
