package dev.ductus.layout.detect;

import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.image.Histogram;
import dev.ductus.layout.LineTrace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The points where a row of pixels enters a stroke. Horizontal ruled lines, stains and dark borders have few of them.
 */
final class StrokeEdges {
    private static final double MAX_PIXELS = 2.5e6;
    private static final int MIN_STEP = 14;
    /** Both are medians over 63 training pages. On one page in three, either is off by more than a fifth. */
    private static final double EDGES_A_CHARACTER = 1.3;

    private static final double HEIGHT_PER_CORE = 2.6;

    private final List<Point> points = new ArrayList<>();
    private final double unit;

    StrokeEdges(GreyImage page) {
        GreyImage small = page.scaled(Math.min(1, Math.sqrt(MAX_PIXELS / page.width() / page.height())));
        unit = (double) page.width() / small.width();
        Histogram steps = new Histogram();
        for (int y = 0; y < small.height(); y += 2) {
            for (int x = 2; x < small.width(); x++) {
                steps.add(Math.max(0, small.at(x - 2, y) - small.at(x, y)));
            }
        }
        int least = Math.max(MIN_STEP, steps.quantile(0.998) / 3);
        for (int y = 0; y < small.height(); y++) {
            boolean falling = false;
            for (int x = 2; x < small.width(); x++) {
                boolean before = falling;
                falling = small.at(x - 2, y) - small.at(x, y) > least;
                if (falling && !before) {
                    points.add(new Point(x * unit, (y + 0.5) * unit));
                }
            }
        }
    }

    /** The edges in page coordinates, from the top down. */
    List<Point> points() {
        return points;
    }

    /** The distance in page pixels between the rows that were sampled. */
    double unit() {
        return unit;
    }

    /**
     * Gives all the lines one height and pitch, measured from the strokes along them: the height from the x-height
     * band, and the pitch from how many strokes cross it. The lines' own heights serve only as a rough guide.
     */
    List<LineTrace> withSize(List<LineTrace> lines) {
        int reach = (int) Math.ceil(LineTrace.weightedMedian(lines, LineTrace::height) / unit / 2);
        int[] profile = new int[2 * reach + 1];
        for (LineTrace line : lines) {
            for (Point point : points) {
                if (point.x() >= line.start().x() && point.x() <= line.end().x()) {
                    long row = Math.round((point.y() - line.rowAt(point.x())) / unit + 1.5 * reach);
                    if (row >= 0 && row < profile.length) {
                        profile[(int) row]++;
                    }
                }
            }
        }
        int peak = Arrays.stream(profile).max().orElse(0);
        if (peak == 0) {
            return List.of();
        }
        double pitch = EDGES_A_CHARACTER
                * lines.stream().mapToDouble(LineTrace::length).sum()
                / peak;
        double core =
                unit * Arrays.stream(profile).filter(count -> 2 * count > peak).count();
        // Height and pitch are both noisy and usually in proportion, so the height is estimated from both.
        double height = Math.sqrt(HEIGHT_PER_CORE * core * pitch / LineTrace.USUAL_PITCH_PER_HEIGHT);
        return lines.stream()
                .map(line -> line.withSize(height, Math.max(0.2 * height, Math.min(height, pitch))))
                .toList();
    }
}
