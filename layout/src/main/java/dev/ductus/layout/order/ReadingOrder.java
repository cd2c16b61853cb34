package dev.ductus.layout.order;

import dev.ductus.document.Box;
import dev.ductus.document.Region;
import dev.ductus.layout.LineTrace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decides the reading order. Every other class keeps the order that it is given. The one exception is the paragraph
 * model, whose attention walks down the lines of each area that {@link #ofAreas} has put in order.
 */
public final class ReadingOrder {
    /** A step between rows this much larger than the usual one starts a region. */
    private static final double REGION_GAP = 1.55;

    private ReadingOrder() {}

    /** Says which cells of a grid over the page hold writing. */
    public interface WrittenCells {
        boolean isWritten(int column, int row);
    }

    /**
     * Joins a line finder's pieces into lines, groups the lines into regions, and orders both.
     *
     * @param rightToLeft whether the script runs from right to left, so that columns and table cells do too
     */
    public static List<List<LineTrace>> ofLines(List<LineTrace> pieces, boolean rightToLeft) {
        return rightToLeft
                ? fromTheLeft(mirrored(pieces)).stream()
                        .map(ReadingOrder::mirrored)
                        .toList()
                : fromTheLeft(pieces);
    }

    /** Divides a grid into the areas that are read one after another, for a recogniser that finds its own lines. */
    public static List<Box> ofAreas(WrittenCells cells, int columns, int rows) {
        return new AreaXyCut(cells).split(new Box(0, 0, columns, rows));
    }

    /** Orders the regions of a page's parts: the body first, and then the notes that run up or down its margins. */
    public static <R> List<R> withNotes(List<R> body, List<R> notes) {
        return Stream.concat(body.stream(), notes.stream()).toList();
    }

    /**
     * Places regions that were found apart from the body. One that is upright goes before the first region below it,
     * and any other follows the body.
     *
     * @param top the row at which a region begins, in the body's view; infinite for one that is not upright there
     */
    public static <R> List<R> withInserts(List<R> body, List<R> inserts, ToDoubleFunction<R> top) {
        List<R> all = new ArrayList<>(body);
        for (R insert : inserts) {
            all.add(
                    (int) all.stream()
                            .takeWhile(region -> top.applyAsDouble(region) <= top.applyAsDouble(insert))
                            .count(),
                    insert);
        }
        return List.copyOf(all);
    }

    /**
     * Joins the recognised regions that are a table's columns, to be read row by row.
     *
     * @param degrees how far the page's writing is turned clockwise
     */
    public static List<Region> withTables(List<Region> regions, double degrees, boolean rightToLeft) {
        return TableFinder.withTables(regions, line -> UprightLine.of(line, degrees, rightToLeft));
    }

    /** A PDF page's own text, such as a stamp, follows what was recognised on its scan. */
    public static List<Region> withEmbeddedText(List<Region> recognised, List<Region> embedded) {
        return Stream.concat(recognised.stream(), embedded.stream()).toList();
    }

    private static List<List<LineTrace>> fromTheLeft(List<LineTrace> pieces) {
        double skew = LineTrace.skew(pieces);
        List<LineTrace> level = RowGrouper.withoutDuplicates(
                pieces.stream().map(piece -> piece.rotated(-skew)).toList());
        List<List<LineTrace>> regions = new ArrayList<>();
        for (List<LineTrace> block : XyCut.blocks(GutterSplitter.split(level), Math.tan(skew))) {
            regions.addAll(regions(RowGrouper.of(block)));
        }
        return regions.stream()
                .map(region -> region.stream().map(line -> line.rotated(skew)).toList())
                .toList();
    }

    private static List<LineTrace> mirrored(List<LineTrace> lines) {
        return lines.stream().map(LineTrace::mirrored).toList();
    }

    private static List<List<LineTrace>> regions(List<List<LineTrace>> rows) {
        double[] steps = IntStream.range(1, rows.size())
                .mapToDouble(i -> RowGrouper.level(rows.get(i)) - RowGrouper.level(rows.get(i - 1)))
                .toArray();
        double usual = steps.length == 0 ? 0 : Arrays.stream(steps).sorted().toArray()[steps.length / 2];
        List<List<LineTrace>> regions = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            double height = rows.get(i).get(0).height();
            if (i == 0 || steps[i - 1] > REGION_GAP * Math.max(height, Math.min(usual, 2.2 * height))) {
                regions.add(new ArrayList<>());
            }
            regions.get(regions.size() - 1).addAll(rows.get(i));
        }
        return regions;
    }
}
