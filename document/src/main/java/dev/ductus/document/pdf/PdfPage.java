package dev.ductus.document.pdf;

import dev.ductus.document.Region;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.input.Reduction;
import dev.ductus.document.input.Scan;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.jspecify.annotations.Nullable;

/** Judges one page of a PDF: its own text is passed through, and whatever else could be writing is drawn to be read. */
final class PdfPage {
    /** Images on less of a page with text than this are figures, which need not hold any writing. */
    private static final double MIN_SCAN_COVER = 0.25;

    private static final double DPI_WITHOUT_SCAN = 200;
    /** The range of rendering resolutions. Pen strokes over a coarse background need the lower one, and more than the higher gains nothing. */
    private static final double MIN_DPI = 100;

    private static final double MAX_DPI = 600;
    /** The paper that is drawn around figures, in points. */
    private static final double FIGURE_MARGIN = 6;

    private final PDDocument document;
    private final int index;
    private final InputOptions options;
    private final Deadline deadline;
    private final PageFrame frame;
    private final PageInventory inventory;

    PdfPage(PDDocument document, int index, InputOptions options, Deadline deadline) throws IOException {
        this.document = document;
        this.index = index;
        this.options = options;
        this.deadline = deadline;
        PDPage page = document.getPage(index);
        frame = new PageFrame(page);
        inventory = PageInventory.of(document, page, deadline);
    }

    PageContent content(Reduction reduction) throws IOException {
        boolean keepsOcr = !options.replaceOcr()
                && inventory.oldOcr().stream().anyMatch(run -> !run.text().isBlank());
        boolean scanned = inventory.imageCover() >= MIN_SCAN_COVER
                || (!inventory.hasVisibleText() && (inventory.paints() || inventory.imageCover() > 0));
        Optional<Rectangle2D> figures = inventory.figures();
        if (keepsOcr || !(scanned || figures.isPresent())) {
            double scale = pixelsPerUnit(scanned);
            int width = (int) Math.max(1, Math.round(frame.width() * scale));
            int height = (int) Math.max(1, Math.round(frame.height() * scale));
            List<Region> text = new EmbeddedText(frame, width, height).allText(inventory);
            return new PageContent(width, height, scale * frame.unitsPerInch(), null, false, text, List.of());
        }
        PageContent picture =
                picture(false, scanned ? null : Visibility.inset(figures.orElseThrow(), -FIGURE_MARGIN), reduction);
        EmbeddedText text = new EmbeddedText(frame, picture.width(), picture.height());
        return new PageContent(
                picture.width(),
                picture.height(),
                picture.dpi(),
                picture.scan(),
                !scanned,
                text.ownText(inventory),
                text.oldOcr(inventory));
    }

    Scan wholePicture() throws IOException {
        return Objects.requireNonNull(picture(true, null, Reduction.NONE).scan());
    }

    /** Draws the page, or only an area of it in user space, with the rest left white. */
    private PageContent picture(boolean withText, @Nullable Rectangle2D area, Reduction reduction) throws IOException {
        for (PlacedImage image : inventory.images()) {
            options.checkSize(image.pixelsWide(), image.pixelsHigh());
        }
        if (inventory.images().size() == 1
                && !inventory.paints()
                && inventory.annotations().isEmpty()
                && !(withText && inventory.hasVisibleText())) {
            Optional<PageContent> direct =
                    WholePageImage.decode(inventory.images().get(0), frame, reduction, options);
            if (direct.isPresent()) {
                return direct.get();
            }
        }
        double scale = pixelsPerUnit(true);
        double width = Math.max(1, Math.rint(frame.width() * scale));
        double height = Math.max(1, Math.rint(frame.height() * scale));
        options.checkSize(width, height);
        Rectangle whole = new Rectangle((int) width, (int) height);
        Rectangle part = area == null
                ? whole
                : frame.toPixels(width, height)
                        .createTransformedShape(area)
                        .getBounds()
                        .intersection(whole);
        GreyImage image = new PageRenderer(document, withText, deadline).paint(index, frame, whole, part);
        return PageContent.of(new Scan(image, scale * frame.unitsPerInch(), List.of()));
    }

    /**
     * The resolution at which the page is drawn and measured.
     *
     * @param byImages whether to take that of the finest large image, which in a layered scan is the ink's mask
     */
    private double pixelsPerUnit(boolean byImages) {
        double largest =
                inventory.images().stream().mapToDouble(PlacedImage::area).max().orElse(0);
        OptionalDouble own = inventory.images().stream()
                .filter(image -> byImages && image.area() >= largest / 5)
                .mapToDouble(PlacedImage::pixelsPerUnit)
                .filter(Double::isFinite)
                .max();
        // Some programs make a page as many points wide as its scan has pixels, so only a small page's dpi is believed.
        double inches = Math.max(frame.width(), frame.height()) / frame.unitsPerInch();
        double withoutScan = DPI_WITHOUT_SCAN * Math.min(1, 24 / inches);
        double least = inventory.imageCover() < MIN_SCAN_COVER && inventory.paints()
                ? withoutScan
                : MIN_DPI * Math.min(1, 12 / inches);
        double most = MAX_DPI * Math.max(1, 8 / inches);
        if (inventory.imageCover() < MIN_SCAN_COVER && inches > 12) {
            // A logo on a poster must not make a picture that is above the limit of pixels.
            most = Math.max(withoutScan, most * 12 / inches);
        }
        double dpi = own.isPresent() ? own.getAsDouble() * frame.unitsPerInch() : withoutScan;
        return Math.max(least, Math.min(most, dpi)) / frame.unitsPerInch();
    }
}
