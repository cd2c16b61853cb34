package dev.ductus.models.recogniser;

import java.util.List;

/** Chooses among the few sizes that an input to a GPU may have. */
public final class FixedSizes {
    private FixedSizes() {}

    /** The least of some rising sizes that holds {@code size}, or else a multiple of the last. */
    public static int atLeast(int size, List<Integer> sizes) {
        int last = sizes.get(sizes.size() - 1);
        return sizes.stream().filter(fixed -> fixed >= size).findFirst().orElse((size + last - 1) / last * last);
    }
}
