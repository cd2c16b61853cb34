package dev.ductus.learning.adaptation;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;

/** Trains a whole line recogniser, which takes the Python package. */
public interface NetworkTrainer {
    /** The name of the checkpoint in a package that can be trained further. */
    String CHECKPOINT = "checkpoint.safetensors";

    /** The checkpoint of the model that is being adapted. */
    Path baseCheckpoint();

    /**
     * Trains from a checkpoint on a prepared set, or goes on with the run in {@code run}. Writes a model package with its
     * checkpoint into {@code out}.
     */
    void train(Path start, Path set, Path heldBackSet, Path run, Duration time, long seed, Path out)
            throws IOException, InterruptedException;
}
