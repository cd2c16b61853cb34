package dev.ductus.cli.learning;

import dev.ductus.cli.common.Console;
import dev.ductus.cli.common.SettingFlags;
import dev.ductus.document.truth.TruthFile;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Settings;
import dev.ductus.engine.models.Models;
import dev.ductus.learning.training.PagePreparer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code ductus prepare}. */
@Command(
        name = "prepare",
        description =
                "Cuts ground truth into a training set. Page transcripts with no geometry are aligned to the lines that Ductus finds.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class PrepareCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Mixin
    private TruthArguments truths;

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
        List<TruthFile> files = truths.files();
        try (Models models = noModels ? null : new Configuration(settings).loadModels();
                Console console = new Console(command, false)) {
            console.expect(files.size());
            new DatasetBuilder(settings, models, PagePreparer.runsRightToLeft(files, settings.encoding()), console)
                    .build(files, out, command.commandLine().getOut());
            return console.exitCode();
        }
    }
}
