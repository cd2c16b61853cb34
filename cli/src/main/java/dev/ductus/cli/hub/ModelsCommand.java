package dev.ductus.cli.hub;

import dev.ductus.cli.common.ExitCode;
import dev.ductus.document.UnreadableException;
import dev.ductus.models.Recognisers;
import dev.ductus.models.language.Languages;
import dev.ductus.models.pretrained.PublishedModel;
import dev.ductus.models.runtime.ModelPackage;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ductus models}. */
@Command(
        name = "models",
        description = "Describes the shipped models, or checks and describes model packages.",
        subcommands = FetchCommand.class)
public final class ModelsCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "MODEL", description = "A shipped model's name, or the path of a model package.")
    private List<String> names = new ArrayList<>();

    @Override
    public Integer call() throws UnreadableException {
        PrintWriter out = command.commandLine().getOut();
        List<String> shipped = Stream.concat(Recognisers.SHIPPED.stream(), Stream.of("survey", "finder"))
                .toList();
        List<String> kinds = Stream.concat(Recognisers.KINDS.stream(), Stream.of("survey", "finder"))
                .toList();
        for (String name : names.isEmpty() ? shipped : names) {
            ModelPackage model = shipped.contains(name) ? ModelPackage.shipped(name) : Recognisers.findPackage(name);
            out.println(name + ": " + model.describe(kinds));
        }
        if (names.isEmpty()) {
            out.println("language models: " + String.join(", ", Languages.SHIPPED));
            PublishedModel pretrained = PublishedModel.DEFAULT;
            out.println("pretrained language model: " + pretrained.identity()
                    + (pretrained.isIn(pretrained.cacheFolder())
                            ? ", in " + pretrained.cacheFolder()
                            : ", not fetched (ductus models fetch)"));
        }
        return ExitCode.OK;
    }
}
