package dev.ductus.document.pdf;

import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.DisplayMetadata;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.JpegDecoder;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.input.ReducedImage;
import dev.ductus.document.input.Reduction;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceGray;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;

/** Decodes a scan that is the whole page, which is quicker than rendering it and leaves its pixels as they are. */
final class WholePageImage {
    /** How far, as a share of the page, the image's edges may lie from the page's. */
    private static final double TOLERANCE = 0.001;
    /** For each EXIF orientation from 1, where on the displayed page the stored top left and top right corners lie. */
    private static final int[][] CORNERS = {
        {0, 0, 1, 0}, {1, 0, 0, 0}, {1, 1, 0, 1}, {0, 1, 1, 1}, {0, 0, 0, 1}, {1, 0, 1, 1}, {1, 1, 1, 0}, {0, 1, 0, 0}
    };

    private WholePageImage() {}

    /**
     * The transform from an image's unit square, as PDF draws it, to that of the displayed page, whose origin is at the
     * top left.
     */
    static AffineTransform placement(int orientation) {
        int[] corners = CORNERS[orientation >= 1 && orientation <= CORNERS.length ? orientation - 1 : 0];
        int bottomLeftX = 1 - corners[2];
        int bottomLeftY = 1 - corners[3];
        return new AffineTransform(
                corners[2] - corners[0],
                corners[3] - corners[1],
                corners[0] - bottomLeftX,
                corners[1] - bottomLeftY,
                bottomLeftX,
                bottomLeftY);
    }

    /** Decodes the image; empty unless it is opaque and fills the page exactly. */
    static Optional<PageContent> decode(PlacedImage placed, PageFrame frame, Reduction reduction, InputOptions options)
            throws IOException {
        AffineTransform actual = frame.toPixels(1, 1);
        actual.concatenate(placed.matrix().createAffineTransform());
        OptionalInt orientation = IntStream.rangeClosed(1, CORNERS.length)
                .filter(tried -> isClose(placement(tried), actual))
                .findFirst();
        PDImageXObject image = placed.image();
        if (orientation.isEmpty() || image == null || !placed.showsWhole()) {
            return Optional.empty();
        }
        boolean turned = orientation.getAsInt() > 4;
        DisplayMetadata displayMetadata = new DisplayMetadata(
                orientation.getAsInt(),
                placed.pixelsWide() / (turned ? frame.height() : frame.width()),
                placed.pixelsHigh() / (turned ? frame.width() : frame.height()),
                frame.unitsPerInch());
        if (isPlainJpeg(image)) {
            try (InputStream bytes = image.createInputStream(List.of(COSName.DCT_DECODE.getName()))) {
                return Optional.of(
                        JpegDecoder.decode(bytes.readAllBytes(), reduction, options, own -> displayMetadata));
            }
        }
        try {
            Optional<ReducedImage> reduced =
                    hasPlainColours(image) ? JpxImages.decodeReduced(image, reduction, options) : Optional.empty();
            if (reduced.isPresent()) {
                return Optional.of(displayMetadata.content(reduced.get(), options, List.of()));
            }
            Optional<BufferedImage> unusual = JpxImages.decodeUnusual(image);
            GreyImage grey = GreyConversion.forReading(unusual.isPresent() ? unusual.get() : image.getImage());
            return Optional.of(displayMetadata.content(ReducedImage.whole(grey), options, List.of()));
        } catch (IOException e) {
            throw PageRenderer.explained(e);
        }
    }

    private static boolean isPlainJpeg(PDImageXObject image) throws IOException {
        return image.getStream().getFilters().contains(COSName.DCT_DECODE) && hasPlainColours(image);
    }

    /** Whether the dictionary leaves the samples as they are. PDFBox would decode JPEG 2000 to find a colour space that it does not name. */
    private static boolean hasPlainColours(PDImageXObject image) throws IOException {
        return image.getCOSObject().containsKey(COSName.COLORSPACE)
                && (image.getDecode() == null || image.getDecode().toFloatArray()[0] == 0)
                && !image.getCOSObject().containsKey(COSName.DECODE_PARMS)
                && (image.getColorSpace() instanceof PDDeviceGray
                        || image.getColorSpace() instanceof PDDeviceRGB
                        || (image.getColorSpace().getName().equals("ICCBased")
                                && image.getColorSpace().getNumberOfComponents() < 4));
    }

    private static boolean isClose(AffineTransform one, AffineTransform other) {
        double[] first = new double[6];
        double[] second = new double[6];
        one.getMatrix(first);
        other.getMatrix(second);
        return IntStream.range(0, 6).allMatch(i -> Math.abs(first[i] - second[i]) < TOLERANCE);
    }
}
