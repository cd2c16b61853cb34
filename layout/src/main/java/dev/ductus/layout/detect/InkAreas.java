package dev.ductus.layout.detect;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import dev.ductus.layout.ConnectedComponents;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the areas of a page that have pen strokes, dark or light and at any angle. Ruled lines and edges are not strokes. */
public final class InkAreas {
    private static final double PIXELS = 0.6e6;
    private static final int CELL = 8;
    /** A stroke differs from the paper on both sides by this many grey levels. Grain and faint show-through do not. */
    private static final int MIN_CONTRAST = 36;
    /** The distances at which the paper beside a stroke is looked for. */
    private static final int[] SIDES = {2, 5};
    /** A mark that goes straight on to these distances is a ruled line. */
    private static final int[] RULE_PLACES = {-12, 12, -6, 6};

    /** A mark of fewer pixels across is dust, or the end of a ruled line. */
    private static final int MIN_MARK = 4;

    private static final int ANGLE_STEP_DEGREES = 3;

    private final GreyImage small;
    private final double scale;
    private final int columns;
    private final int rows;
    private final BitSet excluded = new BitSet();
    private final BitSet measured = new BitSet();
    private final int[] darkest;
    private final int[] lightest;

    /**
     * Strokes that lie close together.
     *
     * @param box around the strokes, on the page
     * @param inked about how many square pixels of the page the writing fills
     * @param slopeDegrees of its lines, clockwise, from -90 to 90
     */
    public record Area(Box box, double inked, int slopeDegrees) {}

    public InkAreas(GreyImage page) {
        small = page.scaled(Math.min(1, Math.sqrt(PIXELS / page.width() / page.height())));
        scale = (double) small.width() / page.width();
        columns = (small.width() + CELL - 1) / CELL;
        rows = (small.height() + CELL - 1) / CELL;
        darkest = new int[rows * columns];
        lightest = new int[rows * columns];
    }

    /** Leaves out the strokes within a distance of a point, such as those of a line that has been read. */
    public void exclude(Point centre, double radius) {
        int left = Math.max(0, (int) ((centre.x() - radius) * scale / CELL));
        int right = Math.min(columns - 1, (int) ((centre.x() + radius) * scale / CELL));
        for (int row = Math.max(0, (int) ((centre.y() - radius) * scale / CELL));
                row <= Math.min(rows - 1, (centre.y() + radius) * scale / CELL) && left <= right;
                row++) {
            excluded.set(row * columns + left, row * columns + right + 1);
        }
    }

    /** The areas, the most inked first. Strokes belong together if they lie within twice {@code gap} page pixels. */
    public List<Area> find(double gap) {
        Map<Integer, int[]> strokes = strokesByCell();
        BitSet grown = new BitSet();
        int reach = (int) Math.max(1, Math.round(gap * scale / CELL));
        for (int cell : strokes.keySet()) {
            for (int row = Math.max(0, cell / columns - reach);
                    row <= Math.min(rows - 1, cell / columns + reach);
                    row++) {
                grown.set(
                        row * columns + Math.max(0, cell % columns - reach),
                        row * columns + Math.min(columns, cell % columns + reach + 1));
            }
        }
        return ConnectedComponents.of(grown, columns).stream()
                .map(cells -> area(IntStream.of(cells)
                        .filter(strokes::containsKey)
                        .mapToObj(strokes::get)
                        .toList()))
                .sorted(Comparator.comparingDouble(area -> -area.inked()))
                .toList();
    }

    /** The pixels of the marks that are larger than dust both ways, by the cell that they lie in. */
    private Map<Integer, int[]> strokesByCell() {
        BitSet marked = new BitSet();
        for (int cell = excluded.nextClearBit(0); cell < rows * columns; cell = excluded.nextClearBit(cell + 1)) {
            if (hasContrast(cell)) {
                markStrokes(cell, marked);
            }
        }
        Map<Integer, int[]> byCell = new HashMap<>();
        ConnectedComponents.of(marked, small.width()).stream()
                .filter(mark -> {
                    Box box = ConnectedComponents.bounds(mark, small.width());
                    return Math.min(box.width(), box.height()) >= MIN_MARK
                            && Math.max(box.width(), box.height()) >= 2 * MIN_MARK;
                })
                .flatMapToInt(IntStream::of)
                .boxed()
                .collect(Collectors.groupingBy(
                        pixel -> pixel / small.width() / CELL * columns + pixel % small.width() / CELL))
                .forEach((cell, pixels) -> byCell.put(
                        cell, pixels.stream().mapToInt(pixel -> pixel).toArray()));
        return byCell;
    }

