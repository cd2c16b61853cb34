package dev.ductus.document.truth;

import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Region;
import dev.ductus.document.TableCell;
import dev.ductus.document.Word;
import dev.ductus.document.geometry.WordPlacer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes a result of a page of PAGE XML or ALTO, so that corrected text can be written in every format. */
public final class TruthResult {
    /** Coordinates in a physical unit become pixels at this resolution. */
    private static final double DPI = 300;

    private TruthResult() {}

    private record RegionKey(boolean isTable, int number) {}

    private record Entry(Line line, TableCell cell) {}

    /** {@code width} and {@code height} stand in where the file gives no size. */
    public static Page of(TruthPage truth, int number, int width, int height) {
        double scale = truth.unitsPerInch() > 0 ? DPI / truth.unitsPerInch() : 1;
        boolean sized = truth.width() > 0 && truth.height() > 0;
        Box frame = sized
                ? new Box(0, 0, (int) Math.ceil(scale * truth.width()), (int) Math.ceil(scale * truth.height()))
                : new Box(0, 0, width, height);
        List<TruthLine> lines = truth.lines().stream()
                .filter(line -> !WordPlacer.tokens(line.text()).isEmpty())
                .map(line -> line.scaled(scale, scale))
                .toList();
        Map<RegionKey, List<Entry>> regions = new LinkedHashMap<>();
        for (int i = 0; i < lines.size(); i++) {
            Box band = new Box(0, i * frame.height() / lines.size(), frame.width(), frame.height() / lines.size());
            TruthLine line = lines.get(i);
            TruthCell cell = line.cell();
            regions.computeIfAbsent(
                            new RegionKey(cell != null, cell == null ? line.region() : cell.table()),
                            unseen -> new ArrayList<>())
                    .add(new Entry(line(line, band, frame), cell == null ? new TableCell(0, 0) : cell.place()));
        }
        return new Page(
                number,
                Page.Origin.RECOGNISED,
                frame.width(),
                frame.height(),
                truth.unitsPerInch() > 0 ? DPI : 0,
                0,
                0,
                "",
                regions.entrySet().stream()
                        .map(region -> region.getKey().isTable()
                                ? table(region.getValue())
                                : new Region(region.getValue().stream()
                                        .map(Entry::line)
                                        .toList()))
                        .toList(),
                List.of());
    }

    /** A file may list the cells in any order. Rows with no text are left out. */
    private static Region table(List<Entry> entries) {
        List<Entry> sorted = entries.stream()
                .sorted(Comparator.comparingInt((Entry entry) -> entry.cell().row())
                        .thenComparingInt(entry -> entry.cell().column()))
                .toList();
        List<Integer> rows =
                sorted.stream().map(entry -> entry.cell().row()).distinct().toList();
        return new Region(
                sorted.stream().map(Entry::line).toList(),
                sorted.stream()
                        .map(entry -> new TableCell(
                                Collections.binarySearch(rows, entry.cell().row()),
                                entry.cell().column()))
                        .toList());
    }

    /** A line with no place of its own gets a band of the page, so that its text is not lost. */
    private static Line line(TruthLine line, Box band, Box frame) {
        List<Point> ofWords =
                line.words().stream().flatMap(word -> word.outline().stream()).toList();
        List<Point> outline = line.outline().size() > 2
                ? line.outline()
                : !ofWords.isEmpty()
                        ? Box.around(ofWords).corners()
                        : line.baseline().size() > 1 ? above(line) : band.corners();
        List<Point> corners = Box.around(outline).corners();
        List<Point> baseline = line.baseline().size() > 1 ? line.baseline() : List.of(corners.get(3), corners.get(2));
        List<Word> stated = line.words().stream()
                .map(word -> new Word(
                        word.text().isBlank() ? "\uFFFD" : word.text(),
                        Box.around(word.outline()).clippedTo(frame.width(), frame.height()),
                        word.confidence(),
                        word.alternatives()))
                .toList();
        return new Line(
                new WordPlacer(line.text(), stated, baseline, outline, frame).words(),
                onPage(baseline, frame),
                onPage(outline, frame));
    }

    /** An outline for a line that has only a baseline: as high as two of its characters are wide. */
    private static List<Point> above(TruthLine line) {
        Box box = Box.around(line.baseline());
        int height = 2 * Math.max(box.width(), box.height()) / line.text().length() + 1;
        return new Box(box.x(), box.y() - height, box.width(), box.height() + height).corners();
    }

    private static List<Point> onPage(List<Point> points, Box frame) {
        return points.stream()
                .map(point -> new Point((double) Math.max(0, Math.min(frame.width(), Math.round(point.x()))), (double)
                        Math.max(0, Math.min(frame.height(), Math.round(point.y())))))
                .toList();
    }
}
