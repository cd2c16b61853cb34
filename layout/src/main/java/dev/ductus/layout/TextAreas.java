package dev.ductus.layout;

import dev.ductus.document.Box;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cuts a page into the areas that are read one after another, by where its cells hold writing. It knows no lines. */
final class TextAreas {
    /** In cells. A narrower side is a margin with numbers, or a table's column, which is read across. */
    private static final int NARROWEST_COLUMN = 5;
    /** In rows of cells, of which a line fills about two. */
    private static final int FEWEST_WRITTEN_ROWS = 6;
    /** A gutter may hold this share of the writing of the fullest column of cells on its emptier side. */
    private static final double GUTTER_SHARE = 0.08;

    private static final int LEAST_BREAK = 4;

    private final Cells cells;

    interface Cells {
        boolean isWritten(int column, int row);
    }

    TextAreas(Cells cells) {
        this.cells = cells;
    }

    /** The parts of an area in reading order. They cover it, and it is its own only part unless it has columns. */
    List<Box> split(Box area) {
        int gutter = gutter(area);
        if (gutter > 0) {
            return both(
                    new Box(area.x(), area.y(), gutter, area.height()),
                    new Box(area.x() + gutter, area.y(), area.width() - gutter, area.height()));
        }
        // A heading may run across the columns, so the parts above and below a break are tried too.
        int gap = widestBreak(area);
        List<Box> parts = gap == 0
                ? List.of()
                : both(
                        new Box(area.x(), area.y(), area.width(), gap),
                        new Box(area.x(), area.y() + gap, area.width(), area.height() - gap));
        return parts.size() > 2 ? parts : List.of(area);
    }

    private List<Box> both(Box first, Box second) {
        return Stream.concat(split(first).stream(), split(second).stream()).toList();
    }

    /** The middle of the widest gutter, from the area's left; 0 with none. */
    private int gutter(Box area) {
        int[] counts = IntStream.range(area.x(), area.right())
                .map(column -> written(new Box(column, area.y(), 1, area.height())))
                .toArray();
        return middleOfLongestRun(counts.length, 1, i -> {
            int[] left = Arrays.copyOfRange(counts, 0, i);
            int[] right = Arrays.copyOfRange(counts, i + 1, counts.length);
            return isColumn(left) && isColumn(right) && counts[i] <= GUTTER_SHARE * Math.min(most(left), most(right));
        });
    }

    private static boolean isColumn(int[] counts) {
        return Arrays.stream(counts)
                        .filter(count -> count >= FEWEST_WRITTEN_ROWS)
                        .count()
                >= NARROWEST_COLUMN;
    }

    private static int most(int[] counts) {
        return Arrays.stream(counts).max().orElse(0);
    }

    /** The middle of the widest band without writing that has some above and below, from the area's top; 0 with none. */
    private int widestBreak(Box area) {
        BitSet written = new BitSet();
        for (int i = 0; i < area.height(); i++) {
            written.set(i, written(new Box(area.x(), area.y() + i, area.width(), 1)) > 0);
        }
        return middleOfLongestRun(written.length(), LEAST_BREAK, i -> i > written.nextSetBit(0) && !written.get(i));
    }

    private static int middleOfLongestRun(int size, int least, IntPredicate counts) {
        int middle = 0;
        for (int i = 0, run = 0, longest = least - 1; i < size; i++) {
            run = counts.test(i) ? run + 1 : 0;
            if (run > longest) {
                longest = run;
                middle = i - (run - 1) / 2;
            }
        }
        return middle;
    }

    private int written(Box area) {
        int count = 0;
        for (int row = area.y(); row < area.bottom(); row++) {
            for (int column = area.x(); column < area.right(); column++) {
                count += cells.isWritten(column, row) ? 1 : 0;
            }
        }
        return count;
    }
}