    private Area area(List<int[]> cells) {
        int[] pixels = cells.stream().flatMapToInt(IntStream::of).toArray();
        Box box = ConnectedComponents.bounds(pixels, small.width());
        return new Area(
                Box.around(List.of(
                        new Point(box.x() / scale, box.y() / scale),
                        new Point(box.right() / scale, box.bottom() / scale))),
                cells.size() * Math.pow(CELL / scale, 2),
                slope(pixels));
    }

    /** Whether a cell and the cells around it differ enough to hold a stroke. Most of a page is plain paper. */
    private boolean hasContrast(int cell) {
        int least = 255;
        int most = 0;
        for (int row = Math.max(0, cell / columns - 1); row <= Math.min(rows - 1, cell / columns + 1); row++) {
            for (int column = Math.max(0, cell % columns - 1);
                    column <= Math.min(columns - 1, cell % columns + 1);
                    column++) {
                int near = row * columns + column;
                if (!measured.get(near)) {
                    measure(near);
                }
                least = Math.min(least, darkest[near]);
                most = Math.max(most, lightest[near]);
            }
        }
        return most - least >= MIN_CONTRAST;
    }

    private void measure(int cell) {
        int least = 255;
        int most = 0;
        for (int y = cell / columns * CELL, bottom = Math.min(small.height(), y + CELL); y < bottom; y++) {
            for (int x = cell % columns * CELL, right = Math.min(small.width(), x + CELL); x < right; x++) {
                int grey = small.at(x, y);
                least = Math.min(least, grey);
                most = Math.max(most, grey);
            }
        }
        darkest[cell] = least;
        lightest[cell] = most;
        measured.set(cell);
    }

    private void markStrokes(int cell, BitSet marked) {
        for (int y = cell / columns * CELL, bottom = Math.min(small.height(), y + CELL); y < bottom; y++) {
            for (int x = cell % columns * CELL, right = Math.min(small.width(), x + CELL); x < right; x++) {
                if (isStroke(x, y, 1, 0) || isStroke(x, y, 0, 1)) {
                    marked.set(y * small.width() + x);
                }
            }
        }
    }

    /** Whether a pixel is darker or lighter than both sides in a direction, and is not part of a ruled line. */
    private boolean isStroke(int x, int y, int across, int down) {
        for (int side : SIDES) {
            int contrast = ridge(x, y, side * across, side * down);
            if (Math.abs(contrast) >= MIN_CONTRAST) {
                return !isRuled(x, y, across, down, side, contrast);
            }
        }
        return false;
    }

    /** Whether a ridge goes straight on at three of four places along its way. */
    private boolean isRuled(int x, int y, int across, int down, int side, int contrast) {
        int breaks = 0;
        for (int along : RULE_PLACES) {
            boolean goesOn = false;
            for (int off = -1; off <= 1 && !goesOn; off++) {
                int ridge = ridge(
                        x + along * down + off * across, y + along * across + off * down, side * across, side * down);
                goesOn = Integer.signum(contrast) * ridge > Math.abs(contrast) / 2;
            }
            if (!goesOn && ++breaks > 1) {
                return false;
            }
        }
        return true;
    }

    /** How much darker a pixel is than both of its sides; negative if it is lighter than both, and otherwise 0. */
    private int ridge(int x, int y, int across, int down) {
        if (x < across || y < down || x + across >= small.width() || y + down >= small.height()) {
            return 0;
        }
        int one = small.at(x - across, y - down) - small.at(x, y);
        int other = small.at(x + across, y + down) - small.at(x, y);
        return Math.max(0, Math.min(one, other)) + Math.min(0, Math.max(one, other));
    }

    /** The angle along which the strokes fall into the sharpest rows. */
    private int slope(int[] pixels) {
        int step = Math.max(1, pixels.length / 3000);
        int span = small.width() + small.height();
        int best = 0;
        double sharpest = 0;
        for (int degrees = -90; degrees < 90; degrees += ANGLE_STEP_DEGREES) {
            double cos = Math.cos(Math.toRadians(degrees));
            double sin = Math.sin(Math.toRadians(degrees));
            int[] profile = new int[span / 2 + 4];
            for (int i = 0; i < pixels.length; i += step) {
                profile[
                        (int) (Math.floorDiv(pixels[i], small.width()) * cos - pixels[i] % small.width() * sin + span)
                                / 4]++;
            }
            double sharpness = IntStream.range(2, profile.length)
                    .mapToDouble(i -> Math.pow(profile[i] - profile[i - 2], 2))
                    .sum();
            if (sharpness > sharpest) {
                sharpest = sharpness;
                best = degrees;
            }
        }
        return best;
    }
}
