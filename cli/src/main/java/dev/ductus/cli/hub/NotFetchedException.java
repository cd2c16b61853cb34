package dev.ductus.cli.hub;

import java.io.IOException;

/** The hub did not give a file. The message names the file, the host, the cause and the remedy. */
public final class NotFetchedException extends IOException {

    private static final long serialVersionUID = 1;

    NotFetchedException(String message) {
        super(message);
    }
}
