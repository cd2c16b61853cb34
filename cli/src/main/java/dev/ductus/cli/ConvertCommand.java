package dev.ductus.cli;

import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.batch.ResultDigest;
import dev.ductus.document.batch.ResultFiles;
import dev.ductus.document.batch.ResultNames;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.Formats;
import dev.ductus.document.format.Pages;
import dev.ductus.document.input.FileKind;
import dev.ductus.document.input.ImageFile;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.input.Scan;
import dev.ductus.document.load.PageSources;
import dev.ductus.engine.Internals;
import dev.ductus.engine.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ductus convert}. */
@Command(
        name = "convert",
        description =
                "Makes any format from stored JSON, or from ALTO or PAGE XML that may be corrected, without reading again.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class ConvertCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "RESULT",
            arity = "1..*",
            description = "A file of JSON, ALTO or PAGE XML, or a folder, which is searched at any depth.")
    private List<Path> arguments = List.of();

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the new files.")
    private Path out;

    @Mixin
    private FormatOptions wanted;

    @Option(
            names = "--scans",
            paramLabel = "DIR",
            description = "Where the scans are, for pdf and html. Default: beside the results.")
    private @Nullable Path scans;

    @Option(names = "--force", description = "Replace files that were changed or made by others.")
    private boolean force;

    @Option(names = "--quiet", description = "Print problems only, and no progress.")
    private boolean quiet;

    private final OwnResults own = new OwnResults();

    @Override
    public Integer call() throws IOException {
        Settings settings = SettingFlags.parse(command);
        try (Console console = new Console(command, quiet)) {
            List<StoredResult> results = StoredResult.group(Input.findStored(arguments, out, console));
            ResultWriter writer = new ResultWriter(out, force);
            ResultNames names = new ResultNames(wanted.set(), wanted.splitPages);
            console.expect(results.size());
            for (StoredResult result : results) {
                try {
                    Document document = result.load(
                            settings.encoding(),
                            own,
                            e -> console.problem(Main.NOT_ALL_READ, String.valueOf(e.getMessage())),
                            console::note);
                    write(
                            result,
                            document,
                            names.claim(result.name() + Format.JSON.ending(), this::replacesNoScan),
                            settings,
                            writer,
                            console);
                    console.advance(document.pages().size(), 1);
                } catch (UnreadableException e) {
                    console.reportUnread(result.files().get(0), e);
                } catch (IOException e) {
                    console.problem(Main.NOT_WRITTEN, result.files().get(0) + ": " + UnreadableException.describe(e));
                }
            }
            if (wanted.formats.contains(Format.HTML)
                    && (results.size() > 1 || arguments.stream().anyMatch(Files::isDirectory))) {
                IndexFile.write(out, console);
            }
            return console.exitCode();
        }
    }

    private void write(
            StoredResult result, Document stored, String name, Settings settings, ResultWriter writer, Console console)
            throws IOException {
        Set<Format> formats = wanted.set();
        Document document = stored;
        if (formats.contains(Format.PDF) || formats.contains(Format.HTML)) {
            try {
                document = withScan(result, stored, settings);
            } catch (UnreadableException e) {
                console.reportUnread(result.files().get(0), e);
                formats.removeAll(Set.of(Format.PDF, Format.HTML));
            }
        }
        Map<String, AtomicFile.Content> files = new LinkedHashMap<>();
        ResultFiles.of(name, document, formats, wanted.splitPages)
                .forEach((file, part) -> files.put(
                        file,
                        stream -> Formats.write(
                                part.document(), part.format(), Internals.outputOptions(settings), stream)));
        writer.write(result.files().get(0), name, "", files)
                .forEach(file -> console.problem(Main.OK, ResultDigest.leftAlone(file)));
    }

    /** The document with its scan as its source. A page from XML also gets the scan's resolution, which sizes it in a PDF. */
    private Document withScan(StoredResult result, Document stored, Settings settings) throws UnreadableException {
        Stream<Path> places = scans == null
                ? Stream.of(stored.source())
                : Stream.of(scans.resolve(result.name()).resolveSibling(stored.name()), scans.resolve(stored.name()));
        Path scan = places.filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() -> new UnreadableException(
                        result.files().get(0),
                        "pdf and html need its scan, " + stored.name() + "; put that beside it, or give --scans DIR"));
        try (PageSource source = PageSources.open(scan, Internals.inputOptions(settings))) {
            List<Page> pages = new ArrayList<>();
            for (Page page : stored.pages()) {
                if (page.number() < 1 || page.number() > source.pageCount()) {
                    throw new IOException("it has no page " + page.number() + ", so it is not the scan of "
                            + result.files().get(0));
                }
                boolean lacksDpi =
                        page.dpi() == 0 && page.origin() != Page.Origin.FAILED && source instanceof ImageFile;
                Scan picture = lacksDpi ? source.scan(page.number()) : null;
                pages.add(
                        picture == null
                                ? page
                                : Pages.withDpi(
                                        page,
                                        picture.dpi()
                                                * page.width()
                                                / picture.image().width()));
            }
            return new Document(scan, pages);
        } catch (IOException e) {
            throw new UnreadableException(scan, e);
        }
    }

    private boolean replacesNoScan(String name) {
        return wanted.formats.stream()
                .map(format -> out.resolve(name + format.ending()))
                .noneMatch(file -> Files.isRegularFile(file) && FileKind.looksLikeScan(file) && !own.test(file));
    }
}
