package dev.ductus.collection.store;

import dev.ductus.document.UnreadableException;
import java.io.IOException;

/** A file of a result could not be written. The message names it and the cause. */
public final class NotWrittenException extends IOException {

    private static final long serialVersionUID = 1;

    public NotWrittenException(String file, Exception cause) {
        super(file + " was not written: " + UnreadableException.describe(cause), cause);
    }
}
