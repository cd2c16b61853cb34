package dev.ductus.learning.adaptation;

import dev.ductus.engine.models.Models;
import dev.ductus.models.decode.Emissions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** One run of an adaptation: its state, which it saves for the next run, and the means that all its stages share. */
final class Run {
    private static final double SECONDS_BETWEEN_SAVES = 5;

    final AdaptationOptions options;
    final Models models;
    final FrozenNetwork network;
    final Workers workers;
    final WorkFolder work;
    final AdaptationListener listener;
    final Adam optimiser;
    final TrainingState state;
    final Budget budget;
    private final String langSetting;

    Run(
            AdaptationOptions options,
            Models models,
            String langSetting,
            FrozenNetwork network,
            Workers workers,
            WorkFolder work,
            AdaptationListener listener)
            throws IOException {
        this.options = options;
        this.models = models;
        this.langSetting = langSetting;
        this.network = network;
        this.workers = workers;
        this.work = work;
        this.listener = listener;
        optimiser = Adam.of(network.untrainedAdapter(options.seed()));
        state = work.restore(optimiser);
        budget = new Budget(options, state.seconds);
    }

    /** Reports progress, and saves the state if that is due. */
    void working(String activity) throws IOException {
        listener.progress(
                activity, Math.min(1, options.steps() > 0 ? (double) state.steps / options.steps() : budget.used()));
        if (budget.seconds() > state.seconds + SECONDS_BETWEEN_SAVES) {
            save();
        }
    }

    void save() throws IOException {
        state.seconds = budget.seconds();
        work.save(state, optimiser);
    }

    Labeller labeller(Function<float[], Emissions> recogniser) {
        return new Labeller(models, langSetting, network.spec(), recogniser);
    }

    /** Labels the pages again, until a share of the budget is used. Those that are left keep their labels. */
    void relabel(List<SamplePage> pages, Labeller labeller, double until) throws IOException, InterruptedException {
        List<List<Label>> labels = new ArrayList<>(state.labelsOf(pages));
        int batch = 4 * workers.count();
        for (int from = 0; from < pages.size() && budget.used() < until; from += batch) {
            List<List<Label>> fresh =
                    workers.map(pages.subList(from, Math.min(pages.size(), from + batch)), labeller::labels);
            for (int i = 0; i < fresh.size(); i++) {
                labels.set(from + i, fresh.get(i));
            }
            working("reading the lines again");
        }
        state.labels = labels;
    }
}
