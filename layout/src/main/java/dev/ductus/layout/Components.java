package dev.ductus.layout;

import dev.ductus.document.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Finds the connected areas of a grid, with diagonal neighbours counted. */
final class Components {
    private Components() {}

    /** The cells of each area, as {@code row * columns + column}. */
    static List<int[]> of(BitSet marked, int columns, int rows) {
        BitSet left = (BitSet) marked.clone();
        int[] queue = new int[marked.cardinality()];
        List<int[]> areas = new ArrayList<>();
        for (int seed = left.nextSetBit(0); seed >= 0; seed = left.nextSetBit(seed)) {
            int size = 0;
            queue[size++] = seed;
            left.clear(seed);
            for (int head = 0; head < size; head++) {
                int column = queue[head] % columns;
                int row = queue[head] / columns;
                for (int y = Math.max(0, row - 1); y <= Math.min(rows - 1, row + 1); y++) {
                    for (int x = Math.max(0, column - 1); x <= Math.min(columns - 1, column + 1); x++) {
                        if (left.get(y * columns + x)) {
                            left.clear(y * columns + x);
                            queue[size++] = y * columns + x;
                        }
                    }
                }
            }
            areas.add(Arrays.copyOf(queue, size));
        }
        return areas;
    }

    /** The box around some cells, in cells. */
    static Box bounds(int[] cells, int columns) {
        int left = columns;
        int right = 0;
        int top = Integer.MAX_VALUE;
        int bottom = 0;
        for (int cell : cells) {
            left = Math.min(left, cell % columns);
            right = Math.max(right, cell % columns + 1);
            top = Math.min(top, cell / columns);
            bottom = Math.max(bottom, cell / columns + 1);
        }
        return new Box(left, top, right - left, bottom - top);
    }
}
