package dev.ductus.layout.detect;

import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import dev.ductus.layout.LineTrace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds straight lines across a page of one column, as the peaks of its strokes' profile. It uses no network. */
public final class ProjectionLayout {
    private static final double STEEPEST_SLOPE = 0.1;
    private static final int SLOPES_EACH_WAY = 25;
    /** The least line spacing, in rows of the profile. */
    private static final int MIN_SPACING = 8;
    /** A peak must rise this far above the valleys beside it, as a share of the tallest. */
    private static final double MIN_RISE = 0.06;
    /** A line's ends are where a stretch of one line spacing has this many edges. A page's edge or a rule has fewer. */
    private static final double MIN_STROKES = 2.2;

    private final StrokeEdges edges;
    private final int width;
    private final int rows;
    private final double slope;
    private final double[] profile;

    private ProjectionLayout(GreyImage page) {
        edges = new StrokeEdges(page);
        width = page.width();
        rows = (int) ((page.height() + 2 * STEEPEST_SLOPE * width) / edges.unit()) + 2;
        slope = IntStream.rangeClosed(-SLOPES_EACH_WAY, SLOPES_EACH_WAY)
                .mapToObj(step -> STEEPEST_SLOPE * step / SLOPES_EACH_WAY)
                .map(tried -> Map.entry(tried, correlation(smoothed(profile(tried), 1), 0)))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        profile = profile(slope);
    }

    public static List<LineTrace> find(GreyImage page) {
        return new ProjectionLayout(page).lines();
    }

    private List<LineTrace> lines() {
        int spacing = spacing();
        double[] smooth = smoothed(profile, spacing / 8);
        double[] fine = smoothed(profile, spacing / 25);
        double tallest = Arrays.stream(smooth).max().orElse(0);
        List<LineTrace> lines = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            double valley = Math.max(least(smooth, row - spacing, row), least(smooth, row, row + spacing));
            if (isPeak(smooth, row, spacing / 2) && smooth[row] - valley > MIN_RISE * tallest) {
                // The baseline is where the small letters end.
                int base = row;
                while (base + 1 < rows && base < row + spacing / 2 && fine[base] > (smooth[row] + valley) / 2) {
                    base++;
                }
                line(2 * row - base, base, spacing * edges.unit()).ifPresent(lines::add);
            }
        }
        return edges.withSize(lines);
    }

    private Optional<LineTrace> line(int top, int base, double spacing) {
        double[] columns = edges.points().stream()
                .filter(point -> row(point, slope) >= top && row(point, slope) <= base)
                .mapToDouble(Point::x)
                .sorted()
                .toArray();
        int enough = (int) (MIN_STROKES * (base - top + 1));
        int[] dense = IntStream.range(enough, columns.length)
                .filter(i -> columns[i] - columns[i - enough] < spacing)
                .toArray();
        if (dense.length == 0) {
            return Optional.empty();
        }
        double y = (base + 0.5) * edges.unit() - STEEPEST_SLOPE * width;
        List<Point> baseline = DoubleStream.of(
                        columns[dense[0] - enough] - 1, columns[dense[dense.length - 1]] + spacing / 10)
                .mapToObj(x -> new Point(x, y + slope * x))
                .toList();
        return Optional.of(new LineTrace(baseline, spacing, spacing));
    }

    private int row(Point point, double along) {
        return (int) ((point.y() - along * point.x() + STEEPEST_SLOPE * width) / edges.unit());
    }

    private double[] profile(double along) {
        double[] counts = new double[rows];
        edges.points().forEach(point -> counts[row(point, along)]++);
        return counts;
    }

    /**
     * The line spacing: the first peak of the profile's autocorrelation or, failing that, a few times the width of the
     * profile's peaks.
     */
    private int spacing() {
        double[] smooth = smoothed(profile, 1);
        double[] likeness = IntStream.range(0, rows)
                .mapToDouble(shift -> correlation(smooth, shift))
                .toArray();
        for (int shift = MIN_SPACING; shift < rows / 2; shift++) {
            if (isPeak(likeness, shift, shift / 3)
                    && likeness[shift] - least(likeness, 0, shift) > 0.03 * likeness[0]) {
                return shift;
            }
        }
        int halfWidth = IntStream.range(0, rows)
                .filter(shift -> 2 * likeness[shift] <= likeness[0])
                .findFirst()
                .orElse(0);
        return Math.max(MIN_SPACING, 4 * halfWidth);
    }

    private static double correlation(double[] values, int shift) {
        double sum = 0;
        for (int i = shift; i < values.length; i++) {
            sum += values[i] * values[i - shift];
        }
        return sum;
    }

    /** Whether a value is the highest within its reach. Of several equal values, only the first is a peak. */
    private static boolean isPeak(double[] values, int at, int reach) {
        return IntStream.range(Math.max(0, at - reach), Math.min(values.length, at + reach + 1))
                .allMatch(i -> i < at ? values[i] < values[at] : values[i] <= values[at]);
    }

    private static double least(double[] values, int from, int to) {
        return Arrays.stream(values, Math.max(0, from), Math.min(values.length, to + 1))
                .min()
                .orElse(0);
    }

    /** Smooths with a triangular kernel that extends twice {@code reach} each way. */
    private static double[] smoothed(double[] values, int reach) {
        int far = 2 * reach + 1;
        double[] smooth = new double[values.length];
        for (int at = 0; at < values.length; at++) {
            for (int i = Math.max(0, at - far); i < Math.min(values.length, at + far); i++) {
                smooth[at] += values[i] * (far - Math.abs(i - at)) / far / far;
            }
        }
        return smooth;
    }
}
