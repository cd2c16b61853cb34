package dev.ductus.cli.repositories;

import dev.ductus.cli.common.Console;
import dev.ductus.cli.common.ExitCode;
import dev.ductus.cli.common.Input;
import dev.ductus.cli.common.SettingFlags;
import dev.ductus.collection.ResultFolder;
import dev.ductus.collection.intake.ResultFolders;
import dev.ductus.collection.store.Content;
import dev.ductus.collection.store.ScanRef;
import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.TemporaryFiles;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.Formats;
import dev.ductus.document.format.OutputOptions;
import dev.ductus.document.input.Description;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Settings;
import dev.ductus.repositories.iiif.Canvas;
import dev.ductus.repositories.iiif.CanvasReader;
import dev.ductus.repositories.iiif.Manifest;
import dev.ductus.repositories.web.Fetcher;
import dev.ductus.repositories.web.ImageLoader;
import dev.ductus.repositories.web.Reach;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ductus iiif}. */
@Command(
        name = "iiif",
        description =
                "Reads the canvases of a IIIF manifest, and writes their text with a copy of the manifest that links it.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class IiifCommand implements Callable<Integer> {
    private static final String COPY = "manifest.json";

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "MANIFEST", description = "A file or a URL, of Presentation 2 or 3.")
    private String address;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for the text and the new manifest.")
    private Path out;

    @Option(
            names = "--base-url",
            required = true,
            paramLabel = "URL",
            description = "Where you will serve that folder.")
    private String baseUrl;

    @Mixin
    private WebOptions web;

    @Option(
            names = "--force",
            description =
                    "Read the canvases that are already done too, and replace files that were changed or made by others.")
    private boolean force;

    @Option(names = "--quiet", description = "Print problems only, and no progress.")
    private boolean quiet;

    /** A manifest, where it came from, and how far into the user's network it may send requests. */
    private record Source(Manifest manifest, URI url, Reach reach) {}

    private record CanvasJob(
            String address,
            Manifest manifest,
            Canvas canvas,
            ImageLoader loader,
            String folderUrl,
            OutputOptions options)
            implements PageBatch.Job {

        @Override
        public String name() {
            return address + ", canvas " + canvas.number();
        }

        @Override
        public int position() {
            return canvas.number();
        }

        @Override
        public Description description() {
            return manifest.describe(canvas);
        }

        @Override
        public ScanRef scan() throws IOException {
            return new ScanRef(
                    ScanRef.standIn(canvas.content(loader)),
                    ImageLoader.lastName(canvas.id()),
                    address + "\n" + Fetcher.withoutCredentials(canvas.id()),
                    canvas.file(loader).map(ScanRef::placeOf).orElse(""),
                    "");
        }

        @Override
        public Stream<String> wantedNames() {
            return Stream.iterate(canvas.number(), n -> n + 1).map(n -> String.format(Locale.ROOT, "%04d", n));
        }

        @Override
        public boolean owns(ScanRef earlier) {
            return earlier.place().startsWith(address + "\n") || earlier.place().endsWith("\n" + canvas.id());
        }

        @Override
        public String request() {
            return folderUrl;
        }

        @Override
        public String earlierState() {
            return canvas.state() + folderUrl;
        }

        @Override
        public Page read() throws IOException {
            return new CanvasReader(loader).read(canvas);
        }

        @Override
        public Map<String, Content> files(String name, Page page) {
            OutputOptions named =
                    options.withImageNames(Map.of(page.number(), Fetcher.withoutCredentials(canvas.id())));
            return Map.of(
                    alto(name),
                    out -> Formats.write(new Document(Path.of(COPY), List.of(page)), Format.ALTO, named, out),
                    annotations(name),
                    out -> out.write(manifest.annotations(canvas, page, folderUrl + annotations(name))));
        }
    }

    private static String alto(String name) {
        return "alto/" + name + ".xml";
    }

    private static String annotations(String name) {
        return "annotations/" + name + ".json";
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Settings settings = SettingFlags.parse(command);
        String folderUrl = WebOptions.folderUrl(baseUrl, command);
        if (!Fetcher.isHttp(address) && Input.real(Path.of(address)).equals(Input.real(out.resolve(COPY)))) {
            throw new ParameterException(
                    command.commandLine(), "the copy would replace " + address + "; give another --out");
        }
        try (Console console = new Console(command, quiet);
                Ductus ductus = Ductus.builder().settings(settings).build()) {
            console.reword(Fetcher::withoutCredentials);
            Source source;
            try {
                source = load(console);
            } catch (IOException | OutOfMemoryError e) {
                console.problem(ExitCode.NOT_ALL_READ, address + ": " + UnreadableException.describe(e));
                return console.exitCode();
            }
            Manifest manifest = source.manifest;
            ImageLoader loader =
                    WebOptions.loader(source.url, true, web.fetcher(source.reach, command, console), ductus);
            String origin =
                    Fetcher.isHttp(address) ? Fetcher.withoutCredentials(address) : ScanRef.placeOf(Path.of(address));
            List<CanvasJob> jobs = manifest.canvases().stream()
                    .map(canvas -> new CanvasJob(
                            origin, manifest, canvas, loader, folderUrl, new Configuration(settings).outputOptions()))
                    .toList();
            try (ResultFolder folder = new ResultFolders(settings.encoding(), console).forWriting(out)) {
                new PageBatch(folder, ductus, force, console)
                        .run(jobs)
                        .forEach((job, record) -> manifest.link(
                                job.canvas, folderUrl + alto(record.name()), folderUrl + annotations(record.name())));
                String copy = nameOfCopy(folder, origin);
                if (!copy.equals(COPY)) {
                    console.note(out.resolve(COPY) + " is another manifest's, so this one's is called " + copy);
                }
                folder.writeFile(copy, origin, stream -> stream.write(manifest.copy(folderUrl + copy)), force);
            }
            return console.exitCode();
        }
    }

    /** A name is taken while another manifest still has canvases in the folder. */
    private static String nameOfCopy(ResultFolder folder, String origin) {
        Set<String> others = folder.results().stream()
                .map(result -> result.scan().place().replaceFirst("(?s)\n.*", ""))
                .filter(other -> !other.equals(origin))
                .collect(Collectors.toSet());
        return Stream.iterate(1, n -> n + 1)
                .map(n -> n == 1 ? COPY : "manifest-" + n + ".json")
                .filter(name -> folder.originOf(name).filter(others::contains).isEmpty())
                .findFirst()
                .orElseThrow();
    }

    private Source load(Console console) throws IOException {
        if (!Fetcher.isHttp(address)) {
            // A manifest on disk may have been downloaded from anywhere.
            return new Source(
                    Manifest.read(Path.of(address)),
                    Input.absolute(Path.of(address)).toUri(),
                    Reach.PUBLIC);
        }
        Path file = TemporaryFiles.create(".json");
        try {
            URI last = web.fetcher(Reach.of(address), command, console).fetch(file.toUri(), address, file);
            return new Source(Manifest.read(file), last, Reach.of(last.toString()));
        } finally {
            Files.delete(file);
        }
    }
}
