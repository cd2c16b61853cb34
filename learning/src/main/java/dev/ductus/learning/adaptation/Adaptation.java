package dev.ductus.learning.adaptation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import dev.ductus.document.common.Sha256;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import dev.ductus.engine.models.Models;
import dev.ductus.models.Recognisers;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.recogniser.line.LineModel;
import dev.ductus.models.runtime.ModelPackage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Adapts the line recogniser to a collection, and writes the result as a model package. Not public API. */
public final class Adaptation {
    /** The share of the budget after which the adapter gives way to the whole network, if that is to be trained. */
    private static final double ADAPTER_SHARE_WHEN_DEEP = 0.2;

    private final Settings settings;
    private final Settings labelling;
    private final AdaptationOptions options;
    private final Path out;
    private final AdaptationListener listener;
    private final ModelPackage base;

    private final List<Path> scans;
    private final Transcripts transcripts;
    private final String stamp;

    /** What the output folder holds. */
    public enum Folder {
        FREE,
        ADAPTED_TO_THESE_SCANS,
        ADAPTED_TO_OTHERS,
        IN_USE
    }

    public Adaptation(
            List<Path> scans,
            KnownResults results,
            Settings settings,
            AdaptationOptions options,
            Path out,
            AdaptationListener listener)
            throws IOException {
        labelling = settings.with(Setting.UNIT, "line");
        // The sample is read quickly, and labelled with more care later, by a better recogniser.
        this.settings = settings.with(Setting.QUALITY, "standard").with(Setting.UNIT, "line");
        this.scans = List.copyOf(scans);
        this.options = options;
        this.out = out;
        this.listener = listener;
        base = Recognisers.findPackage(settings.get(Setting.MODEL));
        base.kind(List.of("line"));
        transcripts = new Transcripts(settings.encoding(), results);
        stamp = stamp();
    }

    public Folder folder() throws IOException {
        if (Files.isRegularFile(out.resolve(AdaptedPackage.MANIFEST))) {
            JsonObject manifest = ModelPackage.at(out).manifest();
            return !manifest.has("adaptation")
                    ? Folder.IN_USE
                    : ModelPackage.field(manifest.get("adaptation"), "stamp")
                                    .getAsString()
                                    .equals(stamp)
                            ? Folder.ADAPTED_TO_THESE_SCANS
                            : Folder.ADAPTED_TO_OTHERS;
        }
        String[] names = out.toFile().list();
        return WorkFolder.isIn(out) || !Files.exists(out) || (names != null && names.length == 0)
                ? Folder.FREE
                : Folder.IN_USE;
    }

    /** Adapts in a {@linkplain Folder#FREE free} folder, or goes on where an earlier run stopped. Returns the report. */
    public String run() throws IOException, InterruptedException, NothingToLearnException {
        try (Models models = new Configuration(labelling).loadModels();
                FrozenNetwork network = new FrozenNetwork(base);
                Workers workers = new Workers(settings.threads())) {
            boolean isNew = !Files.exists(out);
            WorkFolder work = new WorkFolder(out, stamp, listener::note);
            Run run = new Run(options, models, settings.get(Setting.LANG), network, workers, work, listener);
            if (run.state.seconds > 0) {
                listener.note(out + ": going on from where the last run stopped");
            }
            Sample sample = SamplingStage.run(
                    run, settings, () -> PageDraw.of(scans, transcripts, settings, options.seed(), listener::problem));
            try {
                sample.check();
            } catch (NothingToLearnException e) {
                work.delete();
                if (isNew) {
                    Files.delete(out);
                }
                throw e;
            }
            Outcome outcome = learn(run, sample);
            work.delete();
            return outcome.report(models.isRightToLeft());
        }
    }

    private Outcome learn(Run run, Sample sample) throws IOException, InterruptedException {
        double start = run.budget.seconds();
        List<Labeller.Trial> before = trials(run, sample, run.network.alone());
        // The held-back pages are read once more for each model that is trained, and then the package is written.
        double until = 1 - run.budget.shareOf(2 + 3 * (run.budget.seconds() - start));
        NetworkTrainer deep = options.deep();
        AdapterStage.run(
                run,
                sample.learning(),
                deep == null ? until : Math.max(ADAPTER_SHARE_WHEN_DEEP, 1.5 * run.budget.used()));
        Verdict verdict = new Verdict(before, trials(run, sample, run.network.with(run.optimiser.weights())));
        if (deep != null) {
            Path folder = DeepStage.run(run, deep, sample, until);
            try (FrozenNetwork network = new FrozenNetwork(ModelPackage.at(folder))) {
                Verdict ofNetwork = new Verdict(before, trials(run, sample, network.alone()));
                if (ofNetwork.percentAfter() >= verdict.percentAfter()) {
                    return write(run, sample, ofNetwork, Optional.of(folder));
                }
            }
            listener.note(
                    "training the whole network gained nothing over the last layers alone; give it more --minutes");
        }
        return write(run, sample, verdict, Optional.empty());
    }

