package dev.ductus.document.pdf;

import dev.ductus.document.common.Deadline;
import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.filter.MissingImageReaderException;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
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

    GreyImage paint(int pageIndex, PageFrame frame, int width, int height) throws IOException {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        try {
            graphics.setBackground(Color.WHITE);
            graphics.clearRect(0, 0, width, height);
            renderPageToGraphics(
                    pageIndex, graphics, (float) (width / frame.width()), (float) (height / frame.height()));
        } finally {
            graphics.dispose();
        }
        return GreyConversion.of(image);
    }

    @Override
    protected PageDrawer createPageDrawer(PageDrawerParameters parameters) throws IOException {
        return new Drawer(parameters);
    }

    private final class Drawer extends PageDrawer {
        private boolean inAnnotation;

        Drawer(PageDrawerParameters parameters) throws IOException {
            super(parameters);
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

        /** An annotation's text is not part of the page's text, so it is drawn to be read. */
        @Override
        public void showAnnotation(PDAnnotation annotation) throws IOException {
            inAnnotation = true;
            super.showAnnotation(annotation);
        }

        @Override
        protected void showGlyph(Matrix matrix, PDFont font, int code, Vector displacement) throws IOException {
            if (withText || inAnnotation) {
                super.showGlyph(matrix, font, code, displacement);
            }
        }
    }
}
