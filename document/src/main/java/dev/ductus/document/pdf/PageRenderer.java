package dev.ductus.document.pdf;

import dev.ductus.document.common.Deadline;
import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.filter.MissingImageReaderException;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDSimpleFont;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;

/**
 * Renders a page, with or without its text. An image that cannot be decoded fails the page; PDFBox would leave it
 * blank.
 */
final class PageRenderer extends PDFRenderer {
    private final boolean withText;
    private final Deadline deadline;

    PageRenderer(PDDocument document, boolean withText, Deadline deadline) {
        super(document);
        this.withText = withText;
        this.deadline = deadline;

        // Bicubic, PDFBox's choice, takes several times as long and is no easier to read.
        setRenderingHints(new RenderingHints(Map.of(
                RenderingHints.KEY_INTERPOLATION,
                RenderingHints.VALUE_INTERPOLATION_BILINEAR,
                RenderingHints.KEY_ANTIALIASING,
                RenderingHints.VALUE_ANTIALIAS_ON)));
    }

    static IOException explained(IOException failure) {
        return failure instanceof MissingImageReaderException
                ? new IOException(
                        failure.getMessage()
                                + "; add jai-imageio-jpeg2000 (JPEG 2000) or jbig2-imageio (JBIG2) to the class path",
                        failure)
                : failure;
    }

    /** Whether a glyph's font does not say which character it is. Such a glyph is always drawn, so that it can be read. */
    static boolean hasNoText(PDFont font, int code) {
        return !(font instanceof PDSimpleFont) && font.toUnicode(code) == null;
    }

    /** Draws a part of the page's picture, and leaves the rest white. */
    GreyImage paint(int pageIndex, PageFrame frame, Rectangle whole, Rectangle part) throws IOException {
        BufferedImage image =
                new BufferedImage(Math.max(1, part.width), Math.max(1, part.height), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        try {
            graphics.setBackground(Color.WHITE);
            graphics.clearRect(0, 0, image.getWidth(), image.getHeight());
            graphics.translate(-part.x, -part.y);
            renderPageToGraphics(pageIndex, graphics, (float) (whole.width / frame.width()), (float)
                    (whole.height / frame.height()));
        } finally {
            graphics.dispose();
        }
        GreyImage grey = GreyConversion.forReading(image);
        return part.equals(whole) ? grey : grey.laidOn(whole.width, whole.height, part.x, part.y);
    }

    @Override
    protected PageDrawer createPageDrawer(PageDrawerParameters parameters) throws IOException {
        return new Drawer(parameters);
    }

    private final class Drawer extends PageDrawer {

        Drawer(PageDrawerParameters parameters) throws IOException {
            super(parameters);
            // PDFBox fails on an annotation that has no place.
            setAnnotationFilter(annotation -> annotation.getRectangle() != null);
        }

        @Override
        protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
            deadline.check();
            super.processOperator(operator, operands);
        }

        @Override
        protected void operatorException(Operator operator, List<COSBase> operands, IOException failure)
                throws IOException {
            if (operator.getName().equals("Do") || operator.getName().equals("BI")) {
                throw explained(failure);
            }
            super.operatorException(operator, operands, failure);
        }

        @Override
        public void drawImage(PDImage image) throws IOException {
            Optional<BufferedImage> decoded =
                    image instanceof PDImageXObject object ? JpxImages.decodeUnusual(object) : Optional.empty();
            if (decoded.isEmpty()) {
                super.drawImage(image);
                return;
            }
            try (PDDocument scratch = new PDDocument()) {
                super.drawImage(JpxImages.standIn(scratch, decoded.get(), image.getCOSObject()));
            }
        }

        @Override
        protected void showGlyph(Matrix matrix, PDFont font, int code, Vector displacement) throws IOException {
            if (withText || hasNoText(font, code)) {
                super.showGlyph(matrix, font, code, displacement);
            }
        }
    }
}
