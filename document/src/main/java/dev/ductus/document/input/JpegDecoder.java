package dev.ductus.document.input;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.image.HueInk;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.stream.ImageInputStream;

/** Decodes a JPEG to grey from its raw channels. That skips colour management, which is slow and which the JDK refuses for CMYK and for damaged profiles. */
public final class JpegDecoder {
    private static final int APP2 = 0xFFE2;
    /** A reduced image keeps this many pixels. They are samples and not means, so it must stay finer than the networks' input. */
    private static final double LEAST_PIXELS = 6e6;
    /** A larger image is not held in colour, which takes three bytes a pixel. */
    private static final double MAX_COLOUR_PIXELS = 24e6;

    private JpegDecoder() {}

    /** Decodes a JPEG. {@code choice} may replace the file's own orientation and resolution, as the placement in a PDF does. */
    public static PageContent decode(
            byte[] jpeg, Reduction reduction, InputOptions options, UnaryOperator<DisplayMetadata> choice)
            throws IOException {
        JpegHeader header = JpegHeader.of(jpeg);
        header.checkDecodable();
        hideColourProfile(jpeg);
        ImageReader reader = ImageReaders.ofJdk("jpeg");
        try (ImageInputStream in = new ByteArrayImageInputStream(jpeg, header.start(), jpeg.length - header.start())) {
            List<String> problems = new ArrayList<>();
            ImageReaders.watch(reader, problems);
            reader.setInput(in, false, true);
            options.checkSize(reader.getWidth(0), reader.getHeight(0));
            int width = reader.getWidth(0);
            int height = reader.getHeight(0);
            int factor = reduction.factor(width, height, LEAST_PIXELS);
            GreyImage grey = factor == 1
                            && header.channels() == 3
                            && header.hasLuma()
                            && (double) width * height > MAX_COLOUR_PIXELS
                    ? fromLargeImage(reader, header)
                    : fromChannels(reader.readRaster(0, sampled(reader, factor)), header);
            return choice.apply(header.displayMetadata())
                    .content(new ReducedImage(grey, width, height), options, problems);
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

    /** Decodes the brightness, and in a second pass a sample of the colours. All colours are held only if the ink needs them. */
    private static GreyImage fromLargeImage(ImageReader reader, JpegHeader header) throws IOException {
        ImageReadParam brightness = reader.getDefaultReadParam();
        brightness.setDestinationType(ImageTypeSpecifier.createFromBufferedImageType(BufferedImage.TYPE_BYTE_GRAY));
        GreyImage grey = fromChannels(reader.read(0, brightness).getRaster(), header);
        int step = HueInk.step(grey.width(), grey.height());
        Raster colours = reader.readRaster(0, sampled(reader, step));
        return HueInk.isPresent(
                        grey,
                        y -> x -> colours.getSample(x / step, y / step, 1) << 8
                                | colours.getSample(x / step, y / step, 2))
                ? fromChannels(reader.readRaster(0, null), header)
                : grey;
    }

    /** Asks for every {@code step}th pixel each way. */
    private static ImageReadParam sampled(ImageReader reader, int step) {
        ImageReadParam parameters = reader.getDefaultReadParam();
        parameters.setSourceSubsampling(step, step, 0, 0);
        return parameters;
    }

    private static GreyImage fromChannels(Raster raster, JpegHeader header) {
        byte[] samples = ((DataBufferByte) raster.getDataBuffer()).getData();
        int bands = raster.getNumBands();
        int width = raster.getWidth();
        if (bands == 1) {
            return new GreyImage(width, raster.getHeight(), samples);
        }
        byte[] pixels = new byte[samples.length / bands];
        boolean hasLuma = header.hasLuma();
        for (int i = 0, at = 0; i < pixels.length; i++, at += bands) {
            int level = hasLuma
                    ? samples[at] & 0xFF
                    : GreyConversion.luma(samples[at] & 0xFF, samples[at + 1] & 0xFF, samples[at + 2] & 0xFF);
            if (bands == 4) {
                // Adobe's files store inks inverted, and YCCK inverts the three colours once more.
                int colour = header.adobeTransform() == 0 ? level : 255 - level;
                int black = samples[at + 3] & 0xFF;
                level = colour * (header.isAdobe() ? black : 255 - black) / 255;
            }
            pixels[i] = (byte) level;
        }
        GreyImage grey = new GreyImage(width, raster.getHeight(), pixels);
        return bands != 3
                ? grey
                : HueInk.darkened(grey, y -> x -> {
                    int at = 3 * (y * width + x);
                    return hasLuma
                            ? (samples[at + 1] & 0xFF) << 8 | (samples[at + 2] & 0xFF)
                            : HueInk.chroma(samples[at] & 0xFF, samples[at + 1] & 0xFF, samples[at + 2] & 0xFF);
                });
    }
}
