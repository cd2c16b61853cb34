package dev.ductus.cli.search;

import dev.ductus.cli.common.Console;
import dev.ductus.cli.common.ExitCode;
import dev.ductus.cli.common.SettingFlags;
import dev.ductus.cli.repositories.WebOptions;
import dev.ductus.document.UnreadableException;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Settings;
import dev.ductus.review.ReviewOptions;
import dev.ductus.review.ReviewServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ductus serve}. */
@Command(
        name = "serve",
        description = "Serves a folder of results, to search, read and correct it in a browser.",
        sortOptions = false)
public final class ServeCommand implements Callable<Integer> {

    private static final int USUAL_PORT = 8470;
    private static final int HIGHEST_PORT = 65_535;

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "RESULTS", description = "A folder of results, or a part of one.")
    private Path results;

    @Option(names = "--port", paramLabel = "N", description = "Default: " + USUAL_PORT + ". 0 takes any free one.")
    private int port = USUAL_PORT;

    @Option(names = "--scans", paramLabel = "DIR", description = "Where the scans are. Default: where they were read.")
    private @Nullable Path scans;

    @Option(names = "--read-only", description = "Allow no corrections.")
    private boolean readOnly;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "Where to listen. Default: 127.0.0.1. Any but loopback needs --read-only.")
    private String host = "127.0.0.1";

    @Option(
            names = "--public-url",
            paramLabel = "URL",
            description = "The address under which a proxy publishes it. Needs --read-only.")
    private @Nullable String publicUrl;

    @Option(
            names = "--allow-origin",
            paramLabel = "ORIGIN",
            description =
                    "A site whose viewer may use the IIIF services, such as https://example.org. May be repeated.")
    private Set<String> origins = Set.of();

    @Override
    public Integer call() throws IOException, InterruptedException {
        ReviewOptions options = options(SettingFlags.parse(command));
        try (Console console = new Console(command, false)) {
            ReviewServer server = new ReviewServer(options, console);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server, console)));
            command.commandLine()
                    .getOut()
                    .println("Serving " + results + " at http://" + (host.contains(":") ? "[" + host + "]" : host) + ":"
                            + server.port() + "/ until Ctrl-C");
            new CountDownLatch(1).await();
            return ExitCode.OK;
        }
    }

    private ReviewOptions options(Settings settings) throws UnreadableException {
        for (Path folder : Stream.of(results, scans).filter(Objects::nonNull).toList()) {
            if (!Files.isDirectory(folder)) {
                throw new UnreadableException(folder, "no such folder");
            }
        }
        if (port < 0 || port > HIGHEST_PORT) {
            throw new ParameterException(command.commandLine(), "--port takes a number from 0 to " + HIGHEST_PORT);
        } else if (!readOnly && (publicUrl != null || !isLoopback())) {
            throw new ParameterException(
                    command.commandLine(),
                    "anyone who reaches that address could change the text, so it needs --read-only");
        }
        return new ReviewOptions(
                results,
                Optional.ofNullable(scans),
                host,
                port,
                readOnly,
                Optional.ofNullable(publicUrl).map(url -> URI.create(WebOptions.folderUrl(url, command))),
                origins.stream().map(origin -> origin.replaceFirst("/$", "")).collect(Collectors.toSet()),
                new Configuration(settings).inputOptions(),
                settings.encoding());
    }

    private boolean isLoopback() throws UnreadableException {
        try {
            return InetAddress.getByName(host).isLoopbackAddress();
        } catch (UnknownHostException e) {
            throw new UnreadableException(host, "no such address");
        }
    }

    private static void stop(ReviewServer server, Console console) {
        try {
            server.close();
        } catch (IOException e) {
            console.warning(UnreadableException.describe(e));
        }
    }
}
