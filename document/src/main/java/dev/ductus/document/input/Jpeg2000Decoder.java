package dev.ductus.document.input;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import dev.ductus.document.image.GreyConversion;
import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.Optional;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;

/** Decodes JPEG 2000 with the installed ImageIO plugin, and converts the sYCC that the plugin passes off as RGB. */
public final class Jpeg2000Decoder {
    /** Each halving saves about three quarters of the time, so it pays even where the finer pixels are often fetched after all. */
    private static final double LEAST_PIXELS = 2e6;

    private Jpeg2000Decoder() {}

    /** Decodes a lower resolution level in grey. The result is empty where the image must be decoded whole. */
    public static Optional<ReducedImage> decodeReduced(ImageInputStream in, Reduction reduction, InputOptions options)
            throws IOException {
        Jpeg2000Header header = Jpeg2000Header.of(in);
        header.checkDecodable();
        ImageReader reader = ImageReaders.of(FileKind.JPEG2000);
        try {
            reader.setInput(in);
            int width = reader.getWidth(0);
            int height = reader.getHeight(0);
            options.checkSize(width, height);
            int factor = reduction.factor(width, height, LEAST_PIXELS);
            int halvings = Math.min(header.halvings(), Integer.numberOfTrailingZeros(Integer.highestOneBit(factor)));
            return halvings == 0
                    ? Optional.empty()
                    : coarse(in, header, halvings)
                            .or(() -> level(reader, header.halvings() - halvings))
                            .filter(image -> Math.abs(image.getWidth() - (width >> halvings)) <= 1
                                    && Math.abs(image.getHeight() - (height >> halvings)) <= 1)
                            .map(image -> new ReducedImage(
                                    GreyConversion.forReading(withTrueColours(image, header)), width, height));
        } finally {
            reader.dispose();
        }
    }

    /** A bare codestream does not say which channel is alpha or ink, so only grey and three colours are decoded from one. */
    private static Optional<BufferedImage> coarse(ImageInputStream in, Jpeg2000Header header, int halvings)
            throws IOException {
        if (header.channels() != 1 && header.channels() != 3) {
            return Optional.empty();
        }
        long position = in.getStreamPosition();
        ImageReader reader = ImageReaders.of(FileKind.JPEG2000);
        try {
            Optional<byte[]> codestream = CoarseCodestream.of(in, header.codestream(), halvings);
            if (codestream.isEmpty()) {
                return Optional.empty();
            }
            reader.setInput(new ByteArrayImageInputStream(codestream.get()));
            return Optional.of(reader.read(0));
        } catch (IOException | RuntimeException e) {
            // Any damage shows again in the file itself.
            return Optional.empty();
        } finally {
            reader.dispose();
            in.seek(position);
        }
    }

    /** The plugin is optional, so its own parameter is set by reflection. Level 0 is the coarsest. */
    private static Optional<BufferedImage> level(ImageReader reader, int level) {
        try {
            ImageReadParam parameters = reader.getDefaultReadParam();
            parameters.getClass().getMethod("setResolution", int.class).invoke(parameters, level);
            return Optional.of(reader.read(0, parameters));
        } catch (ReflectiveOperationException | IOException | RuntimeException e) {
            // Another plugin is installed, or a tile has fewer levels. Any damage shows again in the whole image.
            return Optional.empty();
        }
    }

    /** Decodes an image whose size has been checked. */
    public static BufferedImage decode(ImageInputStream in, Jpeg2000Header header) throws IOException {
        ImageReader reader = ImageReaders.of(FileKind.JPEG2000);
        try {
            reader.setInput(in);
            return withTrueColours(reader.read(0), header);
        } finally {
            reader.dispose();
        }
    }

    /** Converts a decoded image in place, if it is in sYCC. */
    static BufferedImage withTrueColours(BufferedImage image, Jpeg2000Header header) {
        WritableRaster raster = image.getRaster();
        int bands = raster.getNumBands();
        int most = (1 << Math.min(16, image.getColorModel().getComponentSize(0))) - 1;
        int neutral = (most + 1) / 2;
        int[] row = new int[raster.getWidth() * bands];
        for (int y = 0; header.isYcc() && bands >= 3 && y < raster.getHeight(); y++) {
            raster.getPixels(0, y, raster.getWidth(), 1, row);
            for (int at = 0; at < row.length; at += bands) {
                int luma = row[at];
                int blue = row[at + 1] - neutral;
                int red = row[at + 2] - neutral;
                row[at] = clamped(luma + 1.402 * red, most);
                row[at + 1] = clamped(luma - 0.344136 * blue - 0.714136 * red, most);
                row[at + 2] = clamped(luma + 1.772 * blue, most);
            }
            raster.setPixels(0, y, raster.getWidth(), 1, row);
        }
        return image;
    }

    private static int clamped(double level, int most) {
        return (int) Math.max(0, Math.min(most, level + 0.5));
    }
}
