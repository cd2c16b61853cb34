package dev.ductus.cli.hub;

import java.io.IOException;

/** A request failed for a reason that another try would not change. */
final class RefusedException extends IOException {

    private static final long serialVersionUID = 1;

    RefusedException(String reason) {
        super(reason);
    }
}
