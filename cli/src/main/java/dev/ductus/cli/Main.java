package dev.ductus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.cli.common.ExitCode;
import dev.ductus.cli.common.SettingFlags;
import dev.ductus.cli.hub.ModelsCommand;
import dev.ductus.cli.learning.AdaptCommand;
import dev.ductus.cli.learning.CalibrateCommand;
import dev.ductus.cli.learning.LanguageModelCommand;
import dev.ductus.cli.learning.LineExamplesCommand;
import dev.ductus.cli.learning.PrepareCommand;
import dev.ductus.cli.learning.TrainCommand;
import dev.ductus.cli.measuring.AttentionCommand;
import dev.ductus.cli.measuring.CompareLayoutCommand;
import dev.ductus.cli.measuring.EvalCommand;
import dev.ductus.cli.reading.ReadCommand;
import dev.ductus.cli.reading.SpotCommand;
import dev.ductus.cli.repositories.IiifCommand;
import dev.ductus.cli.repositories.MetsCommand;
import dev.ductus.cli.results.AlignCommand;
import dev.ductus.cli.results.ConvertCommand;
import dev.ductus.cli.results.ReportCommand;
import dev.ductus.cli.search.IndexCommand;
import dev.ductus.cli.search.SearchCommand;
import dev.ductus.cli.search.ServeCommand;
import dev.ductus.cli.tesseract.LazyEngine;
import dev.ductus.cli.tesseract.ResidentProcess;
import dev.ductus.cli.tesseract.TesseractCommand;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.format.Formats;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code ductus} command. */
@Command(
        name = "ductus",
        description = "Makes handwriting searchable.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:Everything was read.",
            "1:A file, page or line was not read; the rest was.",
            "2:The command or a setting is wrong; nothing was read.",
            "3:A result could not be written or indexed."
        })
public final class Main {

    private Main() {}

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Ductus " + Formats.VERSION};
        }
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Log.showOwnOnly();
        if (arguments.length == 3 && arguments[0].equals(ResidentProcess.NAME)) {
            new ResidentProcess(Path.of(arguments[1]), System.getenv())
                    .serve(Duration.ofSeconds(Long.parseLong(arguments[2])));
            System.exit(ExitCode.OK);
        }
        // Picocli would load these at every start, and no command uses them.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        System.exit(run(
                new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)),
                new FileOutputStream(FileDescriptor.err),
                arguments));
    }

    static int run(OutputStream out, OutputStream errors, String... arguments) {
        PrintWriter err = new PrintWriter(new OutputStreamWriter(errors, UTF_8), true);
        if (arguments.length > 0 && arguments[0].equals(TesseractCommand.NAME)) {
            try (LazyEngine engine = new LazyEngine()) {
                return new TesseractCommand(System.in, out, err, System.getenv(), engine)
                        .run(List.of(arguments).subList(1, arguments.length));
            }
        }
        CommandLine command = commands(out, arguments.length == 0 || !arguments[0].equals("read"));
        command.setOut(new PrintWriter(new OutputStreamWriter(out, UTF_8), true))
                .setErr(err)

                // A file's name may begin with "@".
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((wrong, all) -> {
                    err.println("ductus: " + wrong.getMessage() + " (see "
                            + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help)");
                    return ExitCode.WRONG_USE;
                })
                .setExecutionExceptionHandler((failure, line, parsed) -> {
                    // Commands report their inputs' failures themselves, so a failure here is of a setting's file or of
                    // the output.
                    err.println("ductus: "
                            + (failure instanceof UnreadableException
                                    ? failure.getMessage()
                                    : UnreadableException.describe(failure)));
                    return failure instanceof UnreadableException ? ExitCode.WRONG_USE : ExitCode.NOT_WRITTEN;
                });
        if (arguments.length == 0) {
            command.usage(err);
            return ExitCode.WRONG_USE;
        }
        return command.execute(arguments);
    }

    /** Picocli is slow to describe a command, so {@code read} does not wait for all the others. */
    static CommandLine commands(OutputStream out, boolean all) {
        CommandLine command = new CommandLine(new Main()).addSubcommand(SettingFlags.addTo(new ReadCommand(out)));
        if (all) {
            addOtherCommands(command);
        }
        return command.setCaseInsensitiveEnumValuesAllowed(true);
    }

    private static void addOtherCommands(CommandLine command) {
        command.addSubcommand(SettingFlags.addTo(new AdaptCommand()))
                .addSubcommand(SettingFlags.addTo(new ConvertCommand()))
                .addSubcommand(SettingFlags.addTo(new AlignCommand()))
                .addSubcommand(new ReportCommand())
                .addSubcommand(SettingFlags.addTo(new ServeCommand()))
                // A query may begin with a dash.
                .addSubcommand(new CommandLine(new SearchCommand()).setUnmatchedOptionsArePositionalParams(true))
                .addSubcommand(SettingFlags.addTo(new IiifCommand()))
                .addSubcommand(SettingFlags.addTo(new MetsCommand()))
                .addSubcommand(SettingFlags.addTo(new IndexCommand()))
                .addSubcommand(SettingFlags.addTo(new SpotCommand()))
                .addSubcommand(SettingFlags.addTo(new EvalCommand()))
                .addSubcommand(SettingFlags.addTo(new CompareLayoutCommand()))
                .addSubcommand(new AttentionCommand())
                .addSubcommand(SettingFlags.addTo(new TrainCommand()))
                .addSubcommand(SettingFlags.addTo(new PrepareCommand()))
                .addSubcommand(SettingFlags.addTo(new CalibrateCommand()))
                .addSubcommand(SettingFlags.addTo(new LineExamplesCommand()))
                .addSubcommand(new LanguageModelCommand())
                .addSubcommand(new ModelsCommand())
                .addSubcommand(new DoctorCommand());
    }
}
