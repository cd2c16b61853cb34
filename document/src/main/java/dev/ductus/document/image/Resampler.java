package dev.ductus.document.image;

import java.util.Arrays;

/** Resizes with a box as wide as a target pixel, or as a source pixel where that is wider. */
final class Resampler {
    private Resampler() {}

    static byte[] resize(byte[] pixels, int width, int height, int newWidth, int newHeight) {
        Taps across = new Taps(width, newWidth);
        Taps down = new Taps(height, newHeight);
        byte[] resized = new byte[Math.multiplyExact(newWidth, newHeight)];
        float[] row = new float[width];
        for (int y = 0; y < newHeight; y++) {
            Arrays.fill(row, 0);
            for (int tap = 0; tap < down.count; tap++) {
                addRow(pixels, (down.first[y] + tap) * width, down.weights[y * down.count + tap], row);
            }
            across.apply(row, resized, y * newWidth);
        }
        return resized;
    }

    private static void addRow(byte[] pixels, int start, float weight, float[] row) {
        if (weight > 0) {
            for (int x = 0; x < row.length; x++) {
                row[x] += (pixels[start + x] & 0xFF) * weight;
            }
        }
    }

    /** For each target pixel along one axis, the source pixels under it and their shares. */
    private static final class Taps {
        final int count;
        final int[] first;
        final float[] weights;

        Taps(int size, int newSize) {
            double step = (double) size / newSize;
            double reach = Math.max(step, 1) / 2;
            count = Math.min(size, (int) Math.ceil(2 * reach) + 1);
            first = new int[newSize];
            weights = new float[newSize * count];
            for (int i = 0; i < newSize; i++) {
                double from = Math.max(0, (i + 0.5) * step - reach);
                double to = Math.min(size, (i + 0.5) * step + reach);
                first[i] = Math.min((int) from, size - count);
                for (int tap = 0; tap < count; tap++) {
                    double covered = Math.min(to, first[i] + tap + 1) - Math.max(from, first[i] + tap);
                    weights[i * count + tap] = (float) (Math.max(0, covered) / (to - from));
                }
            }
        }

        void apply(float[] row, byte[] target, int start) {
            for (int i = 0; i < first.length; i++) {
                float sum = 0.5f;
                for (int tap = 0; tap < count; tap++) {
                    sum += row[first[i] + tap] * weights[i * count + tap];
                }
                target[start + i] = (byte) (int) sum;
            }
        }
    }
}
