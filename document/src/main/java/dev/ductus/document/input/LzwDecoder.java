package dev.ductus.document.input;

/** Decodes TIFF's LZW. A table entry is a stretch of the output so far, so entries need no allocation. */
final class LzwDecoder {
    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int FIRST_WIDTH = 9;
    private static final int LAST_WIDTH = 12;

    private final int[] starts = new int[1 << LAST_WIDTH];
    private final int[] lengths = new int[1 << LAST_WIDTH];

    /**
     * Decodes into {@code out}, and returns whether the codes were valid and filled it. The LZW of before TIFF 5 is
     * refused.
     */
    boolean decode(byte[] codes, byte[] out) {
        if (codes.length < 2 || codes[0] != (byte) 0x80) {
            return false;
        }
        int written = 0;
        int width = FIRST_WIDTH;
        // The newest entry lacks its last byte, which the next code brings.
        int entries = END + 1;
        int bits = 0;
        int held = 0;
        for (int at = 0; written < out.length; ) {
            for (; held < width; held += Byte.SIZE) {
                if (at == codes.length) {
                    return false;
                }
                bits = (bits << Byte.SIZE) | (codes[at++] & 0xFF);
            }
            held -= width;
            int code = (bits >>> held) & ((1 << width) - 1);
            if (code == CLEAR) {
                entries = END + 1;
                width = FIRST_WIDTH;
                continue;
            } else if (code == END || code >= entries) {
                return false;
            }
            int start = written;
            if (code < CLEAR) {
                out[written++] = (byte) code;
            } else {
                int end = start + Math.min(lengths[code], out.length - start);
                for (int from = starts[code]; written < end; ) {
                    out[written++] = out[from++];
                }
            }
            if (entries < starts.length) {
                starts[entries] = start;
                lengths[entries++] = written - start + 1;
            }
            if (entries == 1 << width && width < LAST_WIDTH) {
                width++;
            }
        }
        return true;
    }
}
