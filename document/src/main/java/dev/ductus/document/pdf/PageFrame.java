package dev.ductus.document.pdf;

import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.io.IOException;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;

/** A PDF page as a viewer displays it, cropped and rotated, on a grid of pixels. */
final class PageFrame {
    static final double POINTS_PER_INCH = 72;

    private final PDRectangle crop;
    private final int rotation;
    private final double userUnit;

    PageFrame(PDPage page) {
        crop = page.getCropBox();
        rotation = page.getRotation();
        userUnit = page.getUserUnit();
    }

    /** The displayed width, in the page's own units. */
    double width() {
        return rotation % 180 == 0 ? crop.getWidth() : crop.getHeight();
    }

    double height() {
        return rotation % 180 == 0 ? crop.getHeight() : crop.getWidth();
    }

    double unitsPerInch() {
        return POINTS_PER_INCH / userUnit;
    }

    /** The transform from the page's user space to a picture of the given size, whose origin is at the top left. */
    AffineTransform toPixels(double pixelsWide, double pixelsHigh) {
        AffineTransform transform = AffineTransform.getScaleInstance(pixelsWide / width(), pixelsHigh / height());
        transform.translate(width() / 2, height() / 2);
        transform.quadrantRotate(rotation / 90);
        transform.scale(1, -1);
        transform.translate(
                -(crop.getLowerLeftX() + crop.getUpperRightX()) / 2.0,
                -(crop.getLowerLeftY() + crop.getUpperRightY()) / 2.0);
        return transform;
    }

    /** The inverse of {@link #toPixels}. */
    AffineTransform fromPixels(double pixelsWide, double pixelsHigh) throws IOException {
        try {
            return toPixels(pixelsWide, pixelsHigh).createInverse();
        } catch (NoninvertibleTransformException e) {
            throw new IOException("a page of the PDF has no area", e);
        }
    }

    /** The transform from PDFBox's text positions, which start at the crop box's corner, to pixels. */
    AffineTransform textToPixels(double pixelsWide, double pixelsHigh) {
        AffineTransform transform = toPixels(pixelsWide, pixelsHigh);
        transform.translate(crop.getLowerLeftX(), crop.getLowerLeftY());
        return transform;
    }
}
