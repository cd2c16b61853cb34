package dev.ductus.document.input;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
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

    /**
     * Decodes a large image in grey from less than all its data: from a lower resolution level, or with its colours from
     * one. The result is empty where the image must be decoded whole.
     */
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
            if (header.halvings() == 0 || (double) width * height < LEAST_PIXELS) {
                return Optional.empty();
            }
            int factor = reduction.factor(width, height, LEAST_PIXELS);
            int halvings = Math.min(header.halvings(), Integer.numberOfTrailingZeros(Integer.highestOneBit(factor)));
            return fromCodestream(in, header, halvings)
                    .or(() -> halvings == 0 ? Optional.empty() : level(reader, header, halvings))
                    .filter(image -> Math.abs(image.width() - (width >> halvings)) <= 1
                            && Math.abs(image.height() - (height >> halvings)) <= 1)
                    .map(image -> new ReducedImage(image, width, height));
        } finally {
            reader.dispose();
        }
    }

    /** A bare codestream does not say which channel is alpha or ink, so only grey and three colours are decoded from one. */
    private static Optional<GreyImage> fromCodestream(ImageInputStream in, Jpeg2000Header header, int halvings)
            throws IOException {
        if (header.channels() != 1 && header.channels() != 3) {
            return Optional.empty();
        }
        long position = in.getStreamPosition();
        ImageReader reader = ImageReaders.of(FileKind.JPEG2000);
        try {
            Optional<ImageInputStream> coarse = halvings == 0
                    ? Optional.empty()
                    : CoarseCodestream.of(in, header.codestream(), halvings).map(ByteArrayImageInputStream::new);
            Optional<Jpeg2000Planes> planes = header.depth() > Short.SIZE || header.isYcc()
                    ? Optional.empty()
                    : Jpeg2000Planes.of(coarse.orElse(in), coarse.isPresent() ? 0 : header.codestream());
            if (planes.isPresent()) {
                return Optional.of(planes.get().decode(header.halvings() - halvings, header.depth()));
            } else if (coarse.isEmpty()) {
                return Optional.empty();
            }
            coarse.get().seek(0);
            reader.setInput(coarse.get());
            return Optional.of(grey(reader.read(0), header));
        } catch (IOException | RuntimeException e) {
            // Any damage shows again in the file itself.
            return Optional.empty();
        } finally {
            reader.dispose();
            in.seek(position);
        }
    }

    private static Optional<GreyImage> level(ImageReader reader, Jpeg2000Header header, int halvings) {
        try {
            return Optional.of(grey(reader.read(0, atLevel(reader, header.halvings() - halvings)), header));
        } catch (IOException | RuntimeException e) {
            // Another plugin is installed, or a tile has fewer levels. Any damage shows again in the whole image.
            return Optional.empty();
        }
    }

    private static GreyImage grey(BufferedImage decoded, Jpeg2000Header header) {
        return GreyConversion.forReading(withTrueColours(decoded, header));
    }

    /** The plugin is optional, so its own parameter is set by reflection. Level 0 is the coarsest. */
    static ImageReadParam atLevel(ImageReader reader, int level) throws IOException {
        ImageReadParam parameters = reader.getDefaultReadParam();
        try {
            parameters.getClass().getMethod("setResolution", int.class).invoke(parameters, level);
        } catch (ReflectiveOperationException e) {
            throw new IOException("the JPEG 2000 plugin cannot decode a lower resolution level", e);
        }
        return parameters;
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
