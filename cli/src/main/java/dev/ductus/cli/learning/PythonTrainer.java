package dev.ductus.cli.learning;

import dev.ductus.document.UnreadableException;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import dev.ductus.learning.adaptation.NetworkTrainer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;

/** Trains the whole network for {@code adapt --deep}, through the training package. */
record PythonTrainer(Python python, Path baseCheckpoint, int threads) implements NetworkTrainer {
    private static final double RATE = 6e-4;

    /** Small batches give the few hundred steps that a short budget allows. */
    private static final int BATCH_COLUMNS = 4500;

    static PythonTrainer of(Settings settings) throws UnreadableException {
        Python python = Python.find();
        return new PythonTrainer(python, python.checkpoint(settings.get(Setting.MODEL)), settings.threads());
    }

    @Override
    public void train(Path start, Path set, Path heldBackSet, Path run, Duration time, long seed, Path out)
            throws IOException, InterruptedException {
        python.run(
                "train",
                "line",
                "--run",
                run,
                "--minutes",
                time.toMillis() / 6e4,
                "--start",
                start,
                "--sets",
                set,
                "--held-back",
                heldBackSet,
                "--batch-columns",
                BATCH_COLUMNS,
                "--encoder",
                "trained",
                "--rate",
                RATE,
                "--seed",
                Math.floorMod(seed, Integer.MAX_VALUE),
                "--threads",
                threads);
        Path weights = withQuarterOfBase(run.resolve("weights.safetensors"));
        python.run("export", weights, "--sets", set, "--out", out);
        Files.copy(weights, out.resolve(CHECKPOINT), StandardCopyOption.REPLACE_EXISTING);
    }

    /** A network learns the errors in its own labels too. A share of the base model's weights takes some of that back. */
    private Path withQuarterOfBase(Path trained) throws IOException, InterruptedException {
        Path mean = trained.resolveSibling("mean.safetensors");
        // An interrupted run may have left the file.
        Files.deleteIfExists(mean);
        python.run("average", trained, trained, trained, baseCheckpoint, "--out", mean);
        return mean;
    }
}
