package dev.ductus.cli.repositories;

import dev.ductus.cli.common.Console;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Setting;
import dev.ductus.repositories.web.Fetcher;
import dev.ductus.repositories.web.ImageLoader;
import dev.ductus.repositories.web.Reach;
import dev.ductus.repositories.web.Retries;
import java.net.URI;
import java.time.Duration;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options of the commands that fetch images. */
public final class WebOptions {
    @Option(names = "--allow-private", description = "Also fetch from this machine and from private networks.")
    private boolean allowPrivate;

    @Option(
            names = "--max-megabytes",
            paramLabel = "N",
            description = "The largest file that is fetched. Default: 200.")
    private int megabytes = 200;

    @Option(names = "--request-seconds", paramLabel = "N", description = "How long one request may take. Default: 120.")
    private int seconds = 120;

    /** {@code reach} is that of the file which names the addresses. */
    Fetcher fetcher(Reach reach, CommandSpec command, Console console) {
        if (megabytes < 1 || seconds < 1) {
            throw new ParameterException(command.commandLine(), "--max-megabytes and --request-seconds take 1 or more");
        }
        return new Fetcher(
                allowPrivate ? Reach.LINK_LOCAL : reach,
                megabytes,
                Duration.ofSeconds(seconds),
                Retries.ofFetching(console::note));
    }

    static ImageLoader loader(URI base, boolean confined, Fetcher fetcher, Ductus ductus) {
        return new ImageLoader(
                base,
                confined,
                fetcher,
                file -> ductus.with(Setting.PAGES, "1").read(file).pages().get(0),
                new Configuration(ductus.settings()).inputOptions());
    }

    /** A {@code --base-url} with one slash at its end. */
    public static String folderUrl(String url, CommandSpec command) {
        if (!url.matches("(?i)https?://[^\\s/?#]+[^\\s?#]*")) {
            throw new ParameterException(
                    command.commandLine(),
                    url + " is not the address of a folder, such as https://example.org/text/diary");
        }
        return url.replaceFirst("/*$", "/");
    }
}
