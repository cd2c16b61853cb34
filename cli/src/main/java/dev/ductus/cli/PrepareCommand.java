package dev.ductus.cli;

import dev.ductus.document.truth.TruthFile;
import dev.ductus.engine.Internals;
import dev.ductus.engine.Settings;
import dev.ductus.engine.reading.Models;
import dev.ductus.engine.training.Preparation;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ductus prepare}. */
@Command(
        name = "prepare",
        description =
                "Cuts ground truth into a training set. Page transcripts with no geometry are aligned to the lines that Ductus finds.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class PrepareCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "TRUTH",
            arity = "1..*",
            description = "A folder of images, each with PAGE XML, ALTO or NAME.gt.txt.")
    private List<Path> folders = List.of();

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "A new or empty folder for the set.")
    private Path out;

    @Option(
            names = "--no-models",
            description = "Cut lines only where the ground truth puts them, as for a first training.")
    private boolean noModels;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Settings settings = SettingFlags.parse(command);
        String[] existing = out.toFile().list();
        if (existing != null && existing.length > 0) {
            throw new ParameterException(command.commandLine(), "--out: " + out + " is not empty");
        }
        List<TruthFile> files = new ArrayList<>();
        for (Path folder : folders) {
            files.addAll(TruthFile.find(folder));
        }
        try (Models models = noModels ? null : Internals.models(settings);
                Console console = new Console(command, false)) {
            Preparation preparation = new Preparation(out, settings, models);
            Map<TruthFile, Preparation.Report> reports = new LinkedHashMap<>();
            console.expect(files.size());
            InOrder.run(
                    IntStream.range(0, files.size()).boxed().toList(),
                    i -> files.get(i).path(),
                    settings.threads(),
                    console,
                    i -> preparation.add(i, files.get(i)),
                    (i, report) -> {
                        reports.put(files.get(i), report);
                        console.advance(1, 1);
                    });
            preparation.finish();
            console.clear();
            summarise(reports);
            return console.exitCode();
        }
    }

    private void summarise(Map<TruthFile, Preparation.Report> reports) throws IOException {
        PrintWriter print = command.commandLine().getOut();
        Map<String, List<Preparation.Report>> groups = new TreeMap<>();
        StringBuilder table = new StringBuilder("file\treason\ttext\n");
        reports.forEach((file, report) -> {
            groups.computeIfAbsent(file.group(), unseen -> new ArrayList<>()).add(report);
            report.dropped()
                    .forEach(line -> table.append(Stream.of(file.path().toString(), line.getKey(), line.getValue())
                            .map(cell -> cell.replaceAll("\\s", " "))
                            .collect(Collectors.joining("\t", "", "\n"))));
        });
        groups.forEach((group, pages) -> {
            double share = 100.0
                    * pages.stream()
                            .mapToInt(Preparation.Report::keptCharacters)
                            .sum()
                    / Math.max(
                            1,
                            pages.stream()
                                    .mapToInt(Preparation.Report::characters)
                                    .sum());
            print.printf(
                    Locale.ROOT,
                    "%s: %d pages, %d lines kept, %.0f%% of the text%n",
                    group,
                    pages.size(),
                    pages.stream().mapToInt(Preparation.Report::kept).sum(),
                    share);
            pages.stream()
                    .flatMap(page -> page.dropped().stream())
                    .collect(Collectors.groupingBy(Map.Entry::getKey, TreeMap::new, Collectors.counting()))
                    .forEach((reason, count) -> print.printf(Locale.ROOT, "  %d dropped: %s%n", count, reason));
        });
        Path dropped = out.resolve("dropped.tsv");
        Files.writeString(dropped, table);
        print.println("Each dropped line is listed in " + dropped);
    }
}
