package dev.ductus.tika;

import dev.ductus.document.Region;
import dev.ductus.document.UnreadableException;
import dev.ductus.engine.result.PageResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.tika.exception.TikaException;
import org.apache.tika.io.TemporaryResources;
import org.apache.tika.sax.XHTMLContentHandler;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;

/** Writes a page's text from Ductus, from Tesseract or from both, and notes the page in the report. */
final class PageWriter {
    /** Tesseract is not started with less of Tika's time left than this. */
    private static final long TESSERACT_MILLIS = 5000;

    private final DuctusConfig config;
    private final TikaHost host;
    private final OcrOptions options;
    private final MetadataReport report;

    /** Makes the image that Tesseract gets of a page. */
    interface PageImage {
        Path file(TemporaryResources temporary) throws IOException;
    }

    PageWriter(DuctusConfig config, TikaHost host, OcrOptions options, MetadataReport report) {
        this.config = config;
        this.host = host;
        this.options = options;
        this.report = report;
    }

    /** Whether the setting {@code print} wants another reading of the page than Ductus's. */
    boolean wantsOtherReading(PageResult result) {
        return config.print().wantsOtherReading(result, options.languages());
    }

    /**
     * Writes a page.
     *
     * @param number the page's place in the user's file
     * @param regions the recognised text that has not been written yet
     * @param image null where Tesseract cannot be given the page
     */
    void write(
            PageResult result, int number, List<Region> regions, @Nullable PageImage image, XHTMLContentHandler xhtml)
            throws SAXException, TikaException {
        String other = image != null && wantsOtherReading(result) ? readWithTesseract(image, number, xhtml) : "";
        report.add(result, number, !other.isBlank());
        PageMarkup.write(config.print().linesBeside(other, regions), result.page(), config.hasWordBoxes(), xhtml);
    }

    /** Writes and returns Tesseract's text; none if it is absent or fails. */
    private String readWithTesseract(PageImage image, int number, XHTMLContentHandler xhtml)
            throws SAXException, TikaException {
        Optional<Tesseract> tesseract = Tesseract.find(host.context());
        if (tesseract.isEmpty()) {
            return "";
        } else if (host.millisLeft() < TESSERACT_MILLIS) {
            report.warn(number, "Tesseract was not asked, because Tika's time limit is near");
            return "";
        }
        try (TemporaryResources temporary = new TemporaryResources()) {
            return tesseract.get().read(image.file(temporary), xhtml, host);
        } catch (IOException | TikaException e) {
            host.progress();
            report.warn(number, "Tesseract failed: " + UnreadableException.describe(e));
            return "";
        }
    }
}
