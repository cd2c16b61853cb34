package dev.ductus.cli.measuring;

import dev.ductus.cli.common.Console;
import dev.ductus.cli.common.ExitCode;
import dev.ductus.cli.common.Input;
import dev.ductus.cli.common.InputArguments;
import dev.ductus.cli.common.OrderedExecutor;
import dev.ductus.cli.common.SettingFlags;
import dev.ductus.collection.ResultFolder;
import dev.ductus.collection.intake.ResultFolders;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.input.Scan;
import dev.ductus.document.load.PageSources;
import dev.ductus.document.truth.TruthFile;
import dev.ductus.document.truth.TruthPage;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Settings;
import dev.ductus.engine.segmentation.FinderSegmenter;
import dev.ductus.layout.detect.TesseractLayout;
import dev.ductus.learning.evaluation.LayoutComparison;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ductus compare-layout}. */
@Command(
        name = "compare-layout",
        description =
                "Runs every line finder on the same pages, and writes a report with overlays and their agreement. "
                        + "Ground truth beside an image is used to score them.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class CompareLayoutCommand implements Callable<Integer> {
    private static final int LONGEST_SIDE = 1200;
    private static final float JPEG_QUALITY = 0.7f;

    @Spec
    private CommandSpec command;

    @Mixin
    private InputArguments given;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "Where index.html and its pictures go.")
    private Path out = Path.of("");

    @Option(names = "--force", description = "Replace a file that Ductus did not write, or that has changed since.")
    private boolean force;

    @Option(names = "--quiet", description = "Print problems only, and no progress.")
    private boolean quiet;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Settings settings = SettingFlags.parse(command);
        try (Console console = new Console(command, quiet);
                ResultFolder folder = new ResultFolders(settings.encoding(), console).forWriting(out);
                LayoutComparison comparison = new LayoutComparison(settings, layouts(console))) {
            LayoutReport report = new LayoutReport(comparison.finders());
            List<Input> inputs = Input.find(given.arguments, out.resolve("pictures"), console);
            console.expect(inputs.size());
            OrderedExecutor.run(
                    IntStream.range(0, inputs.size()).boxed().toList(),
                    i -> inputs.get(i).file(),
                    settings.threads(),
                    console,
                    i -> compare(inputs.get(i).file(), "pictures/" + (i + 1), comparison, settings, folder, console),
                    (i, pages) -> pages.forEach(report::add));
            folder.writeFile("index.html", "", report::write, force);
            console.clear();
            report.print(command.commandLine().getOut());
            return console.exitCode();
        }
    }

    private static List<String> layouts(Console console) {
        Optional<String> reason = TesseractLayout.unavailableReason();
        reason.ifPresent(message -> console.problem(ExitCode.OK, message + "; it is left out"));
        return FinderSegmenter.LAYOUTS.stream()
                .filter(layout -> reason.isEmpty() || !layout.equals("tesseract"))
                .toList();
    }

    private List<LayoutReport.Entry> compare(
            Path file,
            String pictures,
            LayoutComparison comparison,
            Settings settings,
            ResultFolder folder,
            Console console)
            throws IOException {
        int[] numbers = new Configuration(settings).chosenPages(file);
        List<LayoutReport.Entry> entries = new ArrayList<>();
        try (PageSource source = PageSources.open(file, new Configuration(settings).inputOptions())) {
            TruthPage truth = source.pageCount() == 1 ? truth(file, settings, console) : null;
            for (int number : numbers) {
                String name = file + ", page " + number;
                try {
                    Scan scan = source.scan(number);
                    LayoutComparison.PageComparison compared = comparison.compare(number, scan, truth);
                    String picture = pictures + "-" + number + ".jpg";
                    folder.writeFile(picture, "", stream -> stream.write(picture(scan.image())), force);
                    entries.add(LayoutReport.Entry.of(name, picture, compared));
                    compared.results().stream()
                            .flatMap(result -> result.page().problems().stream())
                            .distinct()
                            .forEach(problem -> console.problem(ExitCode.NOT_ALL_READ, name + ": " + problem));
                } catch (IOException | RuntimeException e) {
                    console.problem(ExitCode.NOT_ALL_READ, name + ": " + UnreadableException.describe(e));
                }
                console.advance(1, 1.0 / numbers.length);
            }
        }
        return entries;
    }

    /** The ground truth beside an image, if any. If it cannot be read, the page is still compared, without scores. */
    private static @Nullable TruthPage truth(Path image, Settings settings, Console console) {
        Optional<TruthFile> file = TruthFile.beside(image);
        try {
            return file.isEmpty() ? null : TruthPage.readTranscribed(file.get().path(), settings.encoding());
        } catch (UnreadableException e) {
            console.reportUnread(image, e);
            return null;
        }
    }

    private static byte[] picture(GreyImage page) throws IOException {
        return page.within(LONGEST_SIDE).encode("jpeg", JPEG_QUALITY);
    }
}
