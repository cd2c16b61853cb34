package dev.ductus.collection;

import java.util.function.Consumer;

/** Hears what a user should know. Any thread may call. */
public interface Messages {

    /** Something that needs no action. */
    void note(String message);

    /** Something that the user may want to act on, though nothing is lost. */
    void warning(String message);

    /** Something that was not done. */
    void problem(String message);

    /** Passes on all but the notes. */
    static Messages to(Consumer<String> listener) {
        return new Messages() {
            @Override
            public void note(String message) {}

            @Override
            public void warning(String message) {
                listener.accept(message);
            }

            @Override
            public void problem(String message) {
                listener.accept(message);
            }
        };
    }
}
