package dev.ductus.document.input;

import java.io.IOException;

/** An image is intact, but in a form that Ductus has no decoder for. */
final class UndecodableException extends IOException {
    private static final long serialVersionUID = 1;

    /** Creates an exception that names the form, and a command that converts it from the file IN. */
    UndecodableException(String form, String command) {
        super("Ductus cannot decode " + form + "; convert it with: " + command);
    }
}
