package dev.ductus.document.input;

import com.twelvemonkeys.imageio.color.YCbCrConverter;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.ductus.document.image.AlphaChannel;
import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;

/** Decodes the image of one TIFF directory. */
final class TiffImage {
    private static final Map<Integer, String> UNDECODABLE_COMPRESSIONS = Map.of(
            50000,
            "Zstandard",
            34925,
            "LZMA",
            50001,
            "WebP",
            50002,
            "JPEG XL",
            52546,
            "JPEG XL",
            34887,
            "LERC",
            34712,
            "JPEG 2000",
            33005,
            "JPEG 2000",
            34661,
            "JBIG");

    private static final int JPEG = 7;
    private static final int RGB = 2;
    private static final int YCBCR = 6;

    private final Path file;
    private final TiffDirectories directories;
    private final TiffDirectories.Link link;
    private final InputOptions options;
    private final Directory tags;

    TiffImage(Path file, TiffDirectories directories, TiffDirectories.Link link, InputOptions options)
            throws IOException {
        this.file = file;
        this.directories = directories;
        this.link = link;
        this.options = options;
        tags = directories.tags(link);
    }

    /** The image in grey, with its sides divided by up to {@code factor}. */
    GreyImage grey(int factor, List<String> problems) throws IOException {
        Optional<GreyImage> plain = new StripTiffDecoder(tags).decode(file, options, factor);
        // The general decoder can only leave pixels out, which would break the thin strokes of a bitonal scan.
        boolean bitonal =
                Arrays.stream(TiffTags.numbers(tags, TIFF.TAG_BITS_PER_SAMPLE)).sum() <= 1;
        return plain.isPresent() ? plain.get() : GreyConversion.forReading(stored(bitonal ? 1 : factor, problems));
    }

    /** Decodes every {@code step}th row and column. */
    BufferedImage stored(int step, List<String> problems) throws IOException {
        String compression = UNDECODABLE_COMPRESSIONS.get((int) TiffTags.number(tags, TIFF.TAG_COMPRESSION, 1));
        if (compression != null) {
            throw new UndecodableException(
                    "TIFF with " + compression + " compression", "vips copy IN OUT.tif[compression=lzw]");
        }
        ImageReader reader = ImageReaders.of(FileKind.TIFF);
        try (TiffDirectories.Single in = directories.open(link)) {
            if (isYcbcrJpeg()) {
                in.replaceTag(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, RGB);
            }
            ImageReaders.watch(reader, problems);
            reader.setInput(in);
            options.checkSize(reader.getWidth(0), reader.getHeight(0));
            checkWhole();
            in.hideLength();
            ImageReadParam parameters = reader.getDefaultReadParam();
            parameters.setSourceSubsampling(step, step, 0, 0);
            BufferedImage image = reader.read(0, parameters);
            if (isYcbcrJpeg()) {
                toRgb(image.getRaster());
            }
            long[] extra = TiffTags.numbers(tags, TIFF.TAG_EXTRA_SAMPLES);
            return extra.length > 0 && extra[0] != 0 ? image : AlphaChannel.ignored(image);
        } finally {
            reader.dispose();
        }
    }

    /**
     * Java guesses the colours of such a JPEG, and takes it for RGB if it has no JFIF marker and no subsampling. Shown as RGB, it gives its
     * samples unchanged, so that the TIFF's own tag can decide.
     */
    private boolean isYcbcrJpeg() {
        return TiffTags.number(tags, TIFF.TAG_COMPRESSION, 1) == JPEG
                && TiffTags.number(tags, TIFF.TAG_PHOTOMETRIC_INTERPRETATION, -1) == YCBCR
                && TiffTags.number(tags, TIFF.TAG_SAMPLES_PER_PIXEL, 1) == 3;
    }

    private static void toRgb(WritableRaster raster) {
        byte[] row = new byte[3 * raster.getWidth()];
        for (int y = 0; y < raster.getHeight(); y++) {
            raster.getDataElements(0, y, raster.getWidth(), 1, row);
            for (int at = 0; at < row.length; at += 3) {
                YCbCrConverter.convertJPEGYCbCr2RGB(row, row, at);
            }
            raster.setDataElements(0, y, raster.getWidth(), 1, row);
        }
    }

    /** Fails for a page whose pixels the file does not hold to their end, which the decoder would fill in black. */
    private void checkWhole() throws IOException {
        long[] offsets = TiffTags.numbers(tags, TIFF.TAG_STRIP_OFFSETS, TIFF.TAG_TILE_OFFSETS);
        long[] lengths = TiffTags.numbers(tags, TIFF.TAG_STRIP_BYTE_COUNTS, TIFF.TAG_TILE_BYTE_COUNTS);
        for (int i = 0; i < Math.min(offsets.length, lengths.length); i++) {
            // Writers often overstate the last strip a little.
            if (offsets[i] + lengths[i] * 0.9 > Files.size(file)) {
                throw new EOFException();
            }
        }
    }
}
