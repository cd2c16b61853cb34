package dev.ductus.layout.order;

import dev.ductus.document.Box;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A recursive XY cut on a grid of cells, which divides a page into areas without knowing its lines. */
final class AreaXyCut {

    /**
     * The narrowest column, in cells. A narrower one is a margin with numbers or a table's column, which is read
     * across.
     */
    private static final int NARROWEST_COLUMN = 16;
    /**
     * The least product of a gutter's width and the written rows beside it. Over a few lines, the spaces between words
     * may line up.
     */
    private static final int MIN_GUTTER_CELLS = 40;
    /** The least written rows of cells in a column. A line fills about two. */
    private static final int MIN_WRITTEN_ROWS = 6;
    /** A gutter may hold this share of the writing of the fullest column of cells on its emptier side. */
    private static final double GUTTER_SHARE = 0.12;

    private static final int MIN_BREAK = 4;

    private final ReadingOrder.WrittenCells cells;

    AreaXyCut(ReadingOrder.WrittenCells cells) {
        this.cells = cells;
    }

    /** Divides an area into parts in reading order. An area with no columns stays whole. */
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
        return middleOfLongestRun(counts.length, Math.max(1, MIN_GUTTER_CELLS / Math.max(1, most(counts))), i -> {
            int[] left = Arrays.copyOfRange(counts, 0, i);
            int[] right = Arrays.copyOfRange(counts, i + 1, counts.length);
            return isColumn(left) && isColumn(right) && counts[i] <= GUTTER_SHARE * Math.min(most(left), most(right));
        });
    }

    private static boolean isColumn(int[] counts) {
        return Arrays.stream(counts).filter(count -> count >= MIN_WRITTEN_ROWS).count() >= NARROWEST_COLUMN;
    }

    private static int most(int[] counts) {
        return Arrays.stream(counts).max().orElse(0);
    }

    /**
     * The middle of the widest band without writing that has some above and below, from the area's top; 0 with none.
     */
    private int widestBreak(Box area) {
        BitSet written = new BitSet();
        for (int i = 0; i < area.height(); i++) {
            written.set(i, written(new Box(area.x(), area.y() + i, area.width(), 1)) > 0);
        }
        return middleOfLongestRun(written.length(), MIN_BREAK, i -> i > written.nextSetBit(0) && !written.get(i));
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
