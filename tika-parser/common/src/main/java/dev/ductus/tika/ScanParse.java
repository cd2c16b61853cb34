package dev.ductus.tika;

import dev.ductus.document.Page;
import dev.ductus.document.Region;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.image.PngFile;
import dev.ductus.document.input.FileKind;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.input.Scan;
import dev.ductus.document.load.PageSources;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import dev.ductus.engine.SharedEngine;
import dev.ductus.engine.result.PageResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.tika.exception.TikaException;
import org.apache.tika.sax.XHTMLContentHandler;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;

/**
 * The parse of one image, or of a PDF where Tika has no parser for it. Pages are written as they are read, so a write
 * limit stops the reading too.
 */
final class ScanParse {
    private final Path file;
    private final XHTMLContentHandler xhtml;
    private final Settings settings;
    private final TikaHost host;
    private final PdfPageDeduplicator deduplicator;
    private final MetadataReport report;
    private final PageWriter writer;

    ScanParse(Path file, XHTMLContentHandler xhtml, DuctusConfig config, OcrOptions options, TikaHost host) {
        this.file = file;
        this.xhtml = xhtml;
        this.host = host;
        deduplicator = PdfPageDeduplicator.of(host);
        Integer pdfPage = deduplicator.isPartOfPdf() ? host.pageNumber() : null;
        settings = pdfPage == null ? config.settings() : config.settings().with(Setting.PAGES, "all");
        report = new MetadataReport(
                Objects.requireNonNullElse(host.fileName(), pdfPage == null ? "image" : "PDF"), pdfPage, config);
        writer = new PageWriter(config, host, options, report);
    }

    void run(SharedEngine engine) throws IOException, SAXException, TikaException {
        if (deduplicator.isRenderingOfKnownScan(file, host)) {
            return;
        }
        try {
            read(engine);
        } catch (UnreadableException e) {
            // Tika extracted this file's metadata before Ductus was installed, so the parse must not fail now.
            write(PageResult.failed(1, e.reason()), isPdf() ? null : temporary -> file);
        } finally {
            report.addTo(host.metadata());
            if (deduplicator.isPartOfPdf()) {
                PdfParse.current(host.context())
                        .ifPresentOrElse(
                                pdf -> pdf.addReport(report),
                                () -> OutermostDocument.of(host.context()).addPdfReport(report));
            }
        }
    }

    private void read(SharedEngine engine) throws IOException, SAXException, TikaException {
        PageSource source = PageSources.open(file, new Configuration(settings).inputOptions());
        try (TimedReading reading = new TimedReading(file, source, engine, settings, host, report)) {
            boolean onePage =
                    reading.pagesLeft() == 1 && settings.get(Setting.PAGES).equals("all");
            while (reading.pagesLeft() > 0) {
                Optional<PageResult> result = reading.next();
                if (result.isPresent() && onePage) {
                    write(result.get(), isPdf() ? imageOf(result.get().page(), source) : temporary -> file);
                } else if (result.isPresent()) {
                    xhtml.startElement("div", "class", "page");
                    write(result.get(), imageOf(result.get().page(), source));
                    xhtml.endElement("div");
                }
            }
        }
    }

    private void write(PageResult result, PageWriter.@Nullable PageImage image) throws SAXException, TikaException {
        Page page = result.page();
        List<Region> regions = deduplicator.withoutRepeatedLines(page);
        if (!regions.isEmpty() || page.regions().isEmpty()) {
            writer.write(
                    result, Objects.requireNonNullElse(report.pdfPageNumber(), page.number()), regions, image, xhtml);
        }
    }

    private boolean isPdf() throws IOException {
        return FileKind.of(file).orElse(null) == FileKind.PDF;
    }

    private static PageWriter.@Nullable PageImage imageOf(Page page, PageSource source) {
        return page.origin() == Page.Origin.FAILED
                ? null
                : temporary -> {
                    Scan scan;
                    synchronized (source) {
                        scan = source.scan(page.number());
                    }
                    Path png = temporary.createTempFile();
                    PngFile.write(scan.image().toBufferedImage(), scan.dpi(), png);
                    return png;
                };
    }
}
