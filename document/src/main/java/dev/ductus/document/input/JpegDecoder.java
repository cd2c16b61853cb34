package dev.ductus.document.input;

import com.twelvemonkeys.imageio.metadata.jpeg.JPEGSegment;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEGSegmentUtil;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.stream.ImageInputStream;

/**
 * Decodes a JPEG to grey from its raw channels. That skips colour management, which is slow and which the JDK refuses
 * for CMYK and for damaged profiles.
 */
public final class JpegDecoder {
    private static final int APP0 = 0xFFE0;
    private static final int APP1 = 0xFFE1;
    private static final int APP2 = 0xFFE2;
    private static final int APP14 = 0xFFEE;
    private static final int NO_TRANSFORM = 0;
    private static final int YCCK = 2;

    private JpegDecoder() {}

    private record Header(DisplayMetadata displayMetadata, int adobeTransform) {}

    /**
     * Decodes a JPEG. {@code choice} may replace the file's own orientation and resolution, as the placement in a PDF
     * does.
     */
    public static Scan decode(byte[] jpeg, InputOptions options, UnaryOperator<DisplayMetadata> choice)
            throws IOException {
        hideColourProfile(jpeg);
        ImageReader reader = ImageReaders.ofJdk("jpeg");
        try (ImageInputStream in = new ByteArrayImageInputStream(jpeg)) {
            Header header = header(in);
            in.seek(0);
            List<String> problems = new ArrayList<>();
            ImageReaders.watch(reader, problems);
            reader.setInput(in, true, true);
            options.checkSize(reader.getWidth(0), reader.getHeight(0));
            return choice.apply(header.displayMetadata())
                    .display(grey(reader, header.adobeTransform()), options, problems);
        } finally {
            reader.dispose();
        }
    }

    /**
     * Renames the profile's segments, in place: the JDK parses them even for raw channels, and fails on damaged ones.
     */
    private static void hideColourProfile(byte[] jpeg) {
        for (int i = 0; i + 5 < jpeg.length; i++) {
            if (jpeg[i] == (byte) 0xFF && jpeg[i + 1] == (byte) APP2 && jpeg[i + 4] == 'I' && jpeg[i + 5] == 'C') {
                jpeg[i + 4] = '_';
            }
        }
    }

    static DisplayMetadata displayMetadata(ImageInputStream in) throws IOException {
        return header(in).displayMetadata();
    }

    private static Header header(ImageInputStream in) throws IOException {
        DisplayMetadata exif = DisplayMetadata.PLAIN;
        DisplayMetadata jfif = DisplayMetadata.PLAIN;
        int adobeTransform = -1;
        for (JPEGSegment segment : JPEGSegmentUtil.readSegments(
                in, Map.of(APP0, List.of("JFIF"), APP1, List.of("Exif"), APP14, List.of("Adobe")))) {
            byte[] data = segment.data().readAllBytes();
            if (segment.marker() == APP1 && data.length > 1) {
                exif = TiffTags.fromExif(data, 1);
            } else if (segment.marker() == APP0 && data.length >= 7) {
                ByteBuffer fields = ByteBuffer.wrap(data);
                jfif = new DisplayMetadata(
                        1, fields.getChar(3), fields.getChar(5), data[2] == 1 ? 1 : data[2] == 2 ? 2.54 : 0);
            } else if (segment.marker() == APP14 && data.length >= 6) {
                adobeTransform = data[data.length - 1];
            }
        }
        return new Header(exif.withResolutionOf(jfif), adobeTransform);
    }

    /** Where the first channel is the brightness, the decoder can leave the two of colour undecoded. */
    private static Raster lumaOrChannels(ImageReader reader) throws IOException {
        for (Iterator<ImageTypeSpecifier> types = reader.getImageTypes(0); types.hasNext(); ) {
            ImageTypeSpecifier type = types.next();
            if (type.getNumBands() == 1) {
                ImageReadParam parameters = reader.getDefaultReadParam();
                parameters.setDestinationType(type);
                return reader.read(0, parameters).getRaster();
            }
        }
        return reader.readRaster(0, null);
    }

    private static GreyImage grey(ImageReader reader, int adobeTransform) throws IOException {
        Raster raster = adobeTransform == NO_TRANSFORM ? reader.readRaster(0, null) : lumaOrChannels(reader);
        byte[] samples = ((DataBufferByte) raster.getDataBuffer()).getData();
        int bands = raster.getNumBands();
        if (bands == 1) {
            return new GreyImage(raster.getWidth(), raster.getHeight(), samples);
        }
        byte[] grey = new byte[samples.length / bands];
        boolean hasLuma = bands == 4 ? adobeTransform == YCCK : bands == 2 || adobeTransform != NO_TRANSFORM;
        for (int i = 0, at = 0; i < grey.length; i++, at += bands) {
            int level = hasLuma
                    ? samples[at] & 0xFF
                    : GreyConversion.luma(samples[at] & 0xFF, samples[at + 1] & 0xFF, samples[at + 2] & 0xFF);
            if (bands == 4) {
                // Adobe's files store inks inverted, and YCCK inverts the three colours once more.
                int colour = adobeTransform == NO_TRANSFORM ? level : 255 - level;
                int black = samples[at + 3] & 0xFF;
                level = colour * (adobeTransform < 0 ? 255 - black : black) / 255;
            }
            grey[i] = (byte) level;
        }
        return new GreyImage(raster.getWidth(), raster.getHeight(), grey);
    }
}
