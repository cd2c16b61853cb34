package dev.ductus.layout;

import dev.ductus.document.Box;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.image.Histogram;
import dev.ductus.models.Survey;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cuts a page into the areas that are read one after another, by where its cells hold writing. It knows no lines. */
final class TextAreas {
    /** In pixels each way, at the paragraph model's scale: two thirds of a character. */
    private static final int CELL = 8;
    /** In cells. A narrower side is a margin with numbers, or a table's column, which is read across. */
    private static final int NARROWEST_COLUMN = 16;
    /** A gutter's width times the written rows beside it. In a few lines, the spaces between words may line up. */
    private static final int LEAST_GUTTER_CELLS = 40;
    /** In rows of cells, of which a line fills about two. */
    private static final int FEWEST_WRITTEN_ROWS = 6;
    /** A gutter may hold this share of the writing of the fullest column of cells on its emptier side. */
    private static final double GUTTER_SHARE = 0.12;

    private static final int LEAST_BREAK = 4;

    private final Cells cells;

    interface Cells {
        boolean isWritten(int column, int row);
    }

    TextAreas(Cells cells) {
        this.cells = cells;
    }

    /** The areas of an image, in its pixels. The survey is too coarse for a tight fold, so a cell must have a stroke too. */
    static List<Box> of(GreyImage image, Survey survey) {
        int columns = (image.width() + CELL - 1) / CELL;
        int rows = (image.height() + CELL - 1) / CELL;
        int[] contrasts = IntStream.range(0, rows * columns)
                .map(at -> survey.isWritten(at % columns * CELL, at / columns * CELL)
                        ? contrast(image, at % columns * CELL, at / columns * CELL)
                        : 0)
                .toArray();
        Histogram written = new Histogram();
        Arrays.stream(contrasts).filter(contrast -> contrast > 0).forEach(written::add);
        int least = written.quantile(0.8) / 3;
        return new TextAreas((column, row) -> contrasts[row * columns + column] > least)
                .split(new Box(0, 0, columns, rows)).stream()
                        .map(area -> new Box(
                                        area.x() * CELL, area.y() * CELL, area.width() * CELL, area.height() * CELL)
                                .clippedTo(image.width(), image.height()))
                        .toList();
    }

    /** Down the cell's columns, so that the shadow of a fold has none. */
    private static int contrast(GreyImage image, int left, int top) {
        int most = 0;
        for (int x = left; x < Math.min(image.width(), left + CELL); x++) {
            int darkest = 255;
            int lightest = 0;
            for (int y = top; y < Math.min(image.height(), top + CELL); y++) {
                darkest = Math.min(darkest, image.at(x, y));
                lightest = Math.max(lightest, image.at(x, y));
            }
            most = Math.max(most, lightest - darkest);
        }
        return most;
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
        return middleOfLongestRun(counts.length, Math.max(1, LEAST_GUTTER_CELLS / Math.max(1, most(counts))), i -> {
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
