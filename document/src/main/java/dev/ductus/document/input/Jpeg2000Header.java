package dev.ductus.document.input;

import java.io.IOException;
import java.util.Optional;
import javax.imageio.stream.ImageInputStream;

/**
 * What the boxes of a JPEG 2000 file and the start of its codestream say.
 *
 * @param colourSpace the number that the standard gives it, or 0 where the file names none
 * @param highThroughput whether the blocks are coded as in Part 15, HTJ2K
 */
public record Jpeg2000Header(int channels, int colourSpace, boolean highThroughput, Optional<byte[]> colourProfile) {
    private static final int CODESTREAM = 0xFF4FFF51;
    private static final int CMYK = 12;
    private static final int SYCC = 18;
    private static final int PART_15 = 0x4000;
    private static final int MAX_PROFILE_BYTES = 1 << 22;

    /** Reads the header, and goes back to the start of the stream. */
    public static Jpeg2000Header of(ImageInputStream in) throws IOException {
        int colourSpace = 0;
        Optional<byte[]> profile = Optional.empty();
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
            boolean enters = type.equals("jp2h") || type.equals("jp2c");
            if (!enters && (length < 8 || at + length < 0)) {
                throw new IOException("the image is damaged: a JPEG 2000 box has no length");
            }
            at = enters ? in.getStreamPosition() : at + length;
        }
        in.skipBytes(2);
        int capabilities = in.readUnsignedShort();
        in.skipBytes(32);
        int channels = in.readUnsignedShort();
        in.seek(0);
        return new Jpeg2000Header(channels, colourSpace, (capabilities & PART_15) != 0, profile);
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
