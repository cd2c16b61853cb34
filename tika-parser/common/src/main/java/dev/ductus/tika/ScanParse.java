package dev.ductus.tika;

import dev.ductus.document.Page;
import dev.ductus.document.Region;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.input.FileKind;
import dev.ductus.engine.Internals;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import dev.ductus.engine.SharedEngine;
import dev.ductus.engine.reading.PageResult;
import dev.ductus.engine.reading.PageResultListener;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.tika.exception.TikaException;
import org.apache.tika.sax.XHTMLContentHandler;
import org.xml.sax.SAXException;

/** The parse of one image or PDF. Pages are written as they are read, so a write limit stops the reading too. */
final class ScanParse implements PageResultListener {
    private final Path file;
    private final XHTMLContentHandler xhtml;
    private final DuctusConfig config;
    private final TikaHost host;
    private final PdfPageDeduplicator deduplicator;
    private final MetadataReport report;

    /** Carries an exception through the engine. */
    private static final class ListenerException extends RuntimeException {
        private static final long serialVersionUID = 1;

        ListenerException(Exception cause) {
            super(cause);
        }
    }

    ScanParse(Path file, XHTMLContentHandler xhtml, DuctusConfig config, TikaHost host) {
        this.file = file;
        this.xhtml = xhtml;
        this.config = config;
        this.host = host;
        deduplicator = PdfPageDeduplicator.of(host.pdfPageNumber(), host.context());
        report = new MetadataReport(
                Objects.requireNonNullElse(host.fileName(), deduplicator.isPartOfPdf() ? "PDF" : "image"), config);
    }

    void run(SharedEngine shared) throws IOException, SAXException, TikaException {
        if (deduplicator.isRenderingOfKnownScan(file, host.metadata())) {
            return;
        }
        try {
            host.progress();
            read(shared);
        } catch (ListenerException stop) {
            if (stop.getCause() instanceof SAXException cause) {
                throw cause;
            } else if (stop.getCause() instanceof TikaException cause) {
                throw cause;
            }
            throw (IOException) Objects.requireNonNull(stop.getCause());
        } finally {
            report.addTo(host.metadata());
            if (deduplicator.isPartOfPdf()) {
                PdfMetadataReport.of(host.context()).ifPresent(pdf -> pdf.append(report));
            }
        }
    }

    private void read(SharedEngine shared) throws IOException, TikaException {
        Settings settings = settings();
        try (SharedEngine.Lease lease = lease(shared, settings)) {
            Internals.read(lease.engine(), file, this, (number, line) -> {});
        } catch (UnreadableException e) {
            // Tika extracted this file's metadata before Ductus was installed, so the parse must not fail now.
            pageRead(PageResult.failed(1, e.reason()), 1);
        }
    }

    private static SharedEngine.Lease lease(SharedEngine shared, Settings settings)
            throws UnreadableException, TikaException {
        try {
            return shared.lease(settings);
        } catch (UnreadableException e) {
            if (Internals.files(settings).isEmpty()) {
                throw e;
            }
            // The operator's own model is broken, which must not pass unnoticed for a whole collection.
            throw new TikaException("Ductus cannot start: " + e.getMessage(), e);
        }
    }

    private Settings settings() {
        Settings settings = config.settings();
        long seconds = Math.min(Long.parseLong(settings.get(Setting.MAX_PAGE_SECONDS)), host.millisLeft() / 1000);
        settings = settings.with(Setting.MAX_PAGE_SECONDS, Long.toString(Math.max(1, seconds)));
        return deduplicator.isPartOfPdf() ? settings.with(Setting.PAGES, "all") : settings;
    }

    @Override
    public void waiting() {
        try {
            host.progress();
        } catch (TikaException e) {
            throw new ListenerException(e);
        }
    }

    @Override
    public void pageRead(PageResult result, int pageCount) {
        try {
            boolean isWhole =
                    pageCount == 1 && config.settings().get(Setting.PAGES).equals("all");
            if (!isWhole) {
                xhtml.startElement("div", "class", "page");
            }
            write(result, isWhole);
            if (!isWhole) {
                xhtml.endElement("div");
            }
        } catch (IOException | SAXException | TikaException e) {
            throw new ListenerException(e);
        }
        waiting();
    }

    private void write(PageResult result, boolean isWholeFile) throws IOException, SAXException, TikaException {
        Page page = result.page();
        int number = Objects.requireNonNullElse(host.pdfPageNumber(), page.number());
        List<Region> regions = deduplicator.withoutRepeatedLines(page);
        boolean repeated = regions.isEmpty() && !page.regions().isEmpty();
        boolean sentToTesseract = !repeated
                && config.sendsPrintToTesseract()
                && Routing.suitsTesseract(result)
                && sendToTesseract(page, number, isWholeFile);
        if (!repeated) {
            report.add(page, number, sentToTesseract);
        }
        PageMarkup.write(
                sentToTesseract ? Routing.linesOf(regions, line -> !line.printed()) : regions,
                page,
                config.hasWordBoxes(),
                xhtml);
    }

    /** Has Tesseract read a page, and returns whether it gave text. If it fails, Ductus's own reading is used. */
    private boolean sendToTesseract(Page page, int number, boolean isWholeFile)
            throws IOException, SAXException, TikaException {
        Optional<Tesseract> tesseract = Tesseract.find(host.context());
        if (tesseract.isEmpty()) {
            return false;
        }
        try {
            if (isWholeFile && FileKind.of(file).orElse(null) != FileKind.PDF) {
                return tesseract.get().read(file, xhtml, host);
            }
            return page.origin() != Page.Origin.FAILED
                    && tesseract.get().readPage(file, page.number(), config.settings(), xhtml, host);
        } catch (IOException | TikaException e) {
            host.progress();
            report.warn(number, "Tesseract failed: " + UnreadableException.describe(e));
            return false;
        }
    }
}
