package dev.ductus.document.pdf;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * An image on a page.
 *
 * @param image null for an inline image
 * @param pixelsWide of the image or of its mask, whichever is finer
 * @param matrix from the image's unit square to the page's user space
 * @param bounds around the part that may show, in user space
 * @param showsWhole whether the page shows all of it just as it is stored
 */
record PlacedImage(
        @Nullable PDImageXObject image,
        int pixelsWide,
        int pixelsHigh,
        Matrix matrix,
        Rectangle2D bounds,
        boolean showsWhole) {
    /** The sizes come from the dictionary, because PDFBox decodes a JPEG 2000 image when it is asked for them. */
    static PlacedImage of(
            @Nullable PDImageXObject image,
            COSDictionary about,
            Matrix matrix,
            Rectangle2D bounds,
            boolean showsWhole) {
        int width = about.getInt(COSName.WIDTH, COSName.W, 0);
        int height = about.getInt(COSName.HEIGHT, COSName.H, 0);
        for (COSName key : List.of(COSName.MASK, COSName.SMASK)) {
            COSStream mask = about.getCOSStream(key);
            if (mask != null && mask.getInt(COSName.WIDTH) > width) {
                width = mask.getInt(COSName.WIDTH);
                height = mask.getInt(COSName.HEIGHT);
            }
        }
        return new PlacedImage(image, width, height, matrix.clone(), bounds, showsWhole);
    }

    /** Whether nothing can show through an image. */
    static boolean isOpaque(COSDictionary about) {
        return !about.getBoolean(COSName.IMAGE_MASK, COSName.IM, false)
                && about.getInt(COSName.SMASK_IN_DATA, 0) == 0
                && Stream.of(COSName.SMASK, COSName.MASK, COSName.OC).noneMatch(about::containsKey);
    }

    double area() {
        return Math.max(0, bounds.getWidth()) * Math.max(0, bounds.getHeight());
    }

    double pixelsPerUnit() {
        return Math.max(
                pixelsWide / Math.hypot(matrix.getScaleX(), matrix.getShearY()),
                pixelsHigh / Math.hypot(matrix.getShearX(), matrix.getScaleY()));
    }
}
