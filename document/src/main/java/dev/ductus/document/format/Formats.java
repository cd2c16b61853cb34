package dev.ductus.document.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.Document;
import dev.ductus.document.pdf.SearchablePdf;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Objects;
import java.util.stream.Collectors;

/** Writes a document in any format. Not public API. */
public final class Formats {
    /** The version of Ductus, for files that name their maker. */
    public static final String VERSION =
            Objects.requireNonNullElse(Formats.class.getPackage().getImplementationVersion(), "unreleased");

    private Formats() {}

    /** Writes a document and leaves the stream open. Text formats are in UTF-8. */
    public static void write(Document whole, Format format, OutputOptions options, OutputStream out)
            throws IOException {
        Document document = options.shown(whole);
        boolean inline = options.alternatives() == OutputOptions.Alternatives.INLINE;
        Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
        switch (format) {
            case TEXT ->
                text.write(document.pages().stream()
                        .map(page -> page.regions().isEmpty() ? "" : page.text() + "\n")
                        .collect(Collectors.joining("\f")));
            case HOCR -> new HocrWriter(text, inline).write(document, options);
            case ALTO -> new AltoWriter(text).write(document, options);
            case PAGE -> new PageXmlWriter(text, inline).write(document, options);
            case PDF -> SearchablePdf.write(document, options.input(), options.description(), out);
            case JSON -> JsonResults.write(document, options.scanDigest(), text);
            case TSV -> TsvWriter.write(document, text);
            case CSV -> CsvWriter.write(document, text);
            case HTML -> HtmlView.write(document, options.input(), text);
        }
        text.flush();
    }
}
