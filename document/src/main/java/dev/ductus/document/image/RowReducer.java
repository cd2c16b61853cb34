package dev.ductus.document.image;

import java.util.Arrays;

/** Builds an image from rows as they arrive, each square of pixels averaged into one, so the whole is never held. */
public final class RowReducer {
    private final int width;
    private final int height;
    private final int factor;
    private final int[] sums;
    private final int reducedWidth;
    private final byte[] pixels;
    private int rows;

    public RowReducer(int width, int height, int factor) {
        this.width = width;
        this.height = height;
        this.factor = factor;
        sums = new int[width];
        reducedWidth = reduced(width, factor);
        pixels = new byte[Math.multiplyExact(reducedWidth, reduced(height, factor))];
    }

    /** The pixels that a side keeps. A last square may be incomplete. */
    public static int reduced(int size, int factor) {
        return (size - 1) / factor + 1;
    }

    /** Takes the next row, which begins at an index of {@code grey}. */
    public void add(byte[] grey, int from) {
        int start = rows / factor * reducedWidth;
        int held = rows++ % factor + 1;
        if (factor == 1) {
            System.arraycopy(grey, from, pixels, start, width);
            return;
        }
        for (int x = 0; x < width; x++) {
            sums[x] += grey[from + x] & 0xFF;
        }
        if (held == factor || rows == height) {
            for (int x = 0; x < reducedWidth; x++) {
                int end = Math.min(width, (x + 1) * factor);
                int count = held * (end - x * factor);
                int sum = count / 2;
                for (int i = x * factor; i < end; i++) {
                    sum += sums[i];
                }
                pixels[start + x] = (byte) (sum / count);
            }
            Arrays.fill(sums, 0);
        }
    }

    /** The image, once all rows have been added. */
    public GreyImage image() {
        return new GreyImage(reducedWidth, pixels.length / reducedWidth, pixels);
    }
}
