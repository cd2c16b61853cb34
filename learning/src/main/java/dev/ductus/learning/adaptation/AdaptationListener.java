package dev.ductus.learning.adaptation;

/** Hears how an adaptation is going, on any thread. */
public interface AdaptationListener {
    /** What is being done, and the share of the whole work that is finished. */
    void progress(String activity, double share);

    void note(String message);

    /** A page or a transcript is of no use. The rest goes on. */
    void problem(String message);
}
