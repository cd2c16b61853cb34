package dev.ductus.layout;

import dev.ductus.document.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Finds the connected areas of a grid, with diagonal neighbours counted. */
public final class ConnectedComponents {
    private ConnectedComponents() {}

    /** The cells of each area, as {@code row * columns + column}. */
    public static List<int[]> of(BitSet marked, int columns) {
        BitSet left = (BitSet) marked.clone();
        int[] queue = new int[marked.cardinality()];
        List<int[]> areas = new ArrayList<>();
        for (int seed = left.nextSetBit(0); seed >= 0; seed = left.nextSetBit(seed)) {
            int size = takeRun(left, seed, columns, queue, 0);
            for (int head = 0; head < size; ) {
                int first = queue[head];
                int rowStart = first - first % columns;
                int end = Math.min(rowStart + columns, marked.nextClearBit(first));
                head += end - first;
                for (int shift = -columns; shift <= columns; shift += 2 * columns) {
                    int from = Math.max(rowStart, first - 1) + shift;
                    int to = Math.min(rowStart + columns, end + 1) + shift;
                    for (int cell = from < 0 ? -1 : left.nextSetBit(from);
                            cell >= 0 && cell < to;
                            cell = left.nextSetBit(cell)) {
                        size = takeRun(left, cell, columns, queue, size);
                    }
                }
            }
            areas.add(Arrays.copyOf(queue, size));
        }
        return areas;
    }

    /** Moves the whole run that a cell lies in to the queue, from left to right, and returns the queue's size. */
    private static int takeRun(BitSet left, int cell, int columns, int[] queue, int size) {
        int rowStart = cell - cell % columns;
        int from = Math.max(rowStart, left.previousClearBit(cell) + 1);
        int to = Math.min(rowStart + columns, left.nextClearBit(cell));
        left.clear(from, to);
        for (int i = from; i < to; i++) {
            queue[size + i - from] = i;
        }
        return size + to - from;
    }

    /** The box around some cells, in cells. */
    public static Box bounds(int[] cells, int columns) {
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
