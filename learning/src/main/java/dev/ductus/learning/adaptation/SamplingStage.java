package dev.ductus.learning.adaptation;

import dev.ductus.engine.Settings;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;

/** Reads drawn pages until there are lines enough for the budget. */
final class SamplingStage {
    /** Pages are read this many at a time whatever the number of threads, so that the sample does not depend on that. */
    private static final int BATCH = 8;

    /** The shares of the budget at which sampling stops, with lines enough to learn from and without. */
    private static final double SHARE = 0.25;

    private static final double SHARE_IN_WANT = 0.9;

    private SamplingStage() {}

    static Sample run(Run run, Settings settings, Supplier<List<PageChoice>> draw)
            throws IOException, InterruptedException {
        Sample sample = run.work.sample();
        if (run.state.sampled) {
            return sample;
        }
        List<PageChoice> pages = draw.get();
        PageSampler sampler = new PageSampler(run.models, settings, run.options.deep() != null);
        int batch = run.options.steps() > 0 ? BATCH : Math.max(BATCH, 2 * run.workers.count());
        while (sample.pages().size() < pages.size()
                && !sample.isFull(run.options.linesWanted())
                && (sample.pages().isEmpty() || run.budget.used() < (sample.isEnough() ? SHARE : SHARE_IN_WANT))) {
            int from = sample.pages().size();
            // A run that was stopped within a batch finishes that batch.
            List<SamplePage> read = run.workers.map(
                    pages.subList(from, Math.min(pages.size(), from + batch - from % batch)),
                    page -> sampler.read(page, run.listener::problem));
            for (int i = 0; i < read.size(); i++) {
                run.work.save(from + i, read.get(i));
            }
            sample = sample.with(read);
            run.working("reading pages");
        }
        run.state.sampled = true;
        run.save();
        return sample;
    }
}
