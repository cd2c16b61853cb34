package dev.ductus.cli.learning;

import dev.ductus.document.UnreadableException;
import dev.ductus.models.Recognisers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The training package, run through {@code bin/python}, which installs what it needs on first use. */
final class Python {
    private final Path home;

    private Python(Path home) {
        this.home = home;
    }

    /** Finds the training package of the checkout or unpacked zip whose {@code bin/ductus} started this program. */
    static Python find() throws UnreadableException {
        Path home = Path.of(System.getProperty("ductus.home", ""));
        if (!Files.isExecutable(home.resolve("bin/python"))) {
            throw new UnreadableException(home.resolve("bin/python"), "not found; start training through bin/ductus");
        }
        return new Python(home);
    }

    /** The checkpoint of a shipped model, or of the package in a folder. */
    Path checkpoint(String model) throws UnreadableException {
        Path file = Recognisers.SHIPPED.contains(model)
                ? home.resolve("models/checkpoints/" + model + ".safetensors")
                : Path.of(model, TrainingFolder.CHECKPOINT);
        if (!Files.isRegularFile(file)) {
            throw new UnreadableException(
                    file, "not found; training starts from a shipped model, or from a folder that it made");
        }
        return file;
    }

    /** Runs a command of the package, which prints its own progress and errors. */
    void run(Object... arguments) throws IOException, InterruptedException {
        List<String> words = Stream.concat(
                        Stream.of(home.resolve("bin/python"), "-m", "ductus_training"), Stream.of(arguments))
                .map(word -> word instanceof Path path ? path.toAbsolutePath().toString() : word.toString())
                .toList();
        Process process = new ProcessBuilder(words).inheritIO().start();
        // A training run saves its state when it is asked to end. This program waits for that, so it can be resumed at
        // once.
        Thread stop = new Thread(() -> {
            process.destroy();
            process.onExit().join();
        });
        Runtime.getRuntime().addShutdownHook(stop);
        if (process.waitFor() != 0) {
            throw new IOException("training did not finish; the same command goes on from where it stopped");
        }
        Runtime.getRuntime().removeShutdownHook(stop);
    }
}
