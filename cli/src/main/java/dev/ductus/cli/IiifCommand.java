package dev.ductus.cli;

import dev.ductus.cli.iiif.Canvas;
import dev.ductus.cli.iiif.CanvasReader;
import dev.ductus.cli.iiif.Manifest;
import dev.ductus.cli.web.Fetcher;
import dev.ductus.cli.web.ImageLoader;
import dev.ductus.cli.web.Reach;
import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.TemporaryFiles;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.Formats;
import dev.ductus.document.format.OutputOptions;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Internals;
import dev.ductus.engine.Settings;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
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
final class IiifCommand implements Callable<Integer> {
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
            String name, Manifest manifest, Canvas canvas, CanvasReader reader, String folderUrl, OutputOptions options)
            implements PageBatch.Job {
        @Override
        public List<String> files() {
            return Stream.of("alto/%04d.xml", "annotations/%04d.json")
                    .map(name -> String.format(Locale.ROOT, name, canvas.number()))
                    .toList();
        }

        @Override
        public String state() {
            return canvas.state() + folderUrl;
        }

        @Override
        public Page read() throws IOException {
            return reader.read(canvas);
        }

        @Override
        public void write(Page page, int file, OutputStream stream) throws IOException {
            if (file == 0) {
                Formats.write(
                        new Document(Path.of(COPY), List.of(page)),
                        Format.ALTO,
                        options.withImageNames(Map.of(page.number(), canvas.id())),
                        stream);
            } else {
                stream.write(manifest.annotations(canvas, page, url(file)));
            }
        }

        String url(int file) {
            return folderUrl + files().get(file);
        }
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
            Source source;
            try {
                source = load(console);
            } catch (IOException e) {
                console.problem(Main.NOT_ALL_READ, address + ": " + UnreadableException.describe(e));
                return console.exitCode();
            }
            Manifest manifest = source.manifest;
            CanvasReader reader =
                    new CanvasReader(new ImageLoader(source.url, web.fetcher(source.reach, command, console), ductus));
            List<CanvasJob> jobs = manifest.canvases().stream()
                    .map(canvas -> new CanvasJob(
                            address + ", canvas " + canvas.number(),
                            manifest,
                            canvas,
                            reader,
                            folderUrl,
                            Internals.outputOptions(settings)))
                    .toList();
            ResultWriter writer = new ResultWriter(out, force);
            new PageBatch(writer, out, settings, force, console)
                    .run(jobs)
                    .forEach(job -> manifest.link(job.canvas, job.url(0), job.url(1)));
            writer.write(COPY, stream -> stream.write(manifest.copy(folderUrl + COPY)));
            return console.exitCode();
        }
    }

    private Source load(Console console) throws IOException {
        if (!Fetcher.isHttp(address)) {
            // A manifest on disk may have been downloaded from anywhere.
            return new Source(
                    Manifest.read(Path.of(address)),
                    Input.absolute(Path.of(address)).toUri(),
                    Reach.PUBLIC);
        }
        URI url = Fetcher.uri(address);
        Path file = TemporaryFiles.create(".json");
        try {
            URI last = web.fetcher(Reach.of(url), command, console).fetch(url, file);
            return new Source(Manifest.read(file), last, Reach.of(last));
        } finally {
            Files.delete(file);
        }
    }
}
