package dev.ductus.cli.results;

import dev.ductus.cli.common.Console;
import dev.ductus.cli.common.ExitCode;
import dev.ductus.cli.common.SettingFlags;
import dev.ductus.collection.Export;
import dev.ductus.collection.Output;
import dev.ductus.collection.ResultFolder;
import dev.ductus.collection.intake.Conversion;
import dev.ductus.collection.intake.ResultFolders;
import dev.ductus.collection.intake.Selection;
import dev.ductus.collection.store.NotWrittenException;
import dev.ductus.collection.volume.Catalogue;
import dev.ductus.collection.volume.ScanFinder;
import dev.ductus.document.UnreadableException;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ductus convert}. */
@Command(
        name = "convert",
        description =
                "Makes any format from results with their corrections, or from ALTO or PAGE XML, without reading again.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class ConvertCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "RESULT",
            arity = "1..*",
            description = "A folder of results, a file of JSON, ALTO or PAGE XML, or a folder of such files.")
    private List<Path> arguments = List.of();

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the new files.")
    private Path out;

    @Mixin
    private FormatOptions wanted;

    @Option(
            names = "--scans",
            paramLabel = "DIR",
            description =
                    "Where the scans are, for pdf and html. Default: where they were read, or beside the results.")
    private @Nullable Path scans;

    @Option(names = "--quiet", description = "Print problems only, and no progress.")
    private boolean quiet;

    @Override
    public Integer call() throws IOException {
        Settings settings = SettingFlags.parse(command);
        if (scans != null && !Files.isDirectory(scans)) {
            throw new UnreadableException(scans, "no such folder");
        }
        try (Console console = new Console(command, quiet)) {
            ResultFolders opener = new ResultFolders(settings.encoding(), console);
            ScanFinder finder = new ScanFinder(Optional.ofNullable(scans), new Configuration(settings).inputOptions());
            try (Selection selection = new Selection(arguments, Optional.of(out), opener);
                    ResultFolder target = opener.forWriting(out)) {
                List<Selection.Chosen> results = selection.results().stream()
                        .map(new Catalogue(settings.encoding(), console)::describe)
                        .toList();
                Export export = wanted.export(settings);
                if (!export.outputs().isEmpty()) {
                    Conversion conversion = new Conversion(target, opener);
                    console.expect(results.size());
                    results.forEach(result -> convert(result, conversion, export, finder, console));
                }
                boolean several = results.size() > 1 || arguments.stream().anyMatch(Files::isDirectory);
                wanted.writeOverviews(target, results, several, finder, settings, console);
            }
            return console.exitCode();
        }
    }

    private static void convert(
            Selection.Chosen chosen, Conversion conversion, Export export, ScanFinder finder, Console console) {
        try {
            if (export.needsBoxes()) {
                chosen.result().requireBoxes();
            }
            boolean showsScan = export.outputs().stream().anyMatch(Output::showsScan);
            conversion.write(chosen, export, showsScan ? scan(chosen, finder, console) : Optional.empty());
        } catch (NotWrittenException e) {
            console.problem(ExitCode.NOT_WRITTEN, String.valueOf(e.getMessage()));
        } catch (IOException e) {
            console.reportUnread(chosen.beside(), e);
        }
        console.advance(chosen.result().record().pages().size(), 1);
    }

    /** A result whose scan is missing still gets the formats that do not show it. */
    private static Optional<Path> scan(Selection.Chosen chosen, ScanFinder finder, Console console) {
        try {
            return Optional.of(finder.find(chosen));
        } catch (IOException e) {
            console.reportUnread(chosen.beside(), e);
            return Optional.empty();
        }
    }
}
