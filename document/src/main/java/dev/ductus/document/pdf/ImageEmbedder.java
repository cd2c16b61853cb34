package dev.ductus.document.pdf;

import dev.ductus.document.image.PixelRows;
import dev.ductus.document.input.ImageFile;
import dev.ductus.document.input.JpegHeader;
import java.awt.Color;
import java.awt.color.CMMException;
import java.awt.color.ICC_Profile;
import java.awt.color.ProfileDataException;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.DeflaterOutputStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.graphics.image.CCITTFactory;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;

/** Makes a PDF image with the tones and colours of an image file's page. */
final class ImageEmbedder {
    private static final int PNG_PREDICTORS = 15;
    private static final int PNG_UP = 2;

    private ImageEmbedder() {}

    /** A JPEG is embedded byte for byte. Any other page is compressed without loss, at up to 8 bits a sample. */
    static PDImageXObject embed(PDDocument pdf, ImageFile file, int number) throws IOException {
        Optional<byte[]> jpeg = file.jpeg();
        if (jpeg.isPresent()) {
            return ofJpeg(pdf, jpeg.get());
        }
        BufferedImage image = file.stored(number, new ArrayList<>());
        if (image.getType() == BufferedImage.TYPE_BYTE_BINARY
                && image.getColorModel().getPixelSize() == 1
                && image.getColorModel().getRGB(0) == Color.BLACK.getRGB()
                && image.getColorModel().getRGB(1) == Color.WHITE.getRGB()) {
            return CCITTFactory.createFromImage(pdf, image);
        }
        PixelRows rows = new PixelRows(image);
        COSStream stream = image(pdf, image.getWidth(), image.getHeight(), rows.channels(), file.colourProfile(image));
        try (OutputStream out = new DeflaterOutputStream(stream.createRawOutputStream())) {
            int[] above = new int[image.getWidth() * rows.channels()];
            byte[] line = new byte[1 + above.length];
            line[0] = PNG_UP;
            for (int y = 0; y < image.getHeight(); y++) {
                int[] row = rows.row(y);
                for (int i = 0; i < above.length; i++) {
                    line[1 + i] = (byte) (row[i] - above[i]);
                    above[i] = row[i];
                }
                out.write(line);
            }
        }
        COSDictionary parameters = new COSDictionary();
        parameters.setInt(COSName.PREDICTOR, PNG_PREDICTORS);
        parameters.setInt(COSName.COLORS, rows.channels());
        parameters.setInt(COSName.COLUMNS, image.getWidth());
        stream.setItem(COSName.FILTER, COSName.FLATE_DECODE);
        stream.setItem(COSName.DECODE_PARMS, parameters);
        return new PDImageXObject(new PDStream(stream), null);
    }

    private static PDImageXObject ofJpeg(PDDocument pdf, byte[] jpeg) throws IOException {
        JpegHeader header = JpegHeader.of(jpeg);
        COSStream stream = image(pdf, header.width(), header.height(), header.channels(), header.colourProfile());
        try (OutputStream out = stream.createRawOutputStream()) {
            out.write(jpeg);
        }
        stream.setItem(COSName.FILTER, COSName.DCT_DECODE);
        if (header.channels() == 4 && header.isAdobe()) {
            // Adobe's programs store the inks inverted.
            stream.setItem(COSName.DECODE, COSArray.ofCOSIntegers(List.of(1, 0, 1, 0, 1, 0, 1, 0)));
        } else if (header.channels() == 3 && !header.hasLuma()) {
            COSDictionary parameters = new COSDictionary();
            parameters.setInt("ColorTransform", 0);
            stream.setItem(COSName.DECODE_PARMS, parameters);
        }
        return new PDImageXObject(new PDStream(stream), null);
    }

    private static COSStream image(PDDocument pdf, int width, int height, int channels, Optional<byte[]> profile)
            throws IOException {
        COSStream stream = pdf.getDocument().createCOSStream();
        stream.setInt(COSName.WIDTH, width);
        stream.setInt(COSName.HEIGHT, height);
        stream.setInt(COSName.BITS_PER_COMPONENT, Byte.SIZE);
        COSName device = channels == 1 ? COSName.DEVICEGRAY : channels == 3 ? COSName.DEVICERGB : COSName.DEVICECMYK;
        stream.setItem(COSName.COLORSPACE, device);
        Optional<byte[]> usable = profile.filter(bytes -> describes(bytes, channels));
        if (usable.isPresent() || channels == 4) {
            byte[] bytes = usable.isPresent() ? usable.get() : standardInks();
            PDStream icc = new PDStream(pdf, new ByteArrayInputStream(bytes), COSName.FLATE_DECODE);
            icc.getCOSObject().setInt(COSName.N, channels);
            icc.getCOSObject().setItem(COSName.ALTERNATE, device);
            stream.setItem(COSName.COLORSPACE, new COSArray(List.of(COSName.ICCBASED, icc)));
        }
        return stream;
    }

    /** PDF/A allows no inks without a profile beside its sRGB intent. PDFBox renders such inks by this one. */
    private static byte[] standardInks() throws IOException {
        try (InputStream in =
                PDDocument.class.getResourceAsStream("/org/apache/pdfbox/resources/icc/CGATS001Compat-v2-micro.icc")) {
            return Objects.requireNonNull(in).readAllBytes();
        }
    }

    /** Whether a profile is whole, and is for this many channels. */
    private static boolean describes(byte[] profile, int channels) {
        try {
            return ICC_Profile.getInstance(profile).getNumComponents() == channels;
        } catch (IllegalArgumentException | ProfileDataException | CMMException damaged) {
            return false;
        }
    }
}
