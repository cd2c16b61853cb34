package dev.ductus.document.pdf;

import dev.ductus.document.common.Deadline;
import java.awt.geom.Area;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.text.TextPosition;
import org.jspecify.annotations.Nullable;

/** What a PDF page draws: its images and paths, and its visible and hidden text. */
final class PageInventory {
    /** An image with fewer pixels, or shown smaller in points, is a bullet or an icon that cannot hold a word. */
    private static final int MIN_IMAGE_PIXELS = 5000;

    private static final double MIN_IMAGE_AREA = 600;
    /** A short word has more curves than this, and a few rounded boxes have fewer. */
    private static final int MIN_STROKE_SEGMENTS = 40;

    private final Rectangle2D page;
    private final List<PlacedImage> images = new ArrayList<>();
    private final List<TextRun> runs = new ArrayList<>();
    private final List<Cover> covers = new ArrayList<>();
    private final List<Rectangle2D> drawings = new ArrayList<>();
    private final List<PDAnnotation> annotations;
    private List<TextPosition> glyphs = List.of();
    private boolean paints;
    private int strokeSegments;
    private int openStates;

    /** The area of an opaque image, which hides the text runs that were drawn before it. */
    private record Cover(int runsBefore, Area area) {}

    private PageInventory(PDPage page) throws IOException {
        this.page = page.getCropBox().toGeneralPath().getBounds2D();
        annotations = Annotations.shown(page);
    }

    static PageInventory of(PDDocument document, PDPage page, Deadline deadline) throws IOException {
        PageInventory inventory = new PageInventory(page);
        inventory.glyphs = new ContentWalker(page, deadline, inventory).walk(document);
        inventory.hideCoveredText(deadline);
        for (PDAnnotation annotation : inventory.annotations) {
            if ("Ink".equals(annotation.getSubtype())) {
                inventory.addPath(annotation.getRectangle().toGeneralPath().getBounds2D(), MIN_STROKE_SEGMENTS);
            }
        }
        return inventory;
    }

    /**
     * Notes an image.
     *
     * @param cover the area in which the image hides all that was drawn before it; null for none
     */
    void addImage(PlacedImage image, @Nullable Area cover) {
        images.add(image);
        if (cover != null && !runs.isEmpty()) {
            covers.add(new Cover(runs.size(), cover));
        }
    }

    void addPath(Rectangle2D bounds, int freeSegments) {
        paints = true;
        if (freeSegments > 0) {
            strokeSegments += freeSegments;
            drawings.add(bounds);
        }
    }

    /** Notes a glyph whose font does not say which character it is, so that only its picture can be read. */
    void addGlyphWithoutText(Rectangle2D bounds) {
        addPath(bounds, MIN_STROKE_SEGMENTS / 8);
    }

    /** Notes that what is drawn may also appear anywhere in an area, as a pattern's tiles do. */
    void spreadOver(Rectangle2D area) {
        drawings.add(area);
    }

    void addText(TextRun run) {
        runs.add(run);
    }

    void setOpenStates(int count) {
        openStates = count;
    }

    private void hideCoveredText(Deadline deadline) {
        Area covered = new Area();
        for (int run = runs.size() - 1, cover = covers.size() - 1; run >= 0; run--) {
            for (; cover >= 0 && covers.get(cover).runsBefore() > run; cover--) {
                deadline.check();
                covered.add(covers.get(cover).area());
            }
            // The page's outermost hair is left out, since a scan that fills its page may miss that through rounding.
            Rectangle2D shown = runs.get(run).bounds().createIntersection(Visibility.inset(page, 0.01));
            if (!runs.get(run).address().isEmpty() && covered.contains(shown)) {
                runs.set(run, runs.get(run).asHidden());
            }
        }
    }

    List<PlacedImage> images() {
        return images;
    }

    List<PDAnnotation> annotations() {
        return annotations;
    }

    /** The graphics states that the page's content saves and never restores. */
    int openStates() {
        return openStates;
    }

    /** The share of the page under images; above 1 where they overlap. */
    double imageCover() {
        return images.stream().mapToDouble(PlacedImage::area).sum() / (page.getWidth() * page.getHeight());
    }

    /** Whether there are paths or shadings. */
    boolean paints() {
        return paints;
    }

    /** The box around the images and drawings, if any of them could be handwriting. */
    Optional<Rectangle2D> figures() {
        boolean scans = images.stream().mapToDouble(PlacedImage::area).sum() >= MIN_IMAGE_AREA
                && images.stream()
                                .mapToDouble(image -> (double) image.pixelsWide() * image.pixelsHigh())
                                .sum()
                        >= MIN_IMAGE_PIXELS;
        return scans || strokeSegments >= MIN_STROKE_SEGMENTS
                ? Stream.concat(
                                drawings.stream(),
                                images.stream()
                                        .filter(image -> image.area() > 0)
                                        .map(PlacedImage::bounds))
                        .reduce(Rectangle2D::createUnion)
                : Optional.empty();
    }

    boolean hasVisibleText() {
        return runs.stream().anyMatch(run -> !run.hidden() && !run.text().isBlank());
    }

    /** The hidden text, if there is a picture that it could be the OCR layer of. */
    List<TextRun> oldOcr() {
        return images.isEmpty() && hasVisibleText()
                ? List.of()
                : runs.stream().filter(TextRun::hidden).toList();
    }

    /** The glyphs that are part of the {@link #oldOcr}, or all the others, in the order that the page draws them. */
    List<TextPosition> glyphs(boolean ofOldOcr) {
        Set<TextPosition> ocr = Collections.newSetFromMap(new IdentityHashMap<>());
        oldOcr().forEach(run -> ocr.addAll(run.glyphs()));
        return glyphs.stream().filter(glyph -> ocr.contains(glyph) == ofOldOcr).toList();
    }

    List<TextPosition> allGlyphs() {
        return glyphs;
    }
}
