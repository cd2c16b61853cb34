package dev.ductus.document.input;

import java.io.IOException;
import java.util.Optional;
import javax.imageio.stream.ImageInputStream;

/**
 * What the boxes of a JPEG 2000 file and the start of its codestream say.
 *
 * @param depth the bits of a sample of the first channel
 * @param colourSpace the number that the standard gives it, or 0 where the file names none
 * @param highThroughput whether the blocks are coded as in Part 15, HTJ2K
 * @param halvings how many lower resolutions can be decoded, each half as wide as the last. It is 0 for samples that
 *     are palette indices or of fewer than 8 bits, whose averages mean nothing.
 * @param codestream where the codestream begins in the file
 */
public record Jpeg2000Header(
        int channels,
        int depth,
        int colourSpace,
        boolean highThroughput,
        Optional<byte[]> colourProfile,
        int halvings,
        long codestream) {
    private static final int CODING_STYLE = 0xFF52;
    private static final int FIRST_TILE = 0xFF90;
    private static final int CODESTREAM = 0xFF4FFF51;
    private static final int CMYK = 12;
    private static final int SYCC = 18;
    private static final int PART_15 = 0x4000;
    private static final int MAX_PROFILE_BYTES = 1 << 22;

    /** Reads the header, and goes back to the start of the stream. */
    public static Jpeg2000Header of(ImageInputStream in) throws IOException {
        int colourSpace = 0;
        Optional<byte[]> profile = Optional.empty();
        boolean palette = false;
        long at = 0;
        for (in.seek(0); in.readInt() != CODESTREAM; in.seek(at)) {
            in.seek(at);
            long length = in.readUnsignedInt();
            String type = ChunkMetadata.name(in);
            length = length == 1 ? in.readLong() : length;
            if (type.equals("colr") && colourSpace == 0 && profile.isEmpty()) {
                int method = in.readUnsignedByte();
                in.skipBytes(2);
                if (method == 1) {
                    colourSpace = in.readInt();
                } else if (length > 11 && length < MAX_PROFILE_BYTES) {
                    profile = Optional.of(new byte[(int) length - 11]);
                    in.readFully(profile.get());
                }
            }
            palette |= type.equals("pclr");
            boolean enters = type.equals("jp2h") || type.equals("jp2c");
            if (!enters && (length < 8 || at + length < 0)) {
                throw new IOException("the image is damaged: a JPEG 2000 box has no length");
            }
            at = enters ? in.getStreamPosition() : at + length;
        }
        long afterSize = in.getStreamPosition() + in.readUnsignedShort();
        int capabilities = in.readUnsignedShort();
        in.skipBytes(32);
        int channels = in.readUnsignedShort();
        int depth = (in.readUnsignedByte() & 0x7F) + 1;
        int halvings = palette || depth < Byte.SIZE ? 0 : decompositionLevels(in, afterSize);
        in.seek(0);
        return new Jpeg2000Header(channels, depth, colourSpace, (capabilities & PART_15) != 0, profile, halvings, at);
    }

    private static int decompositionLevels(ImageInputStream in, long firstMarker) throws IOException {
        for (long at = firstMarker; ; at += 2 + in.readUnsignedShort()) {
            in.seek(at);
            int marker = in.readUnsignedShort();
            if (marker == CODING_STYLE) {
                in.skipBytes(7);
                return in.readUnsignedByte();
            } else if (marker == FIRST_TILE || marker < 0xFF00) {
                return 0;
            }
        }
    }

    public boolean isYcc() {
        return colourSpace == SYCC && channels >= 3;
    }

    public boolean isCmyk() {
        return colourSpace == CMYK;
    }

    /** Fails with a remedy for the kind of JPEG 2000 that no Java library decodes. */
    public void checkDecodable() throws IOException {
        if (highThroughput) {
            throw new UndecodableException("High-Throughput JPEG 2000 (HTJ2K)", "opj_decompress -i IN -o OUT.tif");
        }
    }
}
