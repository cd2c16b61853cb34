package dev.ductus.cli.measuring;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import dev.ductus.cli.common.Console;
import dev.ductus.cli.common.OrderedExecutor;
import dev.ductus.cli.common.SettingFlags;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.common.NaturalOrder;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.input.TextFiles;
import dev.ductus.document.truth.TruthFile;
import dev.ductus.document.truth.TruthPage;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Settings;
import dev.ductus.engine.models.Models;
import dev.ductus.engine.reading.PageReader;
import dev.ductus.engine.spotting.Spotter;
import dev.ductus.learning.evaluation.Evaluation;
import dev.ductus.learning.evaluation.Score;
import dev.ductus.learning.evaluation.Score.Figure;
import dev.ductus.learning.evaluation.SpottingEvaluation;
import dev.ductus.models.recogniser.scan.ScanModel;
import dev.ductus.search.embedded.SearchEvaluation;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ductus eval}. */
@Command(
        name = "eval",
        description = "Scores Ductus, or any other program's text, against ground truth.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class EvalCommand implements Callable<Integer> {
    private static final Table READING =
            new Table("    CER    WER recall precis", List.of(Figure.CER, Figure.WER, Figure.RECALL, Figure.PRECISION));
    private static final Table SPOTTING =
            new Table(" string  image", List.of(Figure.MAP_BY_STRING, Figure.MAP_BY_EXAMPLE));

    private record Table(String heading, List<Figure> figures) {}

    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "TRUTH",
            arity = "1..*",
            description =
                    "A folder of images, each with PAGE XML, ALTO or NAME.gt.txt; or one such file. Each gets a row.")
    private List<Path> sets = List.of();

    @Option(names = "--lines", description = "Read the lines of the ground truth instead of finding them.")
    private boolean lines;

    @Option(names = "--word-images", description = "Read the words of the ground truth, each cut out on its own.")
    private boolean wordImages;

    @Option(names = "--line-pairs", description = "Read its lines two at a time, stacked. Needs a scan model.")
    private boolean linePairs;

    @Option(names = "--spot", description = "Score word spotting, by its mean average precision. Needs word polygons.")
    private boolean spot;

    @Option(
            names = "--outputs",
            paramLabel = "DIR",
            description = "Score the files NAME.txt in this folder instead of reading. A missing one is an empty page.")
    private @Nullable Path outputs;

    @Option(
            names = "--search",
            description = "Score searches for the names, years and phrases of all the ground truth.")
    private boolean search;

    @Option(names = "--by-page", description = "Add a row for each page.")
    private boolean byPage;

    @Option(names = "--json", description = "Print each row as a JSON object, with further figures.")
    private boolean json;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Settings settings = SettingFlags.parse(command);
        if (Stream.of(lines, linePairs, wordImages, spot, search, outputs != null)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new ParameterException(
                    command.commandLine(),
                    "--lines, --line-pairs, --word-images, --spot, --search and --outputs exclude each other");
        } else if (search) {
            return scoreSearch(settings);
        } else if (spot) {
            try (Spotter spotter = new Spotter(settings)) {
                SpottingEvaluation evaluation = new SpottingEvaluation(spotter, settings);
                return score(settings, evaluation::ofPage, evaluation::ofSet);
            }
        } else if (outputs != null) {
            Path folder = outputs;
            if (!Files.isDirectory(folder)) {
                throw new ParameterException(command.commandLine(), "--outputs: there is no folder " + folder);
            }
            return score(settings, file -> ofOutput(file, folder, settings), Score::sum);
        }
        try (Models models = new Configuration(settings).loadModels()) {
            Evaluation evaluation = new Evaluation(models, settings);
            if (linePairs) {
                if (!(models.recogniser() instanceof ScanModel model)) {
                    throw new ParameterException(command.commandLine(), "--line-pairs needs a scan package as --model");
                }
                return score(settings, file -> evaluation.ofLinePairs(file, model), Score::sum);
            }
            return score(
                    settings,
                    lines ? evaluation::ofLines : wordImages ? evaluation::ofWords : evaluation::ofPage,
                    Score::sum);
        }
    }

    private int scoreSearch(Settings settings) throws IOException, InterruptedException {
        List<TruthFile> files = TruthFile.findAll(sets);
        List<SearchEvaluation.Sample> samples = new ArrayList<>();
        try (Console console = new Console(command, false);
                Models models = new Configuration(settings).loadModels()) {
            console.expect(files.size());
            OrderedExecutor.run(
                    files,
                    TruthFile::path,
                    settings.threads(),
                    console,
                    file -> {
                        TruthPage truth = TruthPage.readTranscribed(file.path(), settings.encoding());
                        PageContent content =
                                PageContent.of(file.scan(truth, new Configuration(settings).inputOptions()));
                        return new SearchEvaluation.Sample(
                                truth.text(),
                                new PageReader(models, new Configuration(settings).readingOptions(), Deadline.never())
                                        .read(1, content)
                                        .page());
                    },
                    (file, sample) -> {
                        samples.add(sample);
                        console.advance(1, 1);
                    });
            console.clear();
            PrintWriter out = command.commandLine().getOut();
            if (!json) {
                out.println("queries  count down to recall precis    MAP");
            }
            for (SearchEvaluation.Row row : SearchEvaluation.of(samples)) {
                out.println(
                        json
                                ? new Gson().toJson(row)
                                : String.format(
                                        Locale.ROOT,
                                        "%-8s%6d %-7s%7.1f%7.1f%7.1f",
                                        row.queries(),
                                        row.count(),
                                        row.least().kind(),
                                        row.recall(),
                                        row.precision(),
                                        row.meanAveragePrecision()));
            }
            return console.exitCode();
        }
    }

    private static Score ofOutput(TruthFile file, Path folder, Settings settings) throws IOException {
        Path output = folder.resolve(file.name() + ".txt");
        return Score.ofPage(
                TruthPage.readTranscribed(file.path(), settings.encoding()).text(),
                Files.exists(output) ? TextFiles.read(output, settings.encoding()) : "");
    }

    private <R> int score(Settings settings, OrderedExecutor.Work<TruthFile, R> ofPage, Function<List<R>, Score> ofSet)
            throws IOException, InterruptedException {
        Map<Path, List<TruthFile>> files = new LinkedHashMap<>();
        for (Path set : sets) {
            files.put(set, NaturalOrder.sorted(TruthFile.find(set), TruthFile::path));
        }
        try (Console console = new Console(command, false)) {
            console.expect(files.values().stream().mapToInt(List::size).sum());
            if (!json) {
                command.commandLine().getOut().println(" pages" + table().heading() + "  name");
            }
            for (Map.Entry<Path, List<TruthFile>> set : files.entrySet()) {
                List<R> pages = new ArrayList<>();
                OrderedExecutor.run(
                        set.getValue(), TruthFile::path, settings.threads(), console, ofPage, (file, page) -> {
                            pages.add(page);
                            console.advance(1, 1);
                            if (byPage) {
                                print(file.path(), ofSet.apply(List.of(page)), console);
                            }
                        });
                if (!pages.isEmpty()) {
                    print(set.getKey(), ofSet.apply(pages), console);
                }
            }
            return console.exitCode();
        }
    }

    private Table table() {
        return spot ? SPOTTING : READING;
    }

    private void print(Path name, Score score, Console console) {
        console.clear();
        JsonObject row = new JsonObject();
        row.addProperty("name", name.toString());
        row.addProperty("pages", score.pages());
        for (Figure figure : Figure.values()) {
            score.percent(figure)
                    .ifPresent(percent -> row.addProperty(figure.name().toLowerCase(Locale.ROOT), percent));
        }
        String columns = table().figures().stream()
                .map(figure -> String.format(
                        Locale.ROOT, "%7.1f", score.percent(figure).orElse(0)))
                .collect(Collectors.joining());
        command.commandLine()
                .getOut()
                .println(json ? row.toString() : String.format(Locale.ROOT, "%6d%s  %s", score.pages(), columns, name));
    }
}
