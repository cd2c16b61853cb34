package dev.ductus.document.input;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import javax.imageio.stream.ImageInputStream;

/**
 * Makes the lower resolution levels of an untiled JPEG 2000 image a codestream of their own. The Java decoder takes
 * twelve bytes for each pixel of a whole tile, whichever level it is asked for. Where the packets come in the order of
 * resolution, a header with a smaller size and fewer levels describes the first of them, and the rest are never read.
 */
final class CoarseCodestream {
    private static final int SIZE = 0xFF51;
    private static final int CODING_STYLE = 0xFF52;
    private static final int QUANTISATION = 0xFF5C;
    private static final int CHANNEL_QUANTISATION = 0xFF5D;
    private static final int TILE_PART = 0xFF90;
    private static final int DATA = 0xFF93;

    /** Comments and tables of lengths, which decoding does without. Any other segment could depend on the levels. */
    private static final Set<Integer> DISPENSABLE = Set.of(0xFF55, 0xFF57, 0xFF58, 0xFF64);

    private static final int LAYER_FIRST = 0;
    private static final int LAST_RESOLUTION_FIRST = 2;

    /** The bytes of a step size, by the style of quantisation. The derived style has one size for all levels. */
    private static final int[] STEP_BYTES = {1, 0, 2};

    private static final long MAX_BYTES = 1 << 28;

    private CoarseCodestream() {}

    /**
     * The image with its sides halved some times; empty if its codestream is not laid out for that.
     *
     * @param start where the codestream begins in the file
     */
    static Optional<byte[]> of(ImageInputStream in, long start, int halvings) throws IOException {
        ByteArrayOutputStream header = new ByteArrayOutputStream();
        header.writeBytes(new byte[] {(byte) 0xFF, 0x4F});
        in.seek(start + 2);
        long tileInFile = -1;
        int tile = -1;
        for (int marker = in.readUnsignedShort(); marker != DATA; marker = in.readUnsignedShort()) {
            if (marker == TILE_PART) {
                tileInFile = in.getStreamPosition() - 2;
                tile = header.size();
            }
            byte[] segment = new byte[Math.max(0, in.readUnsignedShort() - 2)];
            in.readFully(segment);
            if (DISPENSABLE.contains(marker)) {
                continue;
            }
            Optional<byte[]> coarse = coarse(marker, segment, halvings);
            if (coarse.isEmpty()) {
                return Optional.empty();
            }
            header.writeBytes(ByteBuffer.allocate(4)
                    .putChar((char) marker)
                    .putChar((char) (coarse.get().length + 2))
                    .array());
            header.writeBytes(coarse.get());
        }
        long data = in.getStreamPosition() - 2;
        if (tile < 0 || in.length() < data || in.length() > MAX_BYTES) {
            return Optional.empty();
        }
        byte[] codestream = Arrays.copyOf(header.toByteArray(), header.size() + (int) (in.length() - data));
        in.seek(data);
        in.readFully(codestream, header.size(), codestream.length - header.size());
        // The tile-part's length counts its header, which has shrunk. A length of 0 means "to the end".
        ByteBuffer fields = ByteBuffer.wrap(codestream);
        int length = fields.getInt(tile + 6);
        fields.putInt(tile + 6, length == 0 ? 0 : length - (int) (data - tileInFile) + header.size() - tile);
        return Optional.of(codestream);
    }

    private static Optional<byte[]> coarse(int marker, byte[] segment, int halvings) {
        return switch (marker) {
            case SIZE -> smaller(segment, halvings);
            case CODING_STYLE -> withFewerLevels(segment, halvings);
            case QUANTISATION, CHANNEL_QUANTISATION -> {
                int style = segment[marker == QUANTISATION ? 0 : 1] & 0x1F;
                yield Optional.of(Arrays.copyOf(segment, segment.length - 3 * halvings * STEP_BYTES[style]));
            }
            case TILE_PART -> Optional.of(segment);
            default -> Optional.empty();
        };
    }

    /** After two bytes come four pairs of numbers: the image's size and origin, and the tiles' size and origin. */
    private static Optional<byte[]> smaller(byte[] segment, int halvings) {
        ByteBuffer fields = ByteBuffer.wrap(segment);
        for (int at = 2; at <= 6; at += 4) {
            int side = fields.getInt(at);
            if (fields.getInt(at + 8) != 0 || fields.getInt(at + 16) < side || fields.getInt(at + 24) != 0) {
                return Optional.empty();
            }
            int halved = ((side - 1) >> halvings) + 1;
            fields.putInt(at, halved).putInt(at + 16, halved);
        }
        return Optional.of(segment);
    }

    /** The segment has flags, the progression, the layers in two bytes, and at 5 the levels. It may end in a precinct size for each level. */
    private static Optional<byte[]> withFewerLevels(byte[] segment, int halvings) {
        int progression = segment[1] & 0xFF;
        if (progression > LAST_RESOLUTION_FIRST
                || (progression == LAYER_FIRST && ByteBuffer.wrap(segment).getChar(2) > 1)) {
            return Optional.empty();
        }
        segment[5] = (byte) (segment[5] - halvings);
        boolean hasPrecincts = (segment[0] & 1) != 0;
        return Optional.of(Arrays.copyOf(segment, segment.length - (hasPrecincts ? halvings : 0)));
    }
}
