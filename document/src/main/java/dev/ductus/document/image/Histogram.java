package dev.ductus.document.image;

/** Counts of the grey levels 0 to 255. */
public final class Histogram {
    private final int[] counts = new int[256];
    private int total;

    public void add(int level) {
        counts[level]++;
        total++;
    }

    /** Adds the levels in a range that are not negative, each raised by {@code rounding} and then rounded down. */
    public void addAll(float[] levels, int from, int to, float rounding) {
        for (int i = from; i < to; i++) {
            if (levels[i] >= 0) {
                add((int) (levels[i] + rounding));
            }
        }
    }

    void addAll(byte[] levels) {
        for (byte level : levels) {
            counts[level & 0xFF]++;
        }
        total += levels.length;
    }

    public boolean isEmpty() {
        return total == 0;
    }

    /** The lowest level at or below which {@code share} of the counts lie; 255 with no counts. */
    public int quantile(double share) {
        long seen = 0;
        long needed = Math.max(1, (long) Math.ceil(share * total));
        for (int level = 0; level < counts.length; level++) {
            seen += counts[level];
            if (seen >= needed) {
                return level;
            }
        }
        return 255;
    }
}
