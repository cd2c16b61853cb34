package dev.ductus.layout.order;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.document.Region;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.PageStructure;
import dev.ductus.layout.Turn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decides the reading order. Every other class keeps the order that it is given. The one exception is the paragraph
 * model, whose attention walks down the lines of each area that {@link #ofAreas} has put in order.
 */
public final class ReadingOrder {
    /** A step between rows this much larger than the usual one starts a region. */
    private static final double REGION_GAP = 1.55;

    /** A step this much larger starts one where the finder saw the border of a text region. */
    private static final double SEEN_REGION_GAP = 1.15;

    private static final int MIN_LINES_FOR_SLOPE = 5;

    private static final int MIN_GUTTER_GAPS = 3;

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
    public static List<List<LineTrace>> ofLines(List<LineTrace> pieces, PageStructure structure, boolean rightToLeft) {
        return rightToLeft
                ? fromTheLeft(mirrored(pieces), structure.in(point -> new Point(-point.x(), point.y()))).stream()
                        .map(ReadingOrder::mirrored)
                        .toList()
                : fromTheLeft(pieces, structure);
    }

    /** Divides a grid into the areas that are read one after another, for a recogniser that finds its own lines. */
    public static List<Box> ofAreas(WrittenCells cells, int columns, int rows) {
        return new AreaXyCut(cells).split(new Box(0, 0, columns, rows));
    }

    /**
     * The areas of a page with facing pages or columns, for a recogniser that finds its own lines. The result is empty
     * where the finder saw no gutter between two blocks.
     */
    public static List<Box> ofColumns(List<LineTrace> pieces, PageStructure structure, int width, int height) {
        double skew = LineTrace.skew(pieces);
        List<LineTrace> level = RowGrouper.withoutDuplicates(rotated(pieces, -skew));
        PageStructure levelled = structure.in(Turn.by(skew)::apply);
        List<List<LineTrace>> blocks = XyCut.blocks(level, levelled, Math.tan(skew));
        long gutters = Gap.among(level, levelled).stream()
                .filter(gap -> gap.separator() == PageStructure.Separator.GUTTER)
                .count();
        return blocks.size() < 2 || gutters < MIN_GUTTER_GAPS
                ? List.of()
                : ColumnAreas.of(
                        blocks.stream().map(block -> rotated(block, skew)).toList(), width, height);
    }

    /**
     * Places texts that were found apart from the body, each with its regions together. One that is upright goes before
     * the first region that lies below it or after it in the direction of writing, and any other follows the body.
     *
     * @param place the box around some regions, where writing runs from left to right; empty if they are not upright there
     */
    public static <R> List<R> withInserts(List<R> body, List<List<R>> inserts, Function<List<R>, Optional<Box>> place) {
        List<List<R>> all = new ArrayList<>(body.stream().map(List::of).toList());
        for (List<R> insert : inserts) {
            long before = place.apply(insert)
                    .map(own -> all.stream()
                            .takeWhile(other -> place.apply(other)
                                    .filter(box -> precedes(box, own))
                                    .isPresent())
                            .count())
                    .orElse((long) all.size());
            all.add((int) before, insert);
        }
        return all.stream().flatMap(List::stream).toList();
    }

    private static boolean precedes(Box one, Box other) {
        boolean abreast = one.y() < other.bottom() && other.y() < one.bottom();
        boolean apart = one.right() <= other.x() || other.right() <= one.x();
        return (abreast && apart) ? one.x() < other.x() : one.y() <= other.y();
    }

    /**
     * Settles the order that needs the text: tables are read row by row, marginal notes leave the sentences that they
     * stand beside, and words inserted above a line join it.
     *
     * @param structure in the page's coordinates
     * @param degrees how far the page's writing is turned clockwise
     */
    public static List<Region> ofRecognised(
            List<Region> regions, PageStructure structure, double degrees, boolean rightToLeft) {
        UprightPage page = new UprightPage(structure, degrees, rightToLeft);
        return TableFinder.withTables(regions, page).stream()
                .flatMap(region -> region.isTable()
                        ? Stream.of(region)
                        : MarginalNotes.separate(region, page).stream().map(part -> Insertions.splice(part, page)))
                .toList();
    }

    /** A PDF page's own text, such as a stamp, follows what was recognised on its scan. */
    public static List<Region> withEmbeddedText(List<Region> recognised, List<Region> embedded) {
        return Stream.concat(recognised.stream(), embedded.stream()).toList();
    }

    private static List<List<LineTrace>> fromTheLeft(List<LineTrace> pieces, PageStructure structure) {
        double skew = LineTrace.skew(pieces);
        List<LineTrace> level = RowGrouper.withoutDuplicates(rotated(pieces, -skew));
        List<List<LineTrace>> regions = new ArrayList<>();
        for (List<LineTrace> block : XyCut.blocks(level, structure.in(Turn.by(skew)::apply), Math.tan(skew))) {
            // Each page of a spread may have a slope of its own.
            double slope = block.size() < MIN_LINES_FOR_SLOPE ? 0 : LineTrace.skew(block);
            PageStructure levelled = structure.in(Turn.by(skew + slope)::apply);
            regions(RowGrouper.of(rotated(block, -slope), levelled), levelled)
                    .forEach(region -> regions.add(rotated(region, skew + slope)));
        }
        return regions;
    }

    private static List<LineTrace> rotated(List<LineTrace> lines, double radians) {
        return lines.stream().map(line -> line.rotated(radians)).toList();
    }

    private static List<LineTrace> mirrored(List<LineTrace> lines) {
        return lines.stream().map(LineTrace::mirrored).toList();
    }

    private static List<List<LineTrace>> regions(List<List<LineTrace>> rows, PageStructure structure) {
        double[] steps = IntStream.range(1, rows.size())
                .mapToDouble(i -> RowGrouper.level(rows.get(i)) - RowGrouper.level(rows.get(i - 1)))
                .toArray();
        double usual = steps.length == 0 ? 0 : Arrays.stream(steps).sorted().toArray()[steps.length / 2];
        List<List<LineTrace>> regions = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            double height = rows.get(i).get(0).height();
            if (i == 0
                    || steps[i - 1] > REGION_GAP * Math.max(height, Math.min(usual, 2.2 * height))
                    || (steps[i - 1] > SEEN_REGION_GAP * usual && areApart(rows.get(i - 1), rows.get(i), structure))) {
                regions.add(new ArrayList<>());
            }
            regions.get(regions.size() - 1).addAll(rows.get(i));
        }
        return regions;
    }

    /** Whether the finder saw two rows of one line each in different text regions, all along them. */
    private static boolean areApart(List<LineTrace> upper, List<LineTrace> lower, PageStructure structure) {
        LineTrace above = upper.get(0);
        LineTrace below = lower.get(0);
        double from = Math.max(above.start().x(), below.start().x());
        double to = Math.min(above.end().x(), below.end().x());
        return upper.size() + lower.size() == 2
                && to > from
                && DoubleStream.of(0.2, 0.5, 0.8)
                        .map(share -> from + share * (to - from))
                        .allMatch(x -> structure.parts(new Point(x, above.rowAt(x)), new Point(x, below.rowAt(x))));
    }
}
