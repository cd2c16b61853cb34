package dev.ductus.cli.search;

import dev.ductus.cli.common.Console;
import dev.ductus.cli.common.ExitCode;
import dev.ductus.cli.common.Input;
import dev.ductus.cli.common.InputArguments;
import dev.ductus.cli.common.OrderedExecutor;
import dev.ductus.cli.common.SettingFlags;
import dev.ductus.collection.intake.ResultFolders;
import dev.ductus.collection.intake.Selection;
import dev.ductus.collection.volume.Catalogue;
import dev.ductus.document.Document;
import dev.ductus.document.input.Description;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import dev.ductus.search.Connection;
import dev.ductus.search.Credentials;
import dev.ductus.search.Indexer;
import dev.ductus.search.OpenSearch;
import dev.ductus.search.SearchServer;
import dev.ductus.search.Solr;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code ductus index}. */
@Command(
        name = "index",
        description = "Reads scans and sends a document for each page to Solr, OpenSearch or Elasticsearch.",
        footer =
                "%nCredentials come from DUCTUS_INDEX_USER and DUCTUS_INDEX_PASSWORD, DUCTUS_INDEX_TOKEN or DUCTUS_INDEX_API_KEY.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class IndexCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Mixin
    private InputArguments given;

    @Option(
            names = "--solr",
            paramLabel = "URL",
            description = "A core or collection, such as http://localhost:8983/solr/letters.")
    private @Nullable String solr;

    @Option(
            names = {"--opensearch", "--elasticsearch"},
            paramLabel = "URL",
            description = "An index, such as http://localhost:9200/letters. It is created if need be.")
    private @Nullable String openSearch;

    @Option(
            names = "--results",
            description = "The inputs are results, from ductus read or the Spark job. Their corrections are sent too.")
    private boolean results;

    @Option(
            names = "--root",
            paramLabel = "DIR",
            description =
                    "Name files by their paths below this folder, so that ids survive its moving. Default: absolute paths.")
    private @Nullable Path root;

    @Option(
            names = "--batch",
            paramLabel = "PAGES",
            defaultValue = "100",
            description = "Pages a request. Default: 100.")
    private int batchPages;

    @Option(
            names = "--retry-seconds",
            paramLabel = "N",
            defaultValue = "900",
            description = "How long to wait for a server that is down or busy. Default: 900.")
    private int retrySeconds;

    @Option(names = "--quiet", description = "Print problems only, and no progress.")
    private boolean quiet;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Settings settings = SettingFlags.parse(command);
        try (Console console = new Console(command, quiet)) {
            SearchServer server = server(console);
            checkOptions();
            Indexer indexer =
                    new Indexer(server, batchPages, refusal -> console.problem(ExitCode.NOT_WRITTEN, refusal));
            try {
                if (results) {
                    sendResults(indexer, settings, console);
                } else {
                    sendScans(indexer, settings, console);
                }
                indexer.finish().ifPresent(console::note);
            } finally {
                console.note(indexer.indexed() + (indexer.indexed() == 1 ? " page" : " pages") + " indexed");
            }
            return console.exitCode();
        }
    }

    private void sendScans(Indexer indexer, Settings settings, Console console)
            throws IOException, InterruptedException {
        List<Input> inputs = Input.find(given.arguments, null, console);
        Catalogue catalogue = new Catalogue(settings.encoding(), console);
        try (Ductus ductus = Ductus.builder().settings(settings).build()) {
            prepare(indexer, console);
            console.expect(inputs.size());
            OrderedExecutor.run(
                    inputs,
                    Input::file,
                    settings.threads(),
                    console,
                    input -> ductus.read(input.file(), (page, pageCount) -> console.advance(1, 1.0 / pageCount)),
                    (input, document) -> send(document, catalogue.of(input.file()), indexer, settings, console));
        }
    }

    private void sendResults(Indexer indexer, Settings settings, Console console)
            throws IOException, InterruptedException {
        Catalogue catalogue = new Catalogue(settings.encoding(), console);
        try (Selection selection =
                new Selection(given.arguments, Optional.empty(), new ResultFolders(settings.encoding(), console))) {
            prepare(indexer, console);
            List<Selection.Chosen> chosen =
                    selection.results().stream().map(catalogue::describe).toList();
            console.expect(chosen.size());
            for (Selection.Chosen one : chosen) {
                try {
                    send(
                            one.result().document(one.beside()),
                            one.result().record().descriptions(),
                            indexer,
                            settings,
                            console);
                } catch (UncheckedIOException e) {
                    console.reportUnread(one.beside(), Objects.requireNonNull(e.getCause()));
                }
                console.advance(one.result().record().pages().size(), 1);
            }
        }
    }

    private void send(
            Document document,
            Map<Integer, Description> descriptions,
            Indexer indexer,
            Settings settings,
            Console console)
            throws IOException, InterruptedException {
        document.problems().forEach(console::problem);
        indexer.add(
                name(document.source()),
                new Configuration(settings).outputOptions().shown(document),
                number -> Description.ofPage(descriptions, number),
                settings.get(Setting.PAGES).equals("all"));
    }

    private static void prepare(Indexer indexer, Console console) throws IOException, InterruptedException {
        if (indexer.prepare() == 1) {
            console.note(
                    "the index has the fields of version 1, so it finds no near spellings; index the results into a new one for those");
        }
    }

    private SearchServer server(Console console) {
        String url = solr == null ? openSearch : solr;
        if (url == null || (solr != null && openSearch != null)) {
            throw wrong("give one of --solr URL, --opensearch URL and --elasticsearch URL");
        }
        try {
            Connection connection = new Connection(
                    url, Credentials.from(System.getenv()), Duration.ofSeconds(retrySeconds), console::note);
            return solr == null ? new OpenSearch(connection) : new Solr(connection);
        } catch (IllegalArgumentException e) {
            throw wrong(String.valueOf(e.getMessage()));
        }
    }

    private void checkOptions() {
        if (batchPages < 1 || retrySeconds < 0) {
            throw wrong("--batch takes 1 or more, and --retry-seconds 0 or more");
        }
        for (Path argument : given.arguments) {
            if (root != null && !Input.absolute(argument).startsWith(Input.absolute(root))) {
                throw wrong(argument + " is not below --root " + root);
            }
        }
    }

    private String name(Path file) {
        Path absolute = Input.absolute(file);
        return (root == null ? absolute : Input.absolute(root).relativize(absolute))
                .toString()
                .replace(File.separatorChar, '/');
    }

    private ParameterException wrong(String message) {
        return new ParameterException(command.commandLine(), message);
    }
}
