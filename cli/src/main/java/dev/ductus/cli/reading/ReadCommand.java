package dev.ductus.cli.reading;

import dev.ductus.cli.common.Console;
import dev.ductus.cli.common.ExitCode;
import dev.ductus.cli.common.Input;
import dev.ductus.cli.common.InputArguments;
import dev.ductus.cli.common.OrderedExecutor;
import dev.ductus.cli.common.SettingFlags;
import dev.ductus.cli.common.StandardInput;
import dev.ductus.cli.learning.AdaptOptions;
import dev.ductus.cli.results.FormatOptions;
import dev.ductus.collection.Result;
import dev.ductus.collection.ResultFolder;
import dev.ductus.collection.intake.ResultFolders;
import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.format.Format;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import dev.ductus.learning.adaptation.Adaptation;
import dev.ductus.learning.adaptation.NothingToLearnException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code ductus read}. */
@Command(
        name = "read",
        description = "Reads the handwriting in PDFs and images. The INPUT - is standard input.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class ReadCommand implements Callable<Integer> {
    private static final String ADAPTED_MODEL = "adapted-model";

    @Spec
    private CommandSpec command;

    @Mixin
    private InputArguments given;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for results. Without it, they go to standard output.")
    private @Nullable Path out;

    @Mixin
    private FormatOptions wanted;

    @Option(names = "--quiet", description = "Print problems only, and no progress.")
    private boolean quiet;

    @Option(names = "--timings", description = "At the end, print the seconds that each stage took, over all threads.")
    private boolean timings;

    @Option(
            names = "--adapt",
            description = "First learn the inputs' hands, as ductus adapt does. The model is kept in DIR/"
                    + ADAPTED_MODEL + ".")
    private boolean adapt;

    @Mixin
    private AdaptOptions adaptOptions;

    private final OutputStream standardOutput;
    private boolean printed;

    public ReadCommand(OutputStream standardOutput) {
        this.standardOutput = standardOutput;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Settings settings = SettingFlags.parse(command);
        if (adapt ? out == null : adaptOptions.isAnyGiven()) {
            throw new ParameterException(
                    command.commandLine(),
                    adapt
                            ? "--adapt needs --out DIR, where it keeps the model"
                            : "--minutes, --deep, --steps and --seed go with --adapt");
        }
        try (Console console = new Console(command, quiet);
                StandardInput standardInput = new StandardInput(System.in)) {
            List<Path> arguments = new ArrayList<>();
            for (Path argument : given.arguments) {
                arguments.add(argument.toString().equals("-") ? standardInput.file() : argument);
            }
            console.reword(standardInput::nameIn);
            List<Input> inputs = Input.find(arguments, out, console);
            Format first = wanted.formats().iterator().next();
            if (out == null
                    && (wanted.splitPages
                            || wanted.volume
                            || wanted.formats().size() > 1
                            || (inputs.size() > 1 && first != Format.TEXT))) {
                throw new ParameterException(command.commandLine(), "this makes several files; give --out DIR");
            }
            if (adapt) {
                settings = adapted(inputs, settings, console);
            }
            try (Ductus ductus = Ductus.builder().settings(settings).build()) {
                if (out == null) {
                    print(inputs, first, ductus, console);
                } else {
                    readInto(out, inputs, standardInput, ductus, console);
                }
            }
            if (timings) {
                console.timings();
            }
            return console.exitCode();
        }
    }

    /** The settings with the adapted model, or as they are if there is nothing to learn from. */
    private Settings adapted(List<Input> inputs, Settings settings, Console console)
            throws IOException, InterruptedException {
        Path model = Objects.requireNonNull(out).resolve(ADAPTED_MODEL);
        Adaptation adaptation = adaptOptions.adaptation(command, inputs, List.of(out), settings, model, console);
        try {
            switch (adaptation.folder()) {
                case FREE ->
                    adaptation.run().lines().filter(line -> !line.isEmpty()).forEach(console::note);
                case ADAPTED_TO_THESE_SCANS, ADAPTED_TO_OTHERS ->
                    console.note("reading with the model that an earlier run adapted; move " + model
                            + " away to adapt again");
                case IN_USE -> throw new UnreadableException(model, "is in use for something else; give a new --out");
            }
            return settings.with(Setting.MODEL, Input.absolute(model).toString());
        } catch (NothingToLearnException e) {
            console.problem(ExitCode.OK, e.getMessage() + ". The pages are read with the base model.");
            return settings;
        }
    }

    private void readInto(Path root, List<Input> inputs, StandardInput standardInput, Ductus ductus, Console console)
            throws IOException, InterruptedException {
        Settings settings = ductus.settings();
        try (ResultFolder folder = new ResultFolders(settings.encoding(), console).forWriting(root)) {
            List<Result> results = new FolderReading(folder, Input.real(root), wanted.export(settings), ductus, console)
                    .run(inputs, standardInput);
            boolean several = inputs.size() > 1 || inputs.stream().anyMatch(input -> !input.named());
            wanted.writeOverviews(folder, root, results, several, settings, console);
        }
    }

    static void noteRotation(Path file, Page page, Console console) {
        if (page.rotationDegrees() != 0) {
            console.note(file + ", page " + page.number() + ": the writing is turned by " + page.rotationDegrees()
                    + " degrees, and was read that way");
        }
    }

    private void print(List<Input> inputs, Format format, Ductus ductus, Console console)
            throws IOException, InterruptedException {
        console.expect(inputs.size());
        OrderedExecutor.run(
                inputs,
                Input::file,
                ductus.settings().threads(),
                console,
                input -> ductus.read(input.file(), (page, pageCount) -> console.advance(1, 1.0 / pageCount)),
                (input, document) -> {
                    document.problems().forEach(console::problem);
                    document.pages().forEach(page -> noteRotation(input.file(), page, console));
                    if (document.pages().stream().anyMatch(page -> page.origin() != Page.Origin.FAILED)) {
                        print(document, format, ductus, console);
                    }
                });
    }

    private void print(Document document, Format format, Ductus ductus, Console console) throws IOException {
        if (format == Format.PAGE && document.pages().size() > 1) {
            throw new ParameterException(command.commandLine(), "PAGE XML holds one page a file; give --out DIR");
        }
        console.clear();
        if (printed) {
            standardOutput.write('\f');
        }
        ductus.write(document, format, standardOutput);
        standardOutput.flush();
        printed = true;
    }
}
