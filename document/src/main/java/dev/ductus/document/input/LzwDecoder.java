package dev.ductus.document.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Decodes TIFF's LZW as a stream. A table entry is a stretch of the output since the table was last cleared, so entries
 * need no allocation and only that output is held. The stream ends at the first invalid code. The LZW of before TIFF 5
 * counts as invalid.
 */
final class LzwDecoder extends InputStream {
    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int FIRST_WIDTH = 9;
    private static final int LAST_WIDTH = 12;
    private static final int ENTRIES = 1 << LAST_WIDTH;

    private final int[] starts = new int[ENTRIES];
    private final int[] lengths = new int[ENTRIES];
    private final byte[] codes = new byte[8192];
    private byte[] out = new byte[4 * ENTRIES];

    private InputStream source = InputStream.nullInputStream();
    private int codesAt;
    private int codesEnd;
    private int bits;
    private int held;
    private int given;
    private int written;
    private boolean ended;

    /** Begins a strip's codes. */
    LzwDecoder open(InputStream strip) throws IOException {
        source = strip;
        codesAt = 0;
        codesEnd = source.readNBytes(codes, 0, codes.length);
        held = 0;
        given = 0;
        written = 0;
        ended = codesEnd < 2 || codes[0] != (byte) 0x80;
        return this;
    }

    @Override
    public int read() throws IOException {
        return fill() ? out[given++] & 0xFF : -1;
    }

    @Override
    public int read(byte[] bytes, int offset, int wanted) throws IOException {
        if (wanted == 0 || !fill()) {
            return wanted == 0 ? 0 : -1;
        }
        int count = Math.min(wanted, written - given);
        System.arraycopy(out, given, bytes, offset, count);
        given += count;
        return count;
    }

    private boolean fill() throws IOException {
        while (given == written && !ended) {
            given = 0;
            written = decodeUntilClear();
        }
        return given < written;
    }

    /** Returns the length of the output. A table that is not cleared once it is full counts as invalid, which bounds that length. */
    private int decodeUntilClear() throws IOException {
        int length = 0;
        int width = FIRST_WIDTH;
        // The newest entry lacks its last byte, which the next code brings.
        for (int entries = END + 1; ; entries++) {
            int code = nextCode(width);
            if (code == CLEAR || code == END || code >= entries || entries > ENTRIES + 2) {
                ended = code != CLEAR;
                return length;
            }
            if (length + ENTRIES > out.length) {
                out = Arrays.copyOf(out, 2 * out.length);
            }
            byte[] bytes = out;
            int start = length;
            if (code < CLEAR) {
                bytes[length++] = (byte) code;
            } else {
                for (int from = starts[code], end = start + lengths[code]; length < end; ) {
                    bytes[length++] = bytes[from++];
                }
            }
            if (entries < ENTRIES) {
                starts[entries] = start;
                lengths[entries] = length - start + 1;
            }
            if (entries + 1 == 1 << width && width < LAST_WIDTH) {
                width++;
            }
        }
    }

    private int nextCode(int width) throws IOException {
        for (; held < width; held += Byte.SIZE) {
            if (codesAt == codesEnd) {
                codesAt = 0;
                codesEnd = source.readNBytes(codes, 0, codes.length);
                if (codesEnd == 0) {
                    return END;
                }
            }
            bits = (bits << Byte.SIZE) | (codes[codesAt++] & 0xFF);
        }
        held -= width;
        return (bits >>> held) & ((1 << width) - 1);
    }
}
