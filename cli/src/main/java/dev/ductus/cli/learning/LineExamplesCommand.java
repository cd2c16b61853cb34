package dev.ductus.cli.learning;

import dev.ductus.cli.common.Console;
import dev.ductus.cli.common.OrderedExecutor;
import dev.ductus.cli.common.SettingFlags;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Settings;
import dev.ductus.engine.models.Models;
import dev.ductus.learning.training.LineExamples;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ductus line-examples}, which only the training recipe calls. */
@Command(
        name = "line-examples",
        description = "Prints the classifier's inputs for the lines of pages whose kinds are known.",
        hidden = true)
public final class LineExamplesCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "DIR", description = "A folder that `python -m ductus_training kind-pages` has written.")
    private Path folder;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Settings settings = SettingFlags.parse(command);
        Configuration configuration = new Configuration(settings);
        PrintWriter out = command.commandLine().getOut();
        try (Models models = configuration.loadModels();
                Console console = new Console(command, false);
                Stream<Path> files = Files.list(folder)) {
            List<Path> pages = files.filter(file -> !file.toString().endsWith(".kinds.png"))
                    .sorted()
                    .toList();
            console.expect(pages.size());
            out.println(LineExamples.HEADER);
            OrderedExecutor.run(
                    pages,
                    page -> page,
                    settings.threads(),
                    console,
                    new LineExamples(models, configuration.readingOptions(), configuration.inputOptions())::of,
                    (page, rows) -> {
                        rows.forEach(out::println);
                        console.advance(1, 1);
                    });
            return console.exitCode();
        }
    }
}
