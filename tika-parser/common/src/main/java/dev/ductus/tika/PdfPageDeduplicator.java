package dev.ductus.tika;

import dev.ductus.document.Page;
import dev.ductus.document.Region;
import dev.ductus.document.text.EditDistance;
import dev.ductus.document.text.TextNormaliser;
import dev.ductus.engine.routing.Routing;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.apache.tika.parser.ParseContext;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what has been read from the PDF page that Tika is on. With inline images on, as in tika-app, Tika sends a
 * page's scan and then, unless the page has text of its own, a rendering of the whole page. Either may hold writing
 * that the other lacks, so both are accepted and repeated lines are dropped.
 */
final class PdfPageDeduplicator {
    /** Two readings of one line, from differently scaled images, differ in fewer of their characters than this. */
    private static final double SAME_LINE = 0.4;

    private static final double SAME_SHAPE = 0.01;

    private final @Nullable Object pdf;
    private final int pageNumber;
    private final List<String> lines = new ArrayList<>();
    private final List<Double> shapes = new ArrayList<>();

    private PdfPageDeduplicator(@Nullable Object pdf, int pageNumber) {
        this.pdf = pdf;
        this.pageNumber = pageNumber;
    }

    /** The deduplicator of the PDF page that an image belongs to; an empty one for an image from anywhere else. */
    @SuppressWarnings("ReferenceEquality")
    static PdfPageDeduplicator of(TikaHost host) {
        Integer pageNumber = host.pageNumber();
        Object pdf = currentPdf(host.context());
        // Tika 4 also numbers the pictures on slides, and a slide show may be a PDF's attachment.
        if (pageNumber == null
                || pdf == null
                || !(host.isRendering()
                        || PdfParse.current(host.context())
                                .map(PdfParse::isSendingImage)
                                .orElse(true))) {
            return new PdfPageDeduplicator(null, 0);
        }
        OutermostDocument outermost = OutermostDocument.of(host.context());
        PdfPageDeduplicator deduplicator = outermost.deduplicator();
        if (deduplicator == null || deduplicator.pdf != pdf || deduplicator.pageNumber != pageNumber) {
            deduplicator = new PdfPageDeduplicator(pdf, pageNumber);
            outermost.setDeduplicator(deduplicator);
        }
        return deduplicator;
    }

    /**
     * An object that identifies the current PDF: the PDF parser's page counter, which is all that tells two files in
     * one archive apart.
     */
    private static @Nullable Object currentPdf(ParseContext context) {
        try {
            return context.get(Class.forName("org.apache.tika.parser.pdf.OCRPageCounter"));
        } catch (ClassNotFoundException e) {
            return null;
        }
    }

    boolean isPartOfPdf() {
        return pageNumber > 0;
    }

    /**
     * Whether an image is a rendering of a page whose scan, an image of the same shape, has been read. It can then be
     * skipped.
     */
    boolean isRenderingOfKnownScan(Path image, TikaHost host) throws IOException {
        if (shapes.isEmpty() || !host.isRendering()) {
            return false;
        }
        try (ImageInputStream in = new FileImageInputStream(image.toFile())) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            if (!readers.hasNext()) {
                return false;
            }
            ImageReader reader = readers.next();
            reader.setInput(in);
            double shape = shape(reader.getWidth(0), reader.getHeight(0));
            reader.dispose();
            return shapes.stream().anyMatch(seen -> Math.abs(seen - shape) < SAME_SHAPE);
        }
    }

    /** The page's regions without the lines that an earlier image of the PDF page gave. */
    List<Region> withoutRepeatedLines(Page page) {
        List<Region> regions = Routing.linesOf(page.regions(), line -> !isSeen(TextNormaliser.searchKey(line.text())));
        if (isPartOfPdf() && !regions.isEmpty()) {
            page.lines().forEach(line -> lines.add(TextNormaliser.searchKey(line.text())));
            shapes.add(shape(page.width(), page.height()));
        }
        return regions;
    }

    private boolean isSeen(String line) {
        return lines.stream().anyMatch(seen -> EditDistance.ofCharacters(seen, line) <= SAME_LINE * line.length());
    }

    /** A measure of an image's aspect ratio that is the same whichever way the page is turned. */
    private static double shape(int width, int height) {
        return Math.abs(Math.log((double) width / height));
    }
}
