package dev.ductus.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Joins the finder's pieces into lines, groups the lines into regions, and puts both in reading order. */
public final class ReadingOrder {
    /** A step between rows this much larger than the usual one starts a region. */
    private static final double REGION_GAP = 1.55;

    private ReadingOrder() {}

    /** How far the lines slope clockwise, in radians. By their segments, since the finder flattens a slanted line's ends. */
    public static double skew(List<LineTrace> pieces) {
        return LineTrace.typical(pieces.stream().flatMap(LineTrace::segments).toList(), LineTrace::angle);
    }

    /** The regions of a page, each as its lines. */
    public static List<List<LineTrace>> arrange(List<LineTrace> pieces) {
        double skew = skew(pieces);
        List<LineTrace> level = Rows.withoutEchoes(
                pieces.stream().map(piece -> piece.rotated(-skew)).toList());
        List<List<LineTrace>> regions = new ArrayList<>();
        for (List<LineTrace> block : Columns.blocks(Bridges.cut(level), Math.tan(skew))) {
            regions.addAll(regions(Rows.of(block)));
        }
        return regions.stream()
                .map(region -> region.stream().map(line -> line.rotated(skew)).toList())
                .toList();
    }

    /** The same for a script that runs from right to left, whose columns and cells do too. */
    public static List<List<LineTrace>> arrangeFromTheRight(List<LineTrace> pieces) {
        return arrange(mirrored(pieces)).stream().map(ReadingOrder::mirrored).toList();
    }

    private static List<LineTrace> mirrored(List<LineTrace> lines) {
        return lines.stream().map(LineTrace::mirrored).toList();
    }

    private static List<List<LineTrace>> regions(List<List<LineTrace>> rows) {
        double[] steps = IntStream.range(1, rows.size())
                .mapToDouble(i -> Rows.level(rows.get(i)) - Rows.level(rows.get(i - 1)))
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
