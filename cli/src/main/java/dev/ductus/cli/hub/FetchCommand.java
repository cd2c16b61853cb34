package dev.ductus.cli.hub;

import dev.ductus.cli.common.Console;
import dev.ductus.cli.common.ExitCode;
import dev.ductus.document.UnreadableException;
import dev.ductus.models.pretrained.PublishedModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ductus models fetch}. */
@Command(
        name = "fetch",
        description = "Gets the pretrained language model of --quality best (271 MB) from the Hugging Face hub.")
final class FetchCommand implements Callable<Integer> {

    @Spec
    private CommandSpec command;

    @Option(names = "--to", paramLabel = "DIR", description = "The folder for the model. Default: one in your cache.")
    private @Nullable Path to;

    @Option(names = "--quiet", description = "Print no progress.")
    private boolean quiet;

    @Override
    public Integer call() throws UnreadableException {
        PublishedModel model = PublishedModel.DEFAULT;
        Path folder = Objects.requireNonNullElseGet(to, model::cacheFolder);
        Hub hub = new Hub(System.getenv());
        try (Console console = new Console(command, quiet)) {
            try {
                String activity = "fetching " + model.name() + ", " + model.megabytes() + " MB";
                boolean fetched = new ModelFetch(hub, model, folder, share -> console.activity(activity, share)).run();
                console.clear();
                command.commandLine()
                        .getOut()
                        .printf(
                                "%s is %sin %s.%nRead with: ductus read --quality best%s%n",
                                model.name(),
                                fetched ? "" : "already ",
                                folder,
                                to == null ? "" : " --language-model " + folder);
            } catch (UnreadableException e) {
                throw e;
            } catch (NotFetchedException e) {
                console.problem(ExitCode.NOT_ALL_READ, UnreadableException.describe(e));
            } catch (IOException e) {
                console.problem(ExitCode.NOT_WRITTEN, folder + ": " + UnreadableException.describe(e));
            }
            return console.exitCode();
        }
    }
}
