package dev.ductus.learning.adaptation;

import dev.ductus.learning.training.TrainingSetWriter;
import dev.ductus.models.runtime.ModelPackage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Trains the whole network in rounds, beginning with the labels that the adapter gives. */
final class DeepStage {
    /** The share of the model-labelled lines that the network learns from. */
    static final double KEPT_SHARE = 0.85;

    private static final int MAX_ROUNDS = 4;

    /** A shorter round would spend most of its time on labelling and on {@link #OVERHEAD}. */
    private static final Duration MIN_ROUND = Duration.ofMinutes(3);

    /** Starting Python and exporting the graphs take about this long on two cores. */
    private static final Duration OVERHEAD = Duration.ofSeconds(45);

    private static final Duration MIN_TRAINING = Duration.ofSeconds(3);
    private static final double LABELLING_SHARE = 0.25;

    private DeepStage() {}

    /** Trains until a share of the budget is used, and returns the folder of the last round's package. */
    static Path run(Run run, NetworkTrainer trainer, Sample sample, double until)
            throws IOException, InterruptedException {
        Path start = trainer.baseCheckpoint();
        Optional<Path> last = Optional.empty();
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Path folder = run.work.resolve("network-" + round);
            Path done = folder.resolve("done");
            if (!Files.exists(done)) {
                if (last.isPresent() && isTooLateForRound(run, until)) {
                    break;
                }
                double now = run.budget.used();
                double share = (until - now) / roundsLeft(round, run.budget.until(until));
                if (!Files.exists(folder.resolve("time"))) {
                    relabel(run, sample.learning(), last, now + LABELLING_SHARE * share);
                    prepare(run, sample, folder, run.budget.until(now + share).minus(OVERHEAD));
                }
                run.listener.progress("training the whole network", run.budget.used());
                trainer.train(
                        start,
                        folder.resolve("set"),
                        folder.resolve("held-back"),
                        folder.resolve("run"),
                        Duration.parse(Files.readString(folder.resolve("time"))),
                        run.options.seed() + round,
                        folder.resolve("model"));
                Files.createFile(done);
                run.save();
            }
            last = Optional.of(folder.resolve("model"));
            start = last.get().resolve(NetworkTrainer.CHECKPOINT);
        }
        return last.orElseThrow();
    }

    /** The number of rounds among which the time that is left is divided, the one that begins included. */
    static long roundsLeft(int finishedRounds, Duration timeLeft) {
        return Math.max(1, Math.min(MAX_ROUNDS - finishedRounds, timeLeft.dividedBy(MIN_ROUND)));
    }

    private static boolean isTooLateForRound(Run run, double until) {
        return run.budget.until(until).compareTo(OVERHEAD.multipliedBy(2)) < 0;
    }

    private static void relabel(Run run, List<SamplePage> pages, Optional<Path> model, double until)
            throws IOException, InterruptedException {
        if (model.isEmpty()) {
            run.relabel(pages, run.labeller(run.network.with(run.optimiser.weights())), until);
        } else {
            try (FrozenNetwork network = new FrozenNetwork(ModelPackage.at(model.get()))) {
                run.relabel(pages, run.labeller(network.alone()), until);
            }
        }
    }

    private static void prepare(Run run, Sample sample, Path folder, Duration time) throws IOException {
        boolean rightToLeft = run.models.isRightToLeft();
        write(
                Lessons.of(sample.learning(), run.state.labelsOf(sample.learning()), KEPT_SHARE)
                        .weighted(),
                folder.resolve("set"),
                rightToLeft);
        // With no true text to measure against, the trainer is to hold nothing back and report no error rate.
        write(List.of(), folder.resolve("held-back"), rightToLeft);
        run.save();
        Files.writeString(folder.resolve("time"), (time.compareTo(MIN_TRAINING) < 0 ? MIN_TRAINING : time).toString());
    }

    private static void write(List<Lessons.Lesson> lessons, Path folder, boolean rightToLeft) throws IOException {
        TrainingSetWriter set = new TrainingSetWriter(folder, rightToLeft);
        for (int i = 0; i < lessons.size(); i++) {
            set.addModelLabelled(
                    i,
                    "collection",
                    lessons.get(i).line().master(),
                    lessons.get(i).label().text());
        }
        set.finish();
    }
}
