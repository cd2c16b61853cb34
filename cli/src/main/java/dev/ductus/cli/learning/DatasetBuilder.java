package dev.ductus.cli.learning;

import dev.ductus.cli.common.Console;
import dev.ductus.cli.common.OrderedExecutor;
import dev.ductus.document.truth.TruthFile;
import dev.ductus.engine.Settings;
import dev.ductus.engine.models.Models;
import dev.ductus.learning.training.PagePreparer;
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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cuts pages of ground truth into a training set, and prints how much was kept. */
record DatasetBuilder(Settings settings, @Nullable Models models, boolean rightToLeft, Console console) {
    /** Returns the number of lines that have text to learn from. */
    int build(List<TruthFile> files, Path out, PrintWriter summary) throws IOException, InterruptedException {
        PagePreparer preparer = new PagePreparer(out, settings, models, rightToLeft);
        Map<TruthFile, PagePreparer.Report> reports = new LinkedHashMap<>();
        OrderedExecutor.run(
                IntStream.range(0, files.size()).boxed().toList(),
                i -> files.get(i).path(),
                settings.threads(),
                console,
                i -> preparer.add(i, files.get(i)),
                (i, report) -> {
                    reports.put(files.get(i), report);
                    console.advance(1, 1);
                });
        preparer.finish();
        console.clear();
        summarise(reports, out, summary);
        return reports.values().stream().mapToInt(PagePreparer.Report::kept).sum();
    }

    private static void summarise(Map<TruthFile, PagePreparer.Report> reports, Path out, PrintWriter print)
            throws IOException {
        Map<String, List<PagePreparer.Report>> groups = new TreeMap<>();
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
                            .mapToInt(PagePreparer.Report::keptCharacters)
                            .sum()
                    / Math.max(
                            1,
                            pages.stream()
                                    .mapToInt(PagePreparer.Report::characters)
                                    .sum());
            print.printf(
                    Locale.ROOT,
                    "%s: %d pages, %d lines kept, %.0f%% of the text%n",
                    group,
                    pages.size(),
                    pages.stream().mapToInt(PagePreparer.Report::kept).sum(),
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
