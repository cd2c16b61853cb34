package dev.ductus.cli.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.cli.common.Console;
import dev.ductus.collection.intake.ResultFolders;
import dev.ductus.collection.intake.Selection;
import dev.ductus.collection.volume.PageReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ductus report}. */
@Command(name = "report", description = "Lists the pages of results as CSV, the least reliable first.")
public final class ReportCommand implements Callable<Integer> {

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "RESULTS", arity = "1..*", description = "A folder of results, or a part of one.")
    private List<Path> arguments = List.of();

    @Override
    public Integer call() throws IOException {
        try (Console console = new Console(command, false);
                Selection selection = new Selection(arguments, Optional.empty(), new ResultFolders(UTF_8, console))) {
            PageReport.writeCsv(
                    PageReport.of(selection.results(), console::problem),
                    command.commandLine().getOut());
            return console.exitCode();
        }
    }
}
