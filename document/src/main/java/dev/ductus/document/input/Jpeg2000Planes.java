package dev.ductus.document.input;

import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.Optional;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.stream.ImageInputStream;

/**
 * Decodes a resolution level of a colour codestream a plane at a time: its luminance, and its two colour differences from
 * the level below, as a JPEG has them. That is half the samples of three full planes, and the decoder holds only one plane.
 */
final class Jpeg2000Planes {
    private static final int CODING_STYLE = 0xFF52;
    private static final int TILE_PART = 0xFF90;
    private static final int DATA = 0xFF93;

    /** How far after its marker the coding style says whether it has a colour transform, and which wavelet. */
    private static final int TRANSFORM_FLAG = 8;

    private static final int WAVELET_FLAG = 13;

    private final ImageInputStream untransformed;
    private final boolean reversible;

    private Jpeg2000Planes(ImageInputStream in, long start, long codingStyle) throws IOException {
        in.seek(codingStyle + WAVELET_FLAG);
        reversible = in.readUnsignedByte() == 1;
        // A decoder that knows of no colour transform hands out each plane as it is stored, and leaves the others be.
        untransformed = new ZeroedByteStream(in, start, codingStyle + TRANSFORM_FLAG);
    }

    /** The planes of the codestream that begins at {@code start}; empty unless all its tiles have one colour transform. */
    static Optional<Jpeg2000Planes> of(ImageInputStream in, long start) throws IOException {
        long codingStyle = find(in, start + 2, CODING_STYLE, TILE_PART);
        if (codingStyle < 0) {
            return Optional.empty();
        }
        in.seek(codingStyle + TRANSFORM_FLAG);
        return in.readUnsignedByte() == 1 && !hasTileStyles(in, find(in, codingStyle, TILE_PART, DATA))
                ? Optional.of(new Jpeg2000Planes(in, start, codingStyle))
                : Optional.empty();
    }

    private static boolean hasTileStyles(ImageInputStream in, long firstTilePart) throws IOException {
        long tilePart = firstTilePart;
        for (in.seek(tilePart); in.readUnsignedShort() == TILE_PART; in.seek(tilePart)) {
            in.skipBytes(4);
            long length = in.readUnsignedInt();
            if (find(in, tilePart, CODING_STYLE, DATA) >= 0) {
                return true;
            } else if (length == 0) {
                // The last tile-part may leave its length open.
                break;
            }
            tilePart += length;
        }
        return false;
    }

    /** Where a marker stands among the segments that begin at {@code from}; -1 if the marker {@code end} comes first. */
    private static long find(ImageInputStream in, long from, int wanted, int end) throws IOException {
        for (long at = from; ; at += 2 + in.readUnsignedShort()) {
            in.seek(at);
            int marker = in.readUnsignedShort();
            if (marker == wanted || marker == end) {
                return marker == wanted ? at : -1;
            }
        }
    }

    /** A resolution level in grey, for reading. Level 0 is the coarsest, and {@code depth} is the bits of a sample. */
    GreyImage decode(int level, int depth) throws IOException {
        Level decoded = decodeColours(level, depth);
        return GreyConversion.forReading(decoded.luma.getWidth(), decoded.luma.getHeight(), decoded::row);
    }

    Level decodeColours(int level, int depth) throws IOException {
        return new Level(level, depth);
    }

    /** The three planes of a resolution level. They are far smaller than its pixels in RGB, which are made row by row. */
    final class Level {
        private final int coarser;
        private final int surplusBits;
        private final Raster luma;
        private final Raster blue;
        private final Raster red;

        private Level(int level, int depth) throws IOException {
            coarser = Math.min(1, level);
            surplusBits = depth - Byte.SIZE;
            luma = plane(0, level, depth);
            blue = plane(1, level - coarser, depth);
            red = plane(2, level - coarser, depth);
        }

        /** A row's pixels in packed RGB. */
        int[] row(int y) {
            int[] row = samples(luma, y);
            int[] blues = samples(blue, Math.min(y >> coarser, blue.getHeight() - 1));
            int[] reds = samples(red, Math.min(y >> coarser, red.getHeight() - 1));
            for (int x = 0; x < row.length; x++) {
                int column = Math.min(x >> coarser, blues.length - 1);
                row[x] = rgb(
                        row[x] >> surplusBits,
                        (blues[column] >> surplusBits) - 128,
                        (reds[column] >> surplusBits) - 128);
            }
            return row;
        }
    }

    private static int[] samples(Raster plane, int y) {
        return plane.getSamples(0, y, plane.getWidth(), 1, 0, new int[plane.getWidth()]);
    }

    private Raster plane(int channel, int level, int depth) throws IOException {
        ImageReader reader = ImageReaders.of(FileKind.JPEG2000);
        try {
            untransformed.seek(0);
            reader.setInput(untransformed);
            ImageReadParam parameters = Jpeg2000Decoder.atLevel(reader, level);
            parameters.setSourceBands(new int[] {channel});
            parameters.setDestinationType(ImageTypeSpecifier.createFromBufferedImageType(
                    depth > Byte.SIZE ? BufferedImage.TYPE_USHORT_GRAY : BufferedImage.TYPE_BYTE_GRAY));
            return reader.read(0, parameters).getRaster();
        } finally {
            reader.dispose();
        }
    }

    /** The standard's inverse transforms. The decoder clips the reversible one's differences, so vivid colours pale. */
    private int rgb(int luma, int blue, int red) {
        if (reversible) {
            int green = luma - ((blue + red) >> 2);
            return packed(green + red, green, green + blue);
        }
        return packed(
                luma + ((359 * red + 128) >> 8),
                luma - ((88 * blue + 183 * red + 128) >> 8),
                luma + ((454 * blue + 128) >> 8));
    }

    private static int packed(int red, int green, int blue) {
        return clamped(red) << 16 | clamped(green) << 8 | clamped(blue);
    }

    private static int clamped(int level) {
        return Math.max(0, Math.min(255, level));
    }
}
