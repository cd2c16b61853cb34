package dev.ductus.cli.learning;

import dev.ductus.cli.common.Console;
import dev.ductus.cli.common.ExitCode;
import dev.ductus.cli.common.Input;
import dev.ductus.cli.results.OwnResults;
import dev.ductus.collection.intake.ResultFolders;
import dev.ductus.document.UnreadableException;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import dev.ductus.learning.adaptation.Adaptation;
import dev.ductus.learning.adaptation.AdaptationListener;
import dev.ductus.learning.adaptation.AdaptationOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options of the commands that adapt, and the adaptation that they ask for. */
public final class AdaptOptions {
    private static final double MAX_MINUTES = 1e6;

    @Option(
            names = "--minutes",
            paramLabel = "N",
            description = "The time for adapting, in all. Default: 5, or 20 with --deep or --quality best.")
    private @Nullable Double minutes;

    @Option(names = "--deep", description = "Adapt the whole network, which gains more. It needs Python.")
    private boolean deep;

    @Option(
            names = "--steps",
            paramLabel = "N",
            description = "Adapt for this many steps instead of minutes, which gives the same package each time.")
    private @Nullable Integer steps;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Seeds the choice of pages and lines for adapting. Default: 1.")
    private @Nullable Long seed;

    public boolean isAnyGiven() {
        return minutes != null || deep || steps != null || seed != null;
    }

    /** {@code results} are paths in folders of results, whose corrections are learnt from. */
    public Adaptation adaptation(
            CommandSpec command, List<Input> inputs, List<Path> results, Settings settings, Path out, Console console)
            throws IOException {
        AdaptationListener listener = new AdaptationListener() {
            @Override
            public void progress(String activity, double share) {
                console.activity(activity, share);
            }

            @Override
            public void note(String message) {
                console.note(message);
            }

            @Override
            public void problem(String message) {
                console.problem(ExitCode.NOT_ALL_READ, message);
            }
        };
        OwnResults own = new OwnResults(results, new ResultFolders(settings.encoding(), console));
        List<Path> scans = inputs.stream()
                .filter(input -> input.named() || !own.isUncorrected(input.file()))
                .map(Input::file)
                .toList();
        return new Adaptation(scans, own, settings, parse(command, settings), out, listener);
    }

    private AdaptationOptions parse(CommandSpec command, Settings settings) throws UnreadableException {
        if (minutes != null && !(minutes > 0 && minutes < MAX_MINUTES)) {
            throw new ParameterException(command.commandLine(), "--minutes takes a number above 0");
        } else if (steps != null && (steps < 1 || minutes != null || deep)) {
            throw new ParameterException(
                    command.commandLine(),
                    "--steps takes a number above 0, and goes with neither --minutes nor --deep");
        }
        return new AdaptationOptions(
                Duration.ofMillis((long) Math.ceil(60_000
                        * Objects.requireNonNullElse(
                                minutes, deep || settings.get(Setting.QUALITY).equals("best") ? 20.0 : 5.0))),
                Objects.requireNonNullElse(steps, 0),
                Objects.requireNonNullElse(seed, 1L),
                deep ? PythonTrainer.of(settings) : null);
    }
}
