package dev.ductus.cli.learning;

import dev.ductus.cli.common.Console;
import dev.ductus.cli.common.ExitCode;
import dev.ductus.cli.common.Input;
import dev.ductus.cli.common.InputArguments;
import dev.ductus.cli.common.SettingFlags;
import dev.ductus.collection.intake.ResultFolders;
import dev.ductus.document.UnreadableException;
import dev.ductus.engine.Settings;
import dev.ductus.learning.adaptation.Adaptation;
import dev.ductus.learning.adaptation.NothingToLearnException;
import dev.ductus.models.Recognisers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ductus adapt}. */
@Command(
        name = "adapt",
        description = "Learns a collection's hands from its scans alone. The same command again resumes the run.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class AdaptCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Mixin
    private InputArguments given;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "A new folder for the model package.")
    private Path out;

    @Option(
            names = "--results",
            paramLabel = "DIR",
            description = "A folder of results of these scans, whose corrections are learnt from.")
    private List<Path> results = List.of();

    @Mixin
    private AdaptOptions options;

    @Option(names = "--quiet", description = "Print problems and the report only, and no progress.")
    private boolean quiet;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Settings settings = SettingFlags.parse(command);
        for (Path folder : results) {
            if (ResultFolders.enclosing(folder).isEmpty()) {
                throw new UnreadableException(folder, "it is not a folder of results");
            }
        }
        try (Console console = new Console(command, quiet)) {
            Adaptation adaptation = options.adaptation(
                    command,
                    Input.find(given.arguments, out, console),
                    Stream.concat(given.arguments.stream(), results.stream()).toList(),
                    settings,
                    out,
                    console);
            try {
                String report =
                        switch (adaptation.folder()) {
                            case FREE -> adaptation.run();
                            case ADAPTED_TO_THESE_SCANS ->
                                out + " is already adapted to these scans. To adapt for longer, give a new --out.\n";
                            case ADAPTED_TO_OTHERS ->
                                throw new UnreadableException(
                                        out,
                                        "holds a model adapted to other scans or with other settings; give a new --out, and --model "
                                                + out + " to build on it");
                            case IN_USE ->
                                throw new UnreadableException(out, "is in use for something else; give a new --out");
                        };
                console.clear();
                command.commandLine()
                        .getOut()
                        .println(report + "Read with: ductus read --model "
                                + (Recognisers.SHIPPED.contains(out.toString()) ? "./" : "") + out);
            } catch (NothingToLearnException e) {
                console.problem(ExitCode.NOT_ALL_READ, e.getMessage() + ". No model was written.");
            }
            return console.exitCode();
        }
    }
}
