package dev.ductus.document.input;

import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.image.HueInk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import javax.imageio.stream.ImageInputStream;

/**
 * Decodes the usual master scan, 8-bit grey or RGB in strips with LZW, Deflate or no compression, straight to grey. That
 * takes under half of the general decoder's time, and never holds a page of many strips in colour. The general decoder
 * takes any other page, a damaged one, and one whose ink shows only in colour.
 */
final class StripTiffDecoder {
    private static final int NONE = 1;
    private static final int LZW = 5;
    private static final List<Integer> COMPRESSIONS = List.of(NONE, LZW, 8, 32946);
    private static final int BLACK_IS_ZERO = 1;
    private static final int RGB = 2;
    private static final int DIFFERENCES = 2;

    private final Directory tags;
    private final int width;
    private final int height;
    private final int samples;
    private final int compression;
    private final int predictor;
    private final int stripRows;
    private final LzwDecoder lzw = new LzwDecoder();

    StripTiffDecoder(Directory tags) {
        this.tags = tags;
        width = number(TIFF.TAG_IMAGE_WIDTH, 0);
        height = number(TIFF.TAG_IMAGE_HEIGHT, 0);
        samples = number(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
        compression = number(TIFF.TAG_COMPRESSION, NONE);
        predictor = compression == NONE ? NONE : number(TIFF.TAG_PREDICTOR, NONE);
        stripRows = Math.min(height, number(TIFF.TAG_ROWS_PER_STRIP, height));
    }

    Optional<GreyImage> decode(Path file, InputOptions options) throws IOException {
        long[] offsets = TiffTags.numbers(tags, TIFF.TAG_STRIP_OFFSETS);
        long[] lengths = TiffTags.numbers(tags, TIFF.TAG_STRIP_BYTE_COUNTS);
        if (!isPlain() || offsets.length != (height - 1) / stripRows + 1 || lengths.length != offsets.length) {
            return Optional.empty();
        }
        options.checkSize(width, height);
        byte[] grey = new byte[width * height];
        byte[] strip = new byte[0];
        int step = HueInk.step(width, height);
        int[][] chroma = new int[(height - 1) / step + 1][];
        try (ImageInputStream in = new FileStream(file)) {
            for (int i = 0; i < offsets.length; i++) {
                int rows = Math.min(stripRows, height - i * stripRows);
                strip = strip.length == rows * width * samples ? strip : new byte[rows * width * samples];
                if (!unpack(in, offsets[i], lengths[i], strip)) {
                    return Optional.empty();
                }
                for (int row = 0; row < rows; row++) {
                    int y = i * stripRows + row;
                    toGrey(strip, row * width * samples, grey, y * width);
                    if (samples == 3 && y % step == 0) {
                        chroma[y / step] = sampledChroma(strip, row * width * samples, step);
                    }
                }
            }
        }
        return Optional.of(new GreyImage(width, height, grey))
                .filter(image -> samples == 1 || !HueInk.isPresent(image, y -> x -> chroma[y / step][x / step]));
    }

    /** The chroma of every {@code step}th pixel of a row. */
    private int[] sampledChroma(byte[] strip, int from, int step) {
        int carried = predictor == DIFFERENCES ? 0xFF : 0;
        int[] chroma = new int[(width - 1) / step + 1];
        int[] colour = new int[3];
        for (int x = 0; x < width; x++) {
            for (int band = 0; band < 3; band++) {
                colour[band] = ((colour[band] & carried) + strip[from + 3 * x + band]) & 0xFF;
            }
            if (x % step == 0) {
                chroma[x / step] = HueInk.chroma(colour[0], colour[1], colour[2]);
            }
        }
        return chroma;
    }

    private boolean isPlain() {
        long[] bits = TiffTags.numbers(tags, TIFF.TAG_BITS_PER_SAMPLE);
        int photometric = number(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, -1);
        return ((samples == 1 && photometric == BLACK_IS_ZERO) || (samples == 3 && photometric == RGB))
                && bits.length > 0
                && Arrays.stream(bits).allMatch(size -> size == Byte.SIZE)
                && COMPRESSIONS.contains(compression)
                && (predictor == NONE || predictor == DIFFERENCES)
                && Arrays.stream(TiffTags.numbers(tags, TIFF.TAG_SAMPLE_FORMAT)).allMatch(format -> format == 1)
                && number(TIFF.TAG_PLANAR_CONFIGURATION, 1) == 1
                && number(TIFF.TAG_FILL_ORDER, 1) == 1
                && tags.getEntryById(TIFF.TAG_TILE_WIDTH) == null
                && width > 0
                && stripRows > 0
                && (double) stripRows * width * samples < Integer.MAX_VALUE / 4.0;
    }

    private boolean unpack(ImageInputStream in, long offset, long length, byte[] strip) throws IOException {
        // No valid strip is much larger packed than unpacked.
        if (offset < 0 || length < 0 || length > 2L * strip.length + 1024 || offset > in.length() - length) {
            return false;
        }
        in.seek(offset);
        if (compression == NONE) {
            return length >= strip.length && in.read(strip) == strip.length;
        }
        byte[] packed = new byte[(int) length];
        in.readFully(packed);
        return compression == LZW ? lzw.decode(packed, strip) : inflate(packed, strip);
    }

    private static boolean inflate(byte[] packed, byte[] strip) {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(packed);
            return inflater.inflate(strip) == strip.length;
        } catch (DataFormatException damaged) {
            return false;
        } finally {
            inflater.end();
        }
    }

    private void toGrey(byte[] strip, int from, byte[] grey, int to) {
        int carried = predictor == DIFFERENCES ? 0xFF : 0;
        if (samples == 1) {
            for (int x = 0, level = 0; x < width; x++) {
                level = (level & carried) + strip[from + x];
                grey[to + x] = (byte) level;
            }
            return;
        }
        for (int x = 0, at = from, red = 0, green = 0, blue = 0; x < width; x++, at += 3) {
            red = ((red & carried) + strip[at]) & 0xFF;
            green = ((green & carried) + strip[at + 1]) & 0xFF;
            blue = ((blue & carried) + strip[at + 2]) & 0xFF;
            grey[to + x] = (byte) GreyConversion.luma(red, green, blue);
        }
    }

    private int number(int tag, int otherwise) {
        return (int) TiffTags.number(tags, tag, otherwise);
    }
}
