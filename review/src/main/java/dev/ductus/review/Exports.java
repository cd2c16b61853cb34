package dev.ductus.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.collection.Output;
import dev.ductus.collection.Result;
import dev.ductus.collection.intake.Selection;
import dev.ductus.collection.store.Content;
import dev.ductus.collection.volume.ScanFinder;
import dev.ductus.collection.volume.Volume;
import dev.ductus.document.Document;
import dev.ductus.document.common.TemporaryFiles;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.Formats;
import dev.ductus.document.format.OutputOptions;
import dev.ductus.document.input.InputOptions;
import io.javalin.http.Context;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Sends a page or a volume as a download, with its corrections. */
record Exports(ScanFinder scans, InputOptions input) {

    void page(Context request, Shelf.Leaf leaf, Format format) throws IOException {
        Selection.Chosen chosen = leaf.chosen();
        Result result = chosen.result();
        String name = chosen.name().replaceFirst(".*/", "")
                + (result.record().pages().size() > 1 ? String.format(Locale.ROOT, ".p%04d", leaf.number()) : "");
        Document page = new Document(source(chosen, format), List.of(result.page(leaf.number())));
        send(request, name + format.ending(), out -> Formats.write(page, format, options(result), out));
    }

    /** A PDF and a transcript are one file. Any other format is a zip with the files of each scan. */
    void volume(Context request, Volume volume, Format format) throws IOException {
        String name = volume.name().replaceFirst(".*/", "");
        if (Volume.FORMATS.contains(format)) {
            send(
                    request,
                    name + format.ending(),
                    out -> volume.write(format, scans, new OutputOptions(input, OutputOptions.Alternatives.AUTO), out));
            return;
        }
        send(request, name + "-" + format.name().toLowerCase(Locale.ROOT) + ".zip", out -> {
            ZipOutputStream zip = new ZipOutputStream(out);
            for (Selection.Chosen chosen : volume.results()) {
                Result result = chosen.result();
                Map<String, Content> files = new Output(format, false)
                        .files(
                                chosen.name().replaceFirst(".*/", ""),
                                result.document(source(chosen, format)),
                                result.record().pageNumbers(),
                                options(result));
                for (Map.Entry<String, Content> file : files.entrySet()) {
                    zip.putNextEntry(new ZipEntry(file.getKey()));
                    file.getValue().writeTo(zip);
                }
            }
            zip.finish();
        });
    }

    private Path source(Selection.Chosen chosen, Format format) throws IOException {
        if (format != Format.TEXT) {
            chosen.result().requireBoxes();
        }
        return new Output(format, false).showsScan()
                ? scans.find(chosen)
                : chosen.result().document().source();
    }

    private OutputOptions options(Result result) {
        return new OutputOptions(input, OutputOptions.Alternatives.AUTO)
                .ofScan(result.scan().digest(), result.description(0));
    }

    /** The file is made first, so that a failure is an error and not a download that is cut short. */
    private static void send(Context request, String name, Content content) throws IOException {
        Path file = TemporaryFiles.create("");
        try {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
                content.writeTo(out);
            }
            request.contentType("application/octet-stream")
                    .header(
                            "Content-Disposition",
                            "attachment; filename*=UTF-8''"
                                    + URLEncoder.encode(name, UTF_8)
                                            .replace("+", "%20")
                                            .replace("*", "%2A"));
            Files.copy(file, request.outputStream());
        } finally {
            Files.delete(file);
        }
    }
}
