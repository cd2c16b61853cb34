package dev.ductus.learning.adaptation;

/** The scans hold too little handwriting that the model can read. The message says what they hold. */
public final class NothingToLearnException extends Exception {
    private static final long serialVersionUID = 1;

    NothingToLearnException(String message) {
        super(message);
    }
}
