package dev.ductus.cli.learning;

import dev.ductus.cli.common.Console;
import dev.ductus.cli.common.Input;
import dev.ductus.cli.common.OrderedExecutor;
import dev.ductus.cli.common.SettingFlags;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.truth.TruthFile;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import dev.ductus.engine.models.Models;
import dev.ductus.learning.evaluation.Evaluation;
import dev.ductus.learning.evaluation.Score;
import dev.ductus.learning.training.PagePreparer;
import dev.ductus.models.Recognisers;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code ductus train}. */
@Command(
        name = "train",
        description = "Adapts a recogniser to your own transcribed pages. The same command again resumes the run.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class TrainCommand implements Callable<Integer> {
    private static final int PAGES_FOR_ONE_HELD_BACK = 8;
    private static final int MAX_HELD_BACK = 100;
    /** The learning rates. A known script only needs adapting, while a new one has to be learnt. */
    private static final double RATE = 4e-4;

    private static final double NEW_SCRIPT_RATE = 2e-3;

    /** A new script needs a few hundred steps before anything is read, and smaller batches give those sooner. */
    private static final int BATCH_COLUMNS = 9000;

    private static final int NEW_SCRIPT_BATCH_COLUMNS = 2500;

    @Spec
    private CommandSpec command;

    @Mixin
    private TruthArguments truths;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "A new folder for the model package.")
    private Path out;

    @Option(names = "--minutes", paramLabel = "N", description = "Training time in all. Default: 10.")
    private double minutes = 10;

    @Option(
            names = "--augmentation",
            paramLabel = "N",
            description =
                    "How far lines are distorted for training, from 0 to 1. Less learns even print sooner. Default: 1.")
    private double augmentation = 1;

    @Option(
            names = "--held-back",
            paramLabel = "TRUTH",
            description = "The pages to measure on. Without it, one in eight is kept out of training for that.")
    private @Nullable Path heldBack;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Settings settings = SettingFlags.parse(command);
        if (!(minutes > 0 && Double.isFinite(minutes))) {
            throw new ParameterException(command.commandLine(), "--minutes takes a number above 0");
        }
        if (!(augmentation >= 0 && augmentation <= 1)) {
            throw new ParameterException(command.commandLine(), "--augmentation takes a number from 0 to 1");
        }
        Python python = Python.find();
        String model = settings.get(Setting.MODEL);
        String kind = Recognisers.findPackage(model).kind(Recognisers.KINDS);
        Path start = python.checkpoint(model);
        List<TruthFile> pages = new ArrayList<>(truths.files());
        List<TruthFile> held = heldBack == null ? everyEighth(pages) : TruthFile.find(heldBack);
        Set<Path> heldPaths = held.stream().map(file -> Input.real(file.path())).collect(Collectors.toSet());
        pages.removeIf(file -> heldPaths.contains(Input.real(file.path())));
        if (pages.isEmpty()) {
            throw new ParameterException(
                    command.commandLine(), "training needs two pages or more, one of them to measure on");
        }
        boolean rightToLeft = PagePreparer.runsRightToLeft(pages, settings.encoding());
        if (rightToLeft && !kind.equals("line")) {
            throw new ParameterException(command.commandLine(), "only a line model learns a right-to-left script");
        }
        TrainingFolder folder = TrainingFolder.open(out, model, pages, held);
        PrintWriter print = command.commandLine().getOut();
        try (Console console = new Console(command, false)) {
            console.expect(held.size() + (folder.hasBegun() ? 0 : pages.size() + held.size()));
            if (!folder.hasBegun()) {
                buildDatasets(pages, held, folder, settings, rightToLeft, console);
            }
            double before = errorRate(held, settings, console);
            print.printf(
                    Locale.ROOT,
                    "CER before: %.1f%% on %d held back, with %d to learn from%n",
                    before,
                    held.size(),
                    pages.size());
            python.run(
                    "train",
                    kind,
                    "--run",
                    folder.run(),
                    "--minutes",
                    minutes,
                    "--start",
                    start,
                    "--sets",
                    folder.set(),
                    "--held-back",
                    folder.heldBackSet(),
                    "--augmentation",
                    augmentation,
                    "--batch-columns",
                    before > 50 ? NEW_SCRIPT_BATCH_COLUMNS : BATCH_COLUMNS,
                    "--grow-alphabet",
                    "--encoder",
                    "trained",
                    "--rate",
                    before > 50 ? NEW_SCRIPT_RATE : RATE,
                    "--threads",
                    settings.threads());
            python.run("export", folder.weights(), "--sets", folder.set(), "--out", out);
            Files.copy(folder.weights(), out.resolve(TrainingFolder.CHECKPOINT), StandardCopyOption.REPLACE_EXISTING);
            try (Console again = new Console(command, true)) {
                double after = errorRate(
                        held, settings.with(Setting.MODEL, out.toAbsolutePath().toString()), again);
                print.printf(Locale.ROOT, "CER after: %.1f%%%n", after);
                print.println(
                        after < before
                                ? "Read with: ductus read --model "
                                        + (Recognisers.SHIPPED.contains(out.toString()) ? "./" : "") + out
                                : "The model in " + out
                                        + " is no better than the one it began as; more pages help most.");
                return Math.max(console.exitCode(), again.exitCode());
            }
        }
    }

    /** Chooses the pages to hold back. They are evenly spread, since neighbouring pages tend to be alike. */
    private static List<TruthFile> everyEighth(List<TruthFile> pages) {
        int count = Math.max(1, Math.min(MAX_HELD_BACK, pages.size() / PAGES_FOR_ONE_HELD_BACK));
        return IntStream.range(0, count)
                .mapToObj(i -> pages.get((int) ((i + 0.5) * pages.size() / count)))
                .toList();
    }

    private void buildDatasets(
            List<TruthFile> pages,
            List<TruthFile> held,
            TrainingFolder folder,
            Settings settings,
            boolean rightToLeft,
            Console console)
            throws IOException, InterruptedException {
        try (Models models = new Configuration(settings).loadModels()) {
            DatasetBuilder builder = new DatasetBuilder(settings, models, rightToLeft, console);
            if (builder.build(pages, folder.set(), command.commandLine().getOut()) == 0) {
                throw new UnreadableException(
                        truths.folders.get(0),
                        "no line to learn from; a script that the model cannot read yet needs PAGE XML, ALTO or line images");
            }
            builder.build(held, folder.heldBackSet(), new PrintWriter(Writer.nullWriter()));
        }
    }

    private static double errorRate(List<TruthFile> pages, Settings settings, Console console)
            throws IOException, InterruptedException {
        List<Score> scores = new ArrayList<>();
        try (Models models = new Configuration(settings).loadModels()) {
            Evaluation evaluation = new Evaluation(models, settings);
            OrderedExecutor.run(
                    pages, TruthFile::path, settings.threads(), console, evaluation::ofLinesOrPage, (file, score) -> {
                        scores.add(score);
                        console.advance(1, 1);
                    });
        }
        console.clear();
        return Score.sum(scores)
                .percent(Score.Figure.CER)
                .orElseThrow(() -> new UnreadableException(
                        pages.get(0).path(), "no held-back page could be measured; mend it, or give --held-back"));
    }
}
