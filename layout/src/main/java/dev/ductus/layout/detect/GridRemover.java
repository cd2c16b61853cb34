package dev.ductus.layout.detect;

import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Takes the printed grid out of a page of squared or Seyès paper. The grid's upright lines would be read as strokes. */
public final class GridRemover {
    private static final int BANDS = 12;
    /** A grid must show in this many of the bands that are tried across the page. */
    private static final int MIN_BANDS = 4;

    private static final int MIN_LINES = 12;
    /** A fainter grid does not disturb reading. In grey levels. */
    private static final int MIN_DEPTH = 10;
    /** The points along a grid line that are compared with a pixel. */
    private static final int SAMPLES = 8;
    /** A pixel that is this much darker than the rest of its grid line is ink. */
    private static final int INK_MARGIN = 25;

    private final double spacing;
    /** The distance from any pixel of a grid line to clean paper. */
    private final int reach;

    private GridRemover(double spacing) {
        this.spacing = spacing;
        reach = (int) Math.max(3, Math.round(spacing / 12));
    }

    /** The page without its grid, or the page itself if it has none. */
    public static GreyImage remove(GreyImage page) {
        List<Double> spacings = new ArrayList<>();
        List<Point> onLines = new ArrayList<>();
        for (int band = 0; band < BANDS && page.height() >= 8 * BANDS; band++) {
            int row = (int) ((band + 0.5) * page.height() / BANDS);
            int[] lines = uprightLines(page, row);
            evenSpacing(lines).ifPresent(spacing -> {
                spacings.add(spacing);
                IntStream.of(lines).forEach(column -> onLines.add(new Point(column, row)));
            });
        }
        Collections.sort(spacings);
        double spacing = spacings.isEmpty() ? 0 : spacings.get(spacings.size() / 2);
        if (spacings.stream()
                        .filter(other -> Math.abs(other - spacing) < 0.1 * spacing)
                        .count()
                < MIN_BANDS) {
            return page;
        }
        GridRemover remover = new GridRemover(spacing);
        double slope = IntStream.rangeClosed(-20, 20)
                .mapToObj(step -> 0.004 * step)
                .min(Comparator.comparingLong(tried -> onLines.stream()
                        .mapToLong(point -> remover.lineLevel(page, (int) point.x(), (int) point.y(), tried))
                        .sum()))
                .orElseThrow();
        return remover.withoutUprightLines(
                        remover.withoutUprightLines(page, slope).turned(90), slope)
                .turned(-90);
    }

    /** The columns of the thin dark lines that cross a low band around a row. */
    private static int[] uprightLines(GreyImage page, int row) {
        int step = Math.max(1, page.height() / 450);
        int[] levels = new int[page.width()];
        int[] column = new int[7];
        for (int x = 0; x < levels.length; x++) {
            for (int i = 0; i < column.length; i++) {
                column[i] = page.at(x, row + (i - 3) * step);
            }
            Arrays.sort(column);
            levels[x] = column[4];
        }
        int side = Math.max(3, page.width() / 400);
        return IntStream.range(side, Math.max(side, levels.length - side))
                .filter(x -> Math.min(levels[x - side], levels[x + side]) - levels[x] >= MIN_DEPTH)
                .filter(x -> IntStream.rangeClosed(1, side)
                        .allMatch(d -> levels[x] < levels[x - d] && levels[x] <= levels[x + d]))
                .toArray();
    }

    /** The distance between lines, if most are evenly spaced. */
    private static OptionalDouble evenSpacing(int[] lines) {
        int[] gaps = IntStream.range(1, lines.length)
                .map(i -> lines[i] - lines[i - 1])
                .sorted()
                .toArray();
        int usual = gaps.length == 0 ? 0 : gaps[gaps.length * 2 / 3];
        int[] even = IntStream.of(gaps)
                .filter(gap -> Math.abs(gap - usual) <= Math.max(1, 0.06 * usual))
                .toArray();
        return usual >= 9 && even.length >= Math.max(MIN_LINES, 0.55 * gaps.length)
                ? IntStream.of(even).average()
                : OptionalDouble.empty();
    }

    /** Each pixel of a line gets the tone on either side of it, so that a stroke which crosses the line stays whole. */
    private GreyImage withoutUprightLines(GreyImage page, double slope) {
        byte[] pixels = page.toBytes();
        for (int y = 0; y < page.height(); y++) {
            for (int x = reach; x < page.width() - reach; x++) {
                int level = page.at(x, y);
                int left = page.at(x - reach, y);
                int right = page.at(x + reach, y);
                if (Math.max(left, right) - level < MIN_DEPTH / 2) {
                    continue;
                }
                int line = lineLevel(page, x, y, slope);
                int paper = Math.min(lineLevel(page, x - reach, y, slope), lineLevel(page, x + reach, y, slope));
                if (paper - line >= MIN_DEPTH / 2 && level > line - INK_MARGIN - (paper - line) / 8) {
                    pixels[y * page.width() + x] = (byte) Math.max(level, (left + right) / 2);
                } else if (paper - line >= MIN_DEPTH / 2) {
                    pixels[y * page.width() + x] =
                            (byte) Math.max(level, Math.min((left + right) / 2, level * paper / Math.max(1, line)));
                }
            }
        }
        return new GreyImage(page.width(), page.height(), pixels);
    }

    /** The usual tone above and below a pixel, along a line of the given slope. */
    private int lineLevel(GreyImage page, int x, int y, double slope) {
        int[] levels = new int[SAMPLES];
        for (int i = 0; i < SAMPLES; i++) {
            // The step is no simple fraction of a square, so that the samples do not all fall on level lines.
            double down = (i - (SAMPLES - 1) / 2.0) * 0.43 * spacing;
            levels[i] = page.at((int) Math.max(0, Math.min(page.width() - 1, x + slope * down + 0.5)), (int)
                    Math.max(0, Math.min(page.height() - 1, y + down)));
        }
        Arrays.sort(levels);
        return levels[SAMPLES / 2];
    }
}
