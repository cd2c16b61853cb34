package dev.ductus.tika;

import dev.ductus.document.Page;
import dev.ductus.document.Region;
import dev.ductus.document.text.Edits;
import dev.ductus.document.text.Texts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.parser.ParseContext;
import org.jspecify.annotations.Nullable;

/**
 * What has been read so far from the PDF page that Tika is on. With inline images on, as in tika-app, Tika sends a
 * page's scan and then, unless the page has text of its own, a rendering of the whole page. Neither can be left out
 * unseen, so this keeps the second from repeating the first.
 */
final class PdfPageMemory {
    /** Two readings of one line, from differently scaled images, differ in fewer of their characters than this. */
    private static final double SAME_LINE = 0.4;

    private static final double SAME_SHAPE = 0.01;

    private final @Nullable Object pdf;
    private final int pageNumber;
    private final List<String> lines = new ArrayList<>();
    private final List<Double> shapes = new ArrayList<>();

    private PdfPageMemory(@Nullable Object pdf, int pageNumber) {
        this.pdf = pdf;
        this.pageNumber = pageNumber;
    }

    /** The memory of the page that an image belongs to; an empty one for an image from anywhere else. */
    @SuppressWarnings("ReferenceEquality")
    static PdfPageMemory of(@Nullable Integer pageNumber, ParseContext context) {
        if (pageNumber == null) {
            return new PdfPageMemory(null, 0);
        }
        Object pdf = currentPdf(context);
        PdfPageMemory memory = context.get(PdfPageMemory.class);
        if (memory == null || memory.pdf != pdf || memory.pageNumber != pageNumber) {
            memory = new PdfPageMemory(pdf, pageNumber);
            context.set(PdfPageMemory.class, memory);
        }
        return memory;
    }

    /** The PDF parser makes a counter for each file, which is all that tells two files in one archive apart. */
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

    /** Whether this is a rendering of a page whose scan, an image of the same shape, has been read. That spares reading it. */
    boolean hasCovered(Path image, Metadata metadata) throws IOException {
        if (shapes.isEmpty()
                || TikaCoreProperties.EmbeddedResourceType.INLINE
                        .name()
                        .equals(metadata.get(TikaCoreProperties.EMBEDDED_RESOURCE_TYPE))) {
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
    List<Region> unseen(Page page) {
        List<Region> regions = Routing.linesOf(page.regions(), line -> !isSeen(Texts.searchKey(line.text())));
        if (isPartOfPdf() && !regions.isEmpty()) {
            page.lines().forEach(line -> lines.add(Texts.searchKey(line.text())));
            shapes.add(shape(page.width(), page.height()));
        }
        return regions;
    }

    private boolean isSeen(String line) {
        return lines.stream().anyMatch(seen -> Edits.ofCharacters(seen, line) <= SAME_LINE * line.length());
    }

    /** The same whichever way the page is turned. */
    private static double shape(int width, int height) {
        return Math.abs(Math.log((double) width / height));
    }
}
