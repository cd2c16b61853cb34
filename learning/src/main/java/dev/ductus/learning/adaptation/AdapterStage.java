package dev.ductus.learning.adaptation;

import java.io.IOException;
import java.util.List;

/** Trains the adapter in rounds. Each round but the first labels the lines again, with the adapter as it then is. */
final class AdapterStage {
    static final int ROUNDS = 3;

    /** The share of the model-labelled lines that the adapter learns from. */
    static final double KEPT_SHARE = 0.75;

    /** A round draws each line this many times at most. More only learns the labels' errors by heart. */
    private static final int MAX_PASSES = 10;

    /** The most of a round's time that labelling takes. */
    private static final double LABELLING_SHARE = 0.6;

    private AdapterStage() {}

    /** Trains until a share of the budget is used. */
    static void run(Run run, List<SamplePage> pages, double until) throws IOException, InterruptedException {
        TrainingState state = run.state;
        AdapterTrainer trainer = new AdapterTrainer(run.network, run.optimiser, run.workers, run.options.seed());
        while (state.round < ROUNDS) {
            double now = run.budget.used();
            double share = (until - now) / (ROUNDS - state.round);
            // The first labels are the standard reading, on which only a pretrained language model improves much.
            if (state.labelledRound < state.round || (state.labels.isEmpty() && run.models.hasPretrained())) {
                run.relabel(
                        pages, run.labeller(run.network.with(run.optimiser.weights())), now + LABELLING_SHARE * share);
                state.labelledRound = state.round;
            }
            train(
                    run,
                    trainer,
                    Lessons.of(pages, state.labelsOf(pages), KEPT_SHARE).weighted(),
                    now + share);
            state.round++;
            state.stepsOfRound = 0;
            state.shareOfRound = 0;
            run.save();
        }
    }

    private static void train(Run run, AdapterTrainer trainer, List<Lessons.Lesson> lessons, double until)
            throws IOException, InterruptedException {
        TrainingState state = run.state;
        int given = run.options.steps();
        int steps =
                given > 0 ? (given + state.round) / ROUNDS : MAX_PASSES * lessons.size() / AdapterTrainer.LINES_A_STEP;
        double start = run.budget.used();
        double doneBefore = state.shareOfRound;
        while (!lessons.isEmpty() && state.stepsOfRound < steps && run.budget.used() < until) {
            double byTime = doneBefore + (1 - doneBefore) * (run.budget.used() - start) / (until - start);
            state.shareOfRound = Math.max((double) state.stepsOfRound / steps, given > 0 ? 0 : byTime);
            trainer.step(state.steps + 1, state.shareOfRound, lessons);
            state.steps++;
            state.stepsOfRound++;
            run.working("learning, round " + (state.round + 1) + " of " + ROUNDS);
        }
    }
}
