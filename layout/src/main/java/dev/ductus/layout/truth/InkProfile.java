package dev.ductus.layout.truth;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.image.Histogram;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.Polygons;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Estimates a straight baseline from the ink inside an outline, for ground truth that gives none. */
public final class InkProfile {
    private static final double STEEPEST_SLOPE = 0.06;
    private static final int SLOPES_EACH_WAY = 12;

    private InkProfile() {}

    /** Estimates the line inside an outline; empty if that holds no ink. The pitch is left at 1. */
    static Optional<LineTrace> trace(GreyImage page, List<Point> outline) {
        Box box = Box.around(outline).clippedTo(page.width(), page.height());
        List<Point> ink = inkInside(page, outline);
        if (ink.size() < 10) {
            return Optional.empty();
        }
        int spare = (int) Math.ceil(STEEPEST_SLOPE * box.width());
        double slope = 0;
        int[] profile = new int[0];
        double sharpest = 0;
        for (int step = -SLOPES_EACH_WAY; step <= SLOPES_EACH_WAY; step++) {
            double tried = STEEPEST_SLOPE * step / SLOPES_EACH_WAY;
            int[] rows = new int[box.height() + 2 * spare + 1];
            ink.forEach(p -> rows[(int) Math.round(p.y() - box.y() - tried * (p.x() - box.x())) + spare]++);
            double sharpness = Arrays.stream(rows)
                    .mapToDouble(count -> (double) count * count)
                    .sum();
            if (sharpness > sharpest) {
                sharpest = sharpness;
                slope = tried;
                profile = rows;
            }
        }
        // About four fifths of a Latin line's ink lies above its baseline.
        double row = box.y() - spare + quantile(profile, 0.84) + 1;
        Box extent = Box.around(ink);
        List<Point> baseline = List.of(
                new Point(extent.x(), row + slope * (extent.x() - box.x())),
                new Point(extent.right() + 1, row + slope * (extent.right() - box.x())));
        return Optional.of(new LineTrace(baseline, 1.1 * (quantile(profile, 0.98) - quantile(profile, 0.02) + 1), 1));
    }

    /** The pixels inside a polygon that are nearer to its darkest tone than to its paper. */
    public static List<Point> inkInside(GreyImage page, List<Point> outline) {
        Box box = Box.around(outline).clippedTo(page.width(), page.height());
        Histogram greys = page.cropped(box).histogram();
        double threshold = Math.min(greys.quantile(0.6) - 12, (greys.quantile(0.6) + greys.quantile(0.01)) / 2.0);
        Path2D shape = Polygons.shape(outline);
        List<Point> ink = new ArrayList<>();
        for (int y = box.y(); y < box.bottom(); y++) {
            for (int x = box.x(); x < box.right(); x++) {
                if (page.at(x, y) < threshold && shape.contains(x + 0.5, y + 0.5)) {
                    ink.add(new Point(x, y));
                }
            }
        }
        return ink;
    }

    private static int quantile(int[] profile, double share) {
        double remaining = share * Arrays.stream(profile).sum();
        int row = 0;
        while (remaining > profile[row]) {
            remaining -= profile[row++];
        }
        return row;
    }
}
