package dev.ductus.document.pdf;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import dev.ductus.document.image.AlphaChannel;
import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.Jpeg2000Decoder;
import dev.ductus.document.input.Jpeg2000Header;
import dev.ductus.document.input.ReducedImage;
import dev.ductus.document.input.Reduction;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import javax.imageio.stream.ImageInputStream;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceGray;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;

/** Decodes the JPEG 2000 images that PDFBox gets wrong, with an alpha channel or in sYCC, and the large ones that it would decode whole. */
final class JpxImages {
    private JpxImages() {}

    /** The image's pixels, or empty if PDFBox can be left to decode it. */
    static Optional<BufferedImage> decodeUnusual(PDImageXObject image) throws IOException {
        if (!image.getStream().getFilters().contains(COSName.JPX_DECODE) || image.isStencil()) {
            return Optional.empty();
        }
        byte[] file;
        try (InputStream in = image.createInputStream(List.of(COSName.JPX_DECODE.getName()))) {
            file = in.readAllBytes();
        }
        try (ImageInputStream in = new ByteArrayImageInputStream(file)) {
            Jpeg2000Header header = Jpeg2000Header.of(in);
            header.checkDecodable();
            boolean cmyk = COSName.DEVICECMYK.equals(image.getCOSObject().getDictionaryObject(COSName.COLORSPACE))
                    || header.isCmyk();
            if (!header.isYcc() && (header.channels() % 2 == 1 || cmyk)) {
                return Optional.empty();
            }
            BufferedImage decoded = Jpeg2000Decoder.decode(in, header);
            // A viewer ignores the alpha channel unless the dictionary asks for it.
            return Optional.of(
                    image.getCOSObject().getInt(COSName.SMASK_IN_DATA, 0) == 0
                            ? AlphaChannel.ignored(decoded)
                            : decoded);
        }
    }

    /** A lower resolution level of a grey or RGB image; empty for any other image, and for one that is small. */
    static Optional<ReducedImage> decodeReduced(PDImageXObject image, Reduction reduction, InputOptions options)
            throws IOException {
        if (!image.getStream().getFilters().contains(COSName.JPX_DECODE)) {
            return Optional.empty();
        }
        try (InputStream bytes = image.createInputStream(List.of(COSName.JPX_DECODE.getName()));
                ImageInputStream in = new ByteArrayImageInputStream(bytes.readAllBytes())) {
            return Jpeg2000Header.of(in).channels() % 2 == 1
                    ? Jpeg2000Decoder.decodeReduced(in, reduction, options)
                    : Optional.empty();
        }
    }

    /** An image that PDFBox can draw in place of the original, with the original's masks. */
    static PDImageXObject standIn(PDDocument scratch, BufferedImage decoded, COSBase original) throws IOException {
        byte[] grey = GreyConversion.forReading(decoded).toBytes();
        PDImageXObject image = new PDImageXObject(new PDStream(scratch, new ByteArrayInputStream(grey)), null);
        image.setWidth(decoded.getWidth());
        image.setHeight(decoded.getHeight());
        image.setBitsPerComponent(Byte.SIZE);
        image.setColorSpace(PDDeviceGray.INSTANCE);
        for (COSName key : List.of(COSName.SMASK, COSName.MASK, COSName.OC)) {
            if (original instanceof COSDictionary about && about.getCOSDictionary(key) != null) {
                image.getCOSObject().setItem(key, about.getCOSDictionary(key));
            }
        }
        return image;
    }
}
