package dev.ductus.tika;

import dev.ductus.document.Region;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.image.PngFile;
import dev.ductus.document.pdf.PdfFile;
import dev.ductus.engine.SharedEngine;
import dev.ductus.engine.result.PageResult;
import dev.ductus.engine.routing.Routing;
import dev.ductus.engine.routing.WrittenText;
import java.awt.image.BufferedImage;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.apache.tika.exception.TikaException;
import org.apache.tika.io.TemporaryResources;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.sax.BodyContentHandler;
import org.apache.tika.sax.EmbeddedContentHandler;
import org.apache.tika.sax.XHTMLContentHandler;
import org.jspecify.annotations.Nullable;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/** Reads a PDF's scans ahead of Tika's PDF parser, and writes each into its page of Tika's output. */
final class PdfScans implements PdfPageFilter.Listener, Closeable {
    private final PdfFile source;
    private final ContentHandler handler;
    private final TikaPdfParser tika;
    private final DuctusConfig config;
    private final MetadataReport report;
    private final PageWriter writer;
    private final Predicate<List<Region>> isNew;
    private @Nullable TimedReading reading;
    private @Nullable PageResult page;
    private PdfPagePlan plan = PdfPagePlan.SKIP;
    private @Nullable TikaException failure;

    /** {@code isNew} is asked of each page's recognised text, and refuses what has been written before. */
    PdfScans(
            PdfFile source,
            ContentHandler handler,
            TikaPdfParser tika,
            DuctusConfig config,
            PageWriter writer,
            MetadataReport report,
            Predicate<List<Region>> isNew) {
        this.source = source;
        this.handler = handler;
        this.tika = tika;
        this.config = config;
        this.writer = writer;
        this.report = report;
        this.isNew = isNew;
    }

    /** Prepares the reading. If the file is refused, that is reported and every page is skipped. */
    void begin(Path file, SharedEngine engine, TikaHost host) throws IOException, TikaException {
        try {
            reading = new TimedReading(file, source, engine, config.settings(), host, report);
        } catch (UnreadableException e) {
            report.warn(e.reason());
        }
    }

    /** Whether Tika may do its own OCR on the current page. */
    boolean allowsTikasOcr() {
        return plan.allowsTikasOcr();
    }

    /** Throws what stopped the reading, if anything did. Tika's PDF parser would take it for a fault of one page. */
    void rethrowFailure() throws TikaException {
        if (failure != null) {
            throw failure;
        }
    }

    @Override
    public boolean pageBegins(int number) {
        page = null;
        try {
            if (failure == null && reading != null && reading.isNext(number)) {
                page = reading.next().orElse(null);
            }
        } catch (InterruptedIOException e) {
            failure = new TikaException("Ductus was interrupted", e);
        } catch (TikaException e) {
            failure = e;
        }
        plan = page == null || !isNew.test(page.scan().regions())
                ? PdfPagePlan.SKIP
                : PdfPagePlan.of(page, writer.wantsOtherReading(page));
        tika.setOwnOcr(plan.allowsTikasOcr());
        return plan == PdfPagePlan.REPLACE_OCR;
    }

    @Override
    public void pageEnds(String text) throws SAXException {
        if (page == null || plan == PdfPagePlan.SKIP) {
            return;
        } else if (plan == PdfPagePlan.LEAVE_TO_TIKA) {
            report.keep(page.page(), page.page().number());
            return;
        }
        XHTMLContentHandler xhtml =
                new XHTMLContentHandler(new EmbeddedContentHandler(new BodyContentHandler(handler)), new Metadata());
        xhtml.startDocument();
        try {
            write(page, new WrittenText(text), xhtml);
        } catch (TikaException e) {
            failure = e;
        }
        xhtml.endDocument();
    }

    private void write(PageResult result, WrittenText tikas, XHTMLContentHandler xhtml)
            throws SAXException, TikaException {
        int number = result.page().number();
        List<Region> recognised = result.scan().regions();
        switch (plan) {
            case ADD_TO_TIKA ->
                writer.write(result, number, Routing.linesOf(recognised, line -> !tikas.has(line)), null, xhtml);
            case KEEP_OCR -> writer.write(result, number, Routing.linesMissingFrom(tikas, recognised), null, xhtml);
            default -> {
                if (plan == PdfPagePlan.REPLACE_OCR) {
                    // Visible text was dropped with the layer. That of annotations and fields was not, and is not in
                    // Tika's.
                    List<Region> own = result.page().regions().stream()
                            .filter(region -> !recognised.contains(region))
                            .toList();
                    for (Region region : Routing.linesOf(own, tikas::has)) {
                        xhtml.element("p", region.text());
                    }
                }
                tika.countOcrPage();
                writer.write(result, number, recognised, temporary -> rendering(number, temporary), xhtml);
            }
        }
    }

    /** The picture that Tika would give Tesseract, without the text that has been written already. */
    private Path rendering(int number, TemporaryResources temporary) throws IOException {
        BufferedImage image;
        synchronized (source) {
            image = source.renderWithoutText(number, tika.ocrDpi());
        }
        Path png = temporary.createTempFile();
        PngFile.write(image, tika.ocrDpi(), png);
        return png;
    }

    @Override
    public void close() throws IOException {
        if (reading != null) {
            reading.close();
        }
    }
}
