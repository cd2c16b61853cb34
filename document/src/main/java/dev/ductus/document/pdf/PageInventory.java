package dev.ductus.document.pdf;

import dev.ductus.document.common.Deadline;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageTree;
import org.apache.pdfbox.pdmodel.graphics.blend.BlendMode;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Lists in one pass what a PDF page draws: its images, its visible and hidden text, and whether there is anything else.
 */
final class PageInventory extends PDFTextStripper {
    private static final Set<String> PAINTING = Set.of("S", "s", "f", "F", "f*", "B", "B*", "b", "b*", "sh", "BI");
    private static final double WHOLE_PAGE = 0.9;

    private final PDPage page;
    private final Deadline deadline;
    private final AffineTransform toUnitSquare;
    private final List<PlacedImage> images = new ArrayList<>();
    private final Set<TextPosition> hidden = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<TextPosition> visible = new ArrayList<>();
    private final List<List<TextPosition>> words = new ArrayList<>();
    private boolean paints;
    private double inlineCover;
    private @Nullable COSStream covering;

    /**
     * An image on the page.
     *
     * @param matrix from the image's unit square to user space
     * @param cover the share of the page that it lies on
     */
    record PlacedImage(PDImageXObject image, Matrix matrix, double cover) {
        double pixelsPerUnit() {
            return Math.max(
                    image.getWidth() / Math.hypot(matrix.getScaleX(), matrix.getShearY()),
                    image.getHeight() / Math.hypot(matrix.getShearX(), matrix.getScaleY()));
        }
    }

    PageInventory(PDDocument document, PDPage page, Deadline deadline) throws IOException {
        this.page = page;
        this.deadline = deadline;
        toUnitSquare = new PageFrame(page).toPixels(1, 1);
        writeText(document, Writer.nullWriter());
    }

    List<PlacedImage> images() {
        return images;
    }

    /** The share of the page under images; above 1 where they overlap. */
    double imageCover() {
        return inlineCover + images.stream().mapToDouble(PlacedImage::cover).sum();
    }

    /** Whether there are paths, shadings or inline images. */
    boolean paints() {
        return paints;
    }

    boolean hasVisibleText() {
        return visible.stream().anyMatch(glyph -> !glyph.getUnicode().isBlank());
    }

    /** Whether there is text in invisible mode or under a scan, which is how OCR layers are stored. */
    boolean hasHiddenText() {
        return hidden.stream().anyMatch(glyph -> !glyph.getUnicode().isBlank());
    }

    /** The image that hides all that is drawn before it, if any. */
    @Nullable
    COSStream covering() {
        return covering;
    }

    /** The glyphs of each word, in the order that the page draws them. */
    List<List<TextPosition>> words(boolean hiddenToo) {
        return words.stream()
                .filter(word -> hiddenToo || !hidden.contains(word.get(0)))
                .toList();
    }

    @Override
    protected void processPages(PDPageTree all) throws IOException {
        if (page.hasContents()) {
            processPage(page);
        }
    }

    @Override
    protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
        deadline.check();
        Matrix matrix = getGraphicsState().getCurrentTransformationMatrix();
        paints |= PAINTING.contains(operator.getName());
        if (operator.getName().equals("BI")) {
            inlineCover += cover(matrix);
        } else if (operator.getName().equals("Do") && !operands.isEmpty() && operands.get(0) instanceof COSName name) {
            if (getResources().getXObject(name) instanceof PDImageXObject image) {
                place(new PlacedImage(image, matrix.clone(), cover(matrix)));
            } else if (getResources().getXObject(name) == null) {
                throw new IOException("the page's image " + name.getName() + " is missing; the file may be cut short");
            }
        }
        super.processOperator(operator, operands);
    }

    private void place(PlacedImage placed) {
        images.add(placed);
        if (placed.cover() > WHOLE_PAGE
                && isOpaque(placed.image())
                && getGraphicsState().getNonStrokeAlphaConstant() >= 1
                && getGraphicsState().getBlendMode() == BlendMode.NORMAL) {
            hidden.addAll(visible);
            visible.clear();
            covering = placed.image().getCOSObject();
        }
    }

    static boolean isOpaque(PDImageXObject image) {
        return !image.isStencil()
                && !image.getCOSObject().containsKey(COSName.SMASK)
                && !image.getCOSObject().containsKey(COSName.MASK);
    }

    private double cover(Matrix matrix) {
        Rectangle2D unit = new Rectangle2D.Double(0, 0, 1, 1);
        Rectangle2D on = toUnitSquare
                .createTransformedShape(matrix.createAffineTransform().createTransformedShape(unit))
                .getBounds2D()
                .createIntersection(unit);
        return Math.max(0, on.getWidth()) * Math.max(0, on.getHeight());
    }

    @Override
    protected void processTextPosition(TextPosition glyph) {
        if (getGraphicsState().getTextState().getRenderingMode() == RenderingMode.NEITHER
                || getGraphicsState().getNonStrokeAlphaConstant() == 0) {
            hidden.add(glyph);
        } else {
            visible.add(glyph);
        }
        super.processTextPosition(glyph);
    }

    /**
     * Words are cut here, because PDFBox's own cuts go by the page's rotation and fail for text that stands otherwise.
     */
    @Override
    protected void writePage() {
        List<TextPosition> word = new ArrayList<>();
        for (List<TextPosition> article : getCharactersByArticle()) {
            for (TextPosition glyph : article) {
                boolean space =
                        glyph.getUnicode().isBlank() || glyph.getUnicode().equals("\u00A0");
                if (space || (!word.isEmpty() && !continues(word.get(word.size() - 1), glyph))) {
                    word = new ArrayList<>();
                }
                if (!space) {
                    if (word.isEmpty()) {
                        words.add(word);
                    }
                    word.add(glyph);
                }
            }
        }
    }

    private boolean continues(TextPosition before, TextPosition glyph) {
        double size = EmbeddedText.size(before);
        double gap = glyph.getXDirAdj() - before.getXDirAdj() - before.getWidthDirAdj();
        return hidden.contains(before) == hidden.contains(glyph)
                && before.getDir() == glyph.getDir()
                && gap < 0.13 * size
                && gap > -size
                && Math.abs(glyph.getYDirAdj() - before.getYDirAdj()) < 0.5 * size;
    }
}
