package dev.ductus.models.language;

/**
 * Caches a {@link CharacterModel}'s latest steps. A search repeats the same lookups, and each lookup in the model's 20
 * MB misses the processor's cache several times. Not for two threads at once.
 */
public final class NgramCache {
    private static final int BITS = 13;

    private final CharacterModel model;

    /** Pairs of a key and its step. A key is never 0. */
    private final long[] entries = new long[2 << BITS];

    public NgramCache(CharacterModel model) {
        this.model = model;
    }

    /** As {@link CharacterModel#step}. */
    public long step(int context, int character) {
        long question = ~(((long) context << Integer.SIZE) | character);
        int at = 2 * (int) ((question * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - BITS));
        if (entries[at] != question) {
            entries[at] = question;
            entries[at + 1] = model.step(context, character);
        }
        return entries[at + 1];
    }
}
