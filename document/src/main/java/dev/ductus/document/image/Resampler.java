package dev.ductus.document.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Resizes with a box as wide as a target pixel, or as a source pixel where that is wider. Rows are weighted eight
 * pixels
 * at a time, in the 16-bit lanes of two longs, and a box across is the difference of two running sums.
 */
final class Resampler {
    /** The weights of a box's rows add up to this, so that a lane cannot overflow. */
    private static final int WHOLE = 256;

    private static final long EVEN_BYTES = 0x00FF_00FF_00FF_00FFL;

    private final ByteBuffer pixels;
    private final int width;
    private final long[] even;
    private final long[] odd;
    private final long[] words;
    /** The running sums of the weighted row, up to each column. */
    private final long[] sums;

    private Resampler(byte[] pixels, int width) {
        this.pixels = ByteBuffer.wrap(pixels);
        this.width = width;
        words = new long[width / Long.BYTES + 1];
        even = new long[words.length];
        odd = new long[words.length];
        sums = new long[words.length * Long.BYTES + 1];
    }

    static byte[] resize(byte[] pixels, int width, int height, int newWidth, int newHeight) {
        Resampler rows = new Resampler(pixels, width);
        Boxes across = new Boxes(width, newWidth);
        Boxes down = new Boxes(height, newHeight);
        byte[] resized = new byte[Math.multiplyExact(newWidth, newHeight)];
        for (int y = 0; y < newHeight; y++) {
            rows.weigh(down.from[y], down.to[y]);
            rows.sum();
            across.average(rows.sums, resized, y * newWidth);
        }
        return resized;
    }

    private void weigh(long from, long to) {
        Arrays.fill(even, 0);
        Arrays.fill(odd, 0);
        for (long row = from / WHOLE, given = 0; given < WHOLE; row++) {
            long due = (WHOLE * (Math.min(to, (row + 1) * WHOLE) - from) + (to - from) / 2) / (to - from);
            if (due > given) {
                add((int) row * width, due - given);
                given = due;
            }
        }
    }

    private void add(int start, long weight) {
        int whole = width / Long.BYTES;
        pixels.slice(start, width).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(words, 0, whole);
        words[whole] = 0;
        for (int x = whole * Long.BYTES; x < width; x++) {
            words[whole] |= (pixels.get(start + x) & 0xFFL) << (x % Long.BYTES * Byte.SIZE);
        }
        for (int i = 0; i < words.length; i++) {
            even[i] += (words[i] & EVEN_BYTES) * weight;
            odd[i] += ((words[i] >>> Byte.SIZE) & EVEN_BYTES) * weight;
        }
    }

    private void sum() {
        long sum = 0;
        for (int i = 0, x = 1; i < even.length; i++) {
            long evens = even[i];
            long odds = odd[i];
            for (int shift = 0; shift < Long.SIZE; shift += Short.SIZE) {
                sum += (evens >>> shift) & 0xFFFF;
                sums[x++] = sum;
                sum += (odds >>> shift) & 0xFFFF;
                sums[x++] = sum;
            }
        }
    }

    /** For each target pixel along one axis, where its box begins and ends, in 256ths of a source pixel. */
    private static final class Boxes {
        final long[] from;
        final long[] to;
        private final float[] shares;

        Boxes(int size, int newSize) {
            double step = (double) size / newSize;
            double reach = Math.max(step, 1) / 2;
            from = new long[newSize];
            to = new long[newSize];
            shares = new float[newSize];
            for (int i = 0; i < newSize; i++) {
                from[i] = Math.round(WHOLE * Math.max(0, (i + 0.5) * step - reach));
                to[i] = Math.round(WHOLE * Math.min(size, (i + 0.5) * step + reach));
                shares[i] = 1f / (WHOLE * (to[i] - from[i]));
            }
        }

        void average(long[] sums, byte[] target, int start) {
            for (int i = 0; i < from.length; i++) {
                target[start + i] = (byte) (int) ((sumUpTo(sums, to[i]) - sumUpTo(sums, from[i])) * shares[i] + 0.5f);
            }
        }

        private static long sumUpTo(long[] sums, long place) {
            int x = (int) (place >> Byte.SIZE);
            return sums[x] * WHOLE + (sums[x + 1] - sums[x]) * (place & 0xFF);
        }
    }
}
