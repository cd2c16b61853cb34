package dev.ductus.document.pdf;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.input.Scan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;

/** The pages of a PDF. Each is judged alone: its own text is passed through, and its scan or ink is left to be read. */
public final class PdfFile implements PageSource {
    /** Images on less of a page with text than this are logos and figures, and are not read. */
    private static final double MIN_SCAN_COVER = 0.25;

    private static final double DPI_WITHOUT_SCAN = 200;
    /**
     * The range of rendering resolutions. Pen strokes over a coarse background need the lower one, and more than the
     * higher gains nothing.
     */
    private static final double MIN_DPI = 100;

    private static final double MAX_DPI = 600;
    private static final Set<String> UNPAINTED_ANNOTATIONS = Set.of("Link", "Popup");

    private final PDDocument document;
    private final InputOptions options;

    public PdfFile(Path file, InputOptions options) throws IOException {
        this.options = options;
        document = load(file, options);
        // PDFBox's cache would keep every decoded scan until the heap is full.
        document.setResourceCache(null);
        if (document.getNumberOfPages() == 0) {
            document.close();
            throw new IOException("the PDF has no pages");
        }
    }

    static PDDocument load(Path file, InputOptions options) throws IOException {
        try {
            return loadWithEither(file, options.password());
        } catch (InvalidPasswordException e) {
            throw new IOException(
                    options.password().isEmpty()
                            ? "the PDF is encrypted; give its password (password)"
                            : "the PDF is encrypted and the password does not open it",
                    e);
        } catch (IOException e) {
            throw new IOException("the PDF is damaged or cut short: " + UnreadableException.describe(e), e);
        }
    }

    /** One password serves a whole batch, in which some files need none. */
    private static PDDocument loadWithEither(Path file, String password) throws IOException {
        try {
            return Loader.loadPDF(file.toFile(), password);
        } catch (InvalidPasswordException e) {
            return Loader.loadPDF(file.toFile(), "");
        }
    }

    @Override
    public int pageCount() {
        return document.getNumberOfPages();
    }

    @Override
    public PageContent content(int number, Deadline deadline) throws IOException {
        PDPage page = document.getPage(number - 1);
        PageFrame frame = new PageFrame(page);
        PageInventory inventory = new PageInventory(document, page, deadline);
        boolean inked = page.getAnnotations().stream().anyMatch(annotation -> "Ink".equals(annotation.getSubtype()));
        boolean keepsOcr = inventory.hasHiddenText() && !options.replaceOcr();
        boolean scanned = inventory.imageCover() >= MIN_SCAN_COVER
                || (!inventory.hasVisibleText() && (inventory.paints() || inventory.imageCover() > 0));
        if (!keepsOcr && (scanned || inked)) {
            Scan scan = picture(number, inventory, false, deadline);
            return PageContent.of(
                    scan,
                    new EmbeddedText(frame, scan.image().width(), scan.image().height())
                            .regions(inventory.words(!scanned)));
        }
        double scale = pixelsPerUnit(frame, inventory);
        int width = (int) Math.max(1, Math.round(frame.width() * scale));
        int height = (int) Math.max(1, Math.round(frame.height() * scale));
        return new PageContent(
                width,
                height,
                scale * frame.unitsPerInch(),
                null,
                new EmbeddedText(frame, width, height).regions(inventory.words(true)));
    }

    @Override
    public Scan scan(int number) throws IOException {
        return picture(
                number,
                new PageInventory(document, document.getPage(number - 1), Deadline.never()),
                true,
                Deadline.never());
    }

    private Scan picture(int number, PageInventory inventory, boolean withText, Deadline deadline) throws IOException {
        PDPage page = document.getPage(number - 1);
        PageFrame frame = new PageFrame(page);
        for (PageInventory.PlacedImage placed : inventory.images()) {
            options.checkSize(placed.image().getWidth(), placed.image().getHeight());
        }
        boolean annotated = page.getAnnotations().stream()
                .map(PDAnnotation::getSubtype)
                .anyMatch(type -> type != null && !UNPAINTED_ANNOTATIONS.contains(type));
        if (inventory.images().size() == 1
                && !inventory.paints()
                && !annotated
                && !(withText && inventory.hasVisibleText())) {
            Optional<Scan> direct = WholePageImage.decode(inventory.images().get(0), frame, options);
            if (direct.isPresent()) {
                return direct.get();
            }
        }
        double scale = pixelsPerUnit(frame, inventory);
        double width = Math.max(1, Math.rint(frame.width() * scale));
        double height = Math.max(1, Math.rint(frame.height() * scale));
        options.checkSize(width, height);
        return new Scan(
                new PageRenderer(document, withText, deadline).paint(number - 1, frame, (int) width, (int) height),
                scale * frame.unitsPerInch(),
                List.of());
    }

    /** The resolution of the finest image that covers a good part of the page: in a layered scan, the ink's mask. */
    private static double pixelsPerUnit(PageFrame frame, PageInventory inventory) {
        double largest = inventory.images().stream()
                .mapToDouble(PageInventory.PlacedImage::cover)
                .max()
                .orElse(0);
        OptionalDouble own = inventory.images().stream()
                .filter(placed -> placed.cover() > largest / 5)
                .mapToDouble(PdfFile::finestPixelsPerUnit)
                .filter(Double::isFinite)
                .max();
        // Some programs make a page as many points wide as its scan has pixels, so only a small page's dpi is believed.
        double inches = Math.max(frame.width(), frame.height()) / frame.unitsPerInch();
        double least = MIN_DPI * Math.min(1, 12 / inches);
        double most = MAX_DPI * Math.max(1, 8 / inches);
        double dpi = own.isPresent() && (inventory.imageCover() >= MIN_SCAN_COVER || !inventory.hasVisibleText())
                ? own.getAsDouble() * frame.unitsPerInch()
                : DPI_WITHOUT_SCAN * Math.min(1, 24 / inches);
        return Math.max(least, Math.min(most, dpi)) / frame.unitsPerInch();
    }

    private static double finestPixelsPerUnit(PageInventory.PlacedImage placed) {
        int width = placed.image().getWidth();
        for (COSName key : List.of(COSName.MASK, COSName.SMASK)) {
            COSStream mask = placed.image().getCOSObject().getCOSStream(key);
            width = Math.max(width, mask == null ? 0 : mask.getInt(COSName.WIDTH));
        }
        return placed.pixelsPerUnit() * width / placed.image().getWidth();
    }

    @Override
    public void close() throws IOException {
        document.close();
    }
}
