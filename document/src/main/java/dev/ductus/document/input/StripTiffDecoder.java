package dev.ductus.document.input;

import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.util.IIOUtil;
import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.image.HueInk;
import dev.ductus.document.image.RowReducer;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import javax.imageio.stream.ImageInputStream;

/**
 * Decodes the usual master scan, 8-bit grey or RGB in strips with LZW, Deflate or no compression, straight to grey. That
 * takes under half of the general decoder's time, and holds only one row in colour. The general decoder
 * takes any other page, a damaged one, and one whose ink shows only in colour.
 */
final class StripTiffDecoder {
    private static final int NONE = 1;
    private static final int LZW = 5;
    private static final List<Integer> COMPRESSIONS = List.of(NONE, LZW, 8, 32946);
    private static final int BLACK_IS_ZERO = 1;
    private static final int RGB = 2;
    private static final int DIFFERENCES = 2;
    private static final int INFLATER_BYTES = 8192;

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

    /** Decodes the page with its sides divided by {@code factor}. */
    Optional<GreyImage> decode(Path file, InputOptions options, int factor) throws IOException {
        long[] offsets = TiffTags.numbers(tags, TIFF.TAG_STRIP_OFFSETS);
        long[] lengths = TiffTags.numbers(tags, TIFF.TAG_STRIP_BYTE_COUNTS);
        if (!isPlain() || offsets.length != (height - 1) / stripRows + 1 || lengths.length != offsets.length) {
            return Optional.empty();
        }
        options.checkSize(width, height);
        RowReducer reducer = new RowReducer(width, height, factor);
        byte[] row = new byte[width * samples];
        byte[] grey = new byte[width];
        int step = HueInk.step(RowReducer.reduced(width, factor), RowReducer.reduced(height, factor));
        int[][] chroma = new int[(height - 1) / (step * factor) + 1][];
        Inflater inflater = new Inflater();
        try (ImageInputStream in = new FileStream(file)) {
            for (int i = 0, y = 0; i < offsets.length; i++) {
                if (offsets[i] < 0 || lengths[i] < 0 || offsets[i] > in.length() - lengths[i]) {
                    return Optional.empty();
                }
                in.seek(offsets[i]);
                InputStream strip = unpacked(IIOUtil.createStreamAdapter(in, lengths[i]), inflater);
                for (int end = y + Math.min(stripRows, height - y); y < end; y++) {
                    if (strip.readNBytes(row, 0, row.length) < row.length) {
                        return Optional.empty();
                    }
                    toGrey(row, grey);
                    reducer.add(grey, 0);
                    if (samples == 3 && y % (step * factor) == 0) {
                        chroma[y / (step * factor)] = sampledChroma(row, step * factor);
                    }
                }
            }
        } catch (ZipException | EOFException damaged) {
            return Optional.empty();
        } finally {
            inflater.end();
        }
        return Optional.of(reducer.image())
                .filter(image -> samples == 1 || !HueInk.isPresent(image, y -> x -> chroma[y / step][x / step]));
    }

    /** The chroma of every {@code step}th pixel of a row. */
    private int[] sampledChroma(byte[] row, int step) {
        int carried = predictor == DIFFERENCES ? 0xFF : 0;
        int[] chroma = new int[(width - 1) / step + 1];
        int[] colour = new int[3];
        for (int x = 0; x < width; x++) {
            for (int band = 0; band < 3; band++) {
                colour[band] = ((colour[band] & carried) + row[3 * x + band]) & 0xFF;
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
                && (double) width * samples < Integer.MAX_VALUE / 4.0;
    }

    private InputStream unpacked(InputStream packed, Inflater inflater) throws IOException {
        inflater.reset();
        return switch (compression) {
            case NONE -> packed;
            case LZW -> lzw.open(packed);
            default -> new InflaterInputStream(packed, inflater, INFLATER_BYTES);
        };
    }

    private void toGrey(byte[] row, byte[] grey) {
        int carried = predictor == DIFFERENCES ? 0xFF : 0;
        if (samples == 1) {
            for (int x = 0, level = 0; x < width; x++) {
                level = (level & carried) + row[x];
                grey[x] = (byte) level;
            }
            return;
        }
        for (int x = 0, at = 0, red = 0, green = 0, blue = 0; x < width; x++, at += 3) {
            red = ((red & carried) + row[at]) & 0xFF;
            green = ((green & carried) + row[at + 1]) & 0xFF;
            blue = ((blue & carried) + row[at + 2]) & 0xFF;
            grey[x] = (byte) GreyConversion.luma(red, green, blue);
        }
    }

    private int number(int tag, int otherwise) {
        return (int) TiffTags.number(tags, tag, otherwise);
    }
}
