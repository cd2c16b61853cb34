package dev.ductus.cli.results;

import dev.ductus.cli.common.Console;
import dev.ductus.cli.common.Input;
import dev.ductus.cli.common.InputArguments;
import dev.ductus.cli.common.SettingFlags;
import dev.ductus.collection.Result;
import dev.ductus.collection.ResultFolder;
import dev.ductus.collection.intake.ResultFolders;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ductus align}. */
@Command(
        name = "align",
        description =
                "Gives the words of the transcripts beside scans, NAME.gt.txt or NAME.txt, their places on the pages.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class AlignCommand implements Callable<Integer> {

    @Spec
    private CommandSpec command;

    @Mixin
    private InputArguments given;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for results.")
    private Path out;

    @Mixin
    private FormatOptions wanted;

    @Option(names = "--quiet", description = "Print problems only, and no progress.")
    private boolean quiet;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Settings settings = SettingFlags.parse(command);
        try (Console console = new Console(command, quiet);
                Ductus ductus = Ductus.builder().settings(settings).build()) {
            ResultFolders opener = new ResultFolders(settings.encoding(), console);
            OwnResults own = new OwnResults(given.arguments, opener);
            List<Input> inputs = Input.find(given.arguments, out, console).stream()
                    .filter(input -> input.named() || !own.isUncorrected(input.file()))
                    .toList();
            try (ResultFolder folder = opener.forWriting(out)) {
                List<Result> results =
                        new FolderAlignment(folder, wanted.export(settings), own, ductus, console).run(inputs);
                wanted.writeOverviews(folder, out, results, inputs.size() > 1, settings, console);
            }
            return console.exitCode();
        }
    }
}