    private static List<Labeller.Trial> trials(Run run, Sample sample, Function<float[], Emissions> recogniser)
            throws InterruptedException {
        return run.workers.map(sample.heldBack(), run.labeller(recogniser)::trial);
    }

    private Outcome write(Run run, Sample sample, Verdict verdict, Optional<Path> network) throws IOException {
        List<List<Label>> labels = run.state.labelsOf(sample.learning());
        Outcome.Trained trained = !verdict.isGain()
                ? Outcome.Trained.NOTHING
                : network.isPresent() ? Outcome.Trained.NETWORK : Outcome.Trained.ADAPTER;
        Set<String> names = new TreeSet<>(Labeller.words(base.words()).toList());
        AdaptedPackage made = new AdaptedPackage(base, out);
        switch (trained) {
            case NOTHING -> made.copyGraphs(base, "", "");
            case ADAPTER -> made.addGraphs(base, run.optimiser.weights());
            case NETWORK -> {
                made.copyGraphs(ModelPackage.at(network.orElseThrow()), "", "");
                Files.copy(
                        network.get().resolve(NetworkTrainer.CHECKPOINT),
                        out.resolve(NetworkTrainer.CHECKPOINT),
                        StandardCopyOption.REPLACE_EXISTING);
            }
        }
        // A network that has seen one collection alone no longer tells print or other scripts, so the base model does
        // that.
        if (base.hasGraphs(LineModel.WRITING_GRAPHS) || trained == Outcome.Trained.NETWORK) {
            made.copyGraphs(
                    base,
                    base.hasGraphs(LineModel.WRITING_GRAPHS) ? LineModel.WRITING_GRAPHS : "",
                    LineModel.WRITING_GRAPHS);
        }
        if (trained != Outcome.Trained.NOTHING) {
            names.addAll(RecurringWords.of(sample.learning(), labels, run.models));
            made.set(
                    "confidence",
                    verdict.recalibrated(run.network.spec().confidence()).toJson());
        }
        made.addWords(names.stream().map(name -> name + "\n").collect(Collectors.joining()));
        double keptShare = network.isPresent() ? DeepStage.KEPT_SHARE : AdapterStage.KEPT_SHARE;
        Outcome outcome = new Outcome(
                sample, Lessons.of(sample.learning(), labels, keptShare), run.state.steps, trained, verdict, names);
        made.set("adaptation", outcome.toJson(stamp, options.seed()));
        made.finish(run.work);
        return outcome;
    }

    /** Identifies the work by the files' names and sizes, so that they may move between two runs. */
    private String stamp() throws IOException {
        StringBuilder all = new StringBuilder(base.manifest().toString())
                .append(stampOf(settings))
                .append(List.of(options.seed(), options.steps(), options.deep() != null));
        scans.stream()
                .flatMap(scan -> Stream.concat(Stream.of(scan), transcripts.files(scan)))
                .forEach(file -> all.append(file.getFileName())
                        .append('/')
                        .append(file.toFile().length())
                        .append('/'));
        scans.stream()
                .map(transcripts.results()::checkedText)
                .filter(texts -> !texts.isEmpty())
                .forEach(all::append);
        return Sha256.of(all.toString().getBytes(UTF_8));
    }

    /**
     * The settings as version 1 of an unfinished adaptation records them. Threads and devices count as their defaults, so
     * that a run can resume with others.
     */
    private static String stampOf(Settings settings) {
        Settings neutral = settings;
        for (Setting setting : List.of(
                Setting.MODEL, Setting.ALTERNATIVES, Setting.THREADS, Setting.DEVICE, Setting.MAX_GPU_MEGABYTES)) {
            neutral = neutral.with(setting, setting.defaultValue());
        }
        return neutral.toString().replace(", alternatives=auto", "").replace(", quality=standard", "");
    }
}
