package dev.ductus.layout.survey;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.image.Histogram;
import dev.ductus.layout.ConnectedComponents;
import dev.ductus.models.finder.SurveyMaps;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Some cells of a page's survey, and what they say together. */
final class Cells {
    /** The pixels along a cell's side that the tone of its paper is taken from. */
    private static final int SAMPLES = 4;

    /** About one word. */
    private static final int MIN_CELLS = 3;

    /** How far a line may run on beyond its cells, in line heights. */
    private static final double OVERRUN = 4;

    /** The heights along one line differ by less than this, as a logarithm. */
    private static final double SAME_SIZE = 0.4;

    private final GreyImage page;
    private final SurveyMaps maps;
    private final int[] cells;
    private final double lineHeight;

    private Cells(GreyImage page, SurveyMaps maps, IntStream cells) {
        this.page = page;
        this.maps = maps;
        this.cells = cells.toArray();
        double[] heights =
                IntStream.of(this.cells).mapToDouble(maps::lineHeight).sorted().toArray();
        lineHeight = heights.length == 0 ? 0 : heights[heights.length / 2];
    }

    static Cells written(GreyImage page, SurveyMaps maps) {
        return new Cells(
                page, maps, IntStream.range(0, maps.rows() * maps.columns()).filter(maps::hasWriting));
    }

    int count() {
        return cells.length;
    }

    PoseVotes votes() {
        return new PoseVotes(maps, cells);
    }

    /** The median; 0 with no cells. */
    double lineHeight() {
        return lineHeight;
    }

    /** About how long the lines are in all, in their own heights. */
    double length() {
        Point cell = onPage(1, 1);
        return cells.length * cell.x() * cell.y() / Math.pow(lineHeight(), 2);
    }

    /** The grey between the strokes. The whole page's may be that of a table or a scanner's lid. */
    int paper() {
        Histogram greys = cells.length == 0 ? page.histogram() : new Histogram();
        for (int cell : cells) {
            for (int i = 0; i < SAMPLES * SAMPLES; i++) {
                Point point = onPage(
                        cell % maps.columns() + (i % SAMPLES + 0.5) / SAMPLES,
                        Math.floorDiv(cell, maps.columns()) + (Math.floorDiv(i, SAMPLES) + 0.5) / SAMPLES);
                greys.add(page.at((int) point.x(), (int) point.y()));
            }
        }
        return greys.quantile(0.6);
    }

    /** The box around the cells' whole lines, of which the survey may have marked only parts, with a margin. */
    Box area() {
        double radians = Math.toRadians(votes().likely().get(0).degrees());
        Box grid = ConnectedComponents.bounds(
                IntStream.of(cells)
                        .flatMap(cell -> IntStream.of(endOfLine(cell, radians), endOfLine(cell, radians + Math.PI)))
                        .toArray(),
                maps.columns());
        double across = lineHeight() * Math.max(1, OVERRUN * Math.abs(Math.cos(radians)));
        double down = lineHeight() * Math.max(1, OVERRUN * Math.abs(Math.sin(radians)));
        Point first = onPage(grid.x() - 1, grid.y() - 1);
        Point last = onPage(grid.right() + 1, grid.bottom() + 1);
        return Box.around(List.of(
                        new Point(first.x() - across, first.y() - down), new Point(last.x() + across, last.y() + down)))
                .clippedTo(page.width(), page.height());
    }

    /** The last cell to which writing of one cell's size runs on in a direction. */
    private int endOfLine(int start, double radians) {
        int end = start;
        for (int step = 1, last = 0; step <= last + 2; step++) {
            long column = start % maps.columns() + Math.round(step * Math.cos(radians));
            long row = start / maps.columns() + Math.round(step * Math.sin(radians));
            int cell = (int) (row * maps.columns() + column);
            if (column >= 0
                    && column < maps.columns()
                    && row >= 0
                    && row < maps.rows()
                    && maps.hasWriting(cell)
                    && Math.abs(Math.log(maps.lineHeight(cell) / maps.lineHeight(start))) < SAME_SIZE) {
                end = cell;
                last = step;
            }
        }
        return end;
    }

    <K extends Comparable<K>> Map<K, Cells> groupedBy(IntFunction<K> key) {
        return IntStream.of(cells)
                .boxed()
                .collect(Collectors.groupingBy(
                        key::apply,
                        TreeMap::new,
                        Collectors.collectingAndThen(
                                Collectors.toList(),
                                group -> new Cells(page, maps, group.stream().mapToInt(cell -> cell)))));
    }

    /** The texts among these cells. Clusters whose areas overlap are one text, so that no line is found twice. */
    List<Cells> texts() {
        Map<Box, Cells> texts = new LinkedHashMap<>();
        Deque<Cells> left = new ArrayDeque<>(clusters());
        while (!left.isEmpty()) {
            Cells next = left.pop();
            Box area = next.area();
            texts.keySet().stream()
                    .filter(other -> other.intersectionOverUnion(area) > 0)
                    .findFirst()
                    .map(texts::remove)
                    .ifPresentOrElse(other -> left.push(other.plus(next)), () -> texts.put(area, next));
        }
        return List.copyOf(texts.values());
    }

    private Cells plus(Cells other) {
        return new Cells(page, maps, IntStream.concat(IntStream.of(cells), IntStream.of(other.cells)));
    }

    /** The groups of cells that lie at most two cells apart and cover a word or more. */
    private List<Cells> clusters() {
        int columns = maps.columns();
        BitSet own = new BitSet();
        BitSet grown = new BitSet();
        for (int cell : cells) {
            own.set(cell);
            int left = Math.max(0, cell % columns - 1);
            int right = Math.min(columns, cell % columns + 2);
            for (int row = Math.max(0, cell / columns - 1); row <= cell / columns + 1; row++) {
                grown.set(row * columns + left, row * columns + right);
            }
        }
        return ConnectedComponents.of(grown, columns).stream()
                .map(cluster -> new Cells(page, maps, IntStream.of(cluster).filter(own::get)))
                .filter(cluster -> cluster.count() >= MIN_CELLS)
                .toList();
    }

    private Point onPage(double column, double row) {
        return new Point(column * page.width() / maps.columns(), row * page.height() / maps.rows());
    }
}
