package dev.ductus.cli.tesseract;

/** A call that cannot be answered. The message names what is refused. */
public final class RefusedException extends Exception {
    private static final long serialVersionUID = 1;

    public RefusedException(String message) {
        super(message);
    }
}
