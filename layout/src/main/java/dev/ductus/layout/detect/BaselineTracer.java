package dev.ductus.layout.detect;

import dev.ductus.document.Point;
import dev.ductus.layout.LineTrace;
import dev.ductus.models.finder.FinderMaps;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Follows the ridges of the finder's baseline map from left to right. */
public final class BaselineTracer {
    private static final float RIDGE_LOGIT = (float) logit(0.35);
    private static final float PEAK_LOGIT = (float) logit(0.5);
    private static final int LONGEST_GAP_CELLS = 3;
    private static final double LARGEST_STEP_CELLS = 1.5;
    private static final int SHORTEST_CELLS = 3;

    private final FinderMaps maps;

    private record Crest(int column, int cell, double row) {}

    private BaselineTracer(FinderMaps maps) {
        this.maps = maps;
    }

    /** The lines, or pieces of lines, in pixels of the image that the maps were made from. */
    public static List<LineTrace> trace(FinderMaps maps) {
        BaselineTracer tracer = new BaselineTracer(maps);
        return tracer.ridges().stream()
                .filter(tracer::isLine)
                .map(tracer::toTrace)
                .toList();
    }

    private List<List<Crest>> ridges() {
        List<List<Crest>> all = new ArrayList<>();
        List<List<Crest>> open = new ArrayList<>();
        for (int column = 0; column < maps.columns(); column++) {
            List<Crest> crests = crests(column);
            int now = column;
            open.removeIf(ridge -> now - last(ridge).column() > LONGEST_GAP_CELLS + 1);
            // Older ridges are extended first, so a short side branch never takes a line's continuation.
            for (List<Crest> ridge : open) {
                Crest nearest = null;
                double least = LARGEST_STEP_CELLS;
                for (Crest crest : crests) {
                    double step = Math.abs(crest.row() - last(ridge).row());
                    if (step <= least) {
                        least = step;
                        nearest = crest;
                    }
                }
                if (nearest != null) {
                    crests.remove(nearest);
                    ridge.add(nearest);
                }
            }
            for (Crest crest : crests) {
                List<Crest> ridge = new ArrayList<>(List.of(crest));
                open.add(ridge);
                all.add(ridge);
            }
        }
        return all;
    }

    private List<Crest> crests(int column) {
        List<Crest> crests = new ArrayList<>();
        for (int row = 2; row < maps.rows() - 2; row++) {
            float here = maps.baselineLogit(column, row);
            if (here > RIDGE_LOGIT) {
                float above = maps.baselineLogit(column, row - 1);
                float below = maps.baselineLogit(column, row + 1);
                if (here > above
                        && here >= below
                        && here > maps.baselineLogit(column, row - 2)
                        && here >= maps.baselineLogit(column, row + 2)) {
                    // The top of the parabola through the three cells.
                    crests.add(new Crest(column, row, row + 0.5 * (above - below) / (above - 2 * here + below)));
                }
            }
        }
        return crests;
    }

    private boolean isLine(List<Crest> ridge) {
        return ridge.size() >= SHORTEST_CELLS
                && ridge.stream().anyMatch(crest -> maps.baselineLogit(crest.column(), crest.cell()) > PEAK_LOGIT);
    }

    /** Simplifies a ridge to a point about every two line heights, each from a straight fit to the crests around it. */
    private LineTrace toTrace(List<Crest> ridge) {
        double height = median(ridge, crest -> maps.lineHeight(crest.column(), crest.cell()));
        double pitch = median(ridge, crest -> maps.pitch(crest.column(), crest.cell()));
        double reach = Math.max(LONGEST_GAP_CELLS + 2, 2 * height / maps.stride());
        double first = ridge.get(0).column();
        double span = last(ridge).column() - first;
        int segments = (int) Math.max(1, Math.round(span / reach));
        List<Point> baseline = new ArrayList<>();
        for (int i = 0; i <= segments; i++) {
            double column = first + span * i / segments;
            baseline.add(maps.toImage(column, fittedRow(ridge, column, reach)));
        }
        return new LineTrace(baseline, height, pitch);
    }

    private static double fittedRow(List<Crest> ridge, double column, double reach) {
        double count = 0;
        double sumX = 0;
        double sumY = 0;
        double sumXx = 0;
        double sumXy = 0;
        for (Crest crest : ridge) {
            double x = crest.column() - column;
            if (Math.abs(x) <= reach) {
                count++;
                sumX += x;
                sumY += crest.row();
                sumXx += x * x;
                sumXy += x * crest.row();
            }
        }
        // The added term keeps the slope of a very short ridge near level.
        double slope = (sumXy - sumX * sumY / count) / (sumXx - sumX * sumX / count + 5 * reach);
        return (sumY - slope * sumX) / count;
    }

    private static double median(List<Crest> ridge, ToDoubleFunction<Crest> measure) {
        return ridge.stream().mapToDouble(measure).sorted().toArray()[ridge.size() / 2];
    }

    private static Crest last(List<Crest> ridge) {
        return ridge.get(ridge.size() - 1);
    }

    private static double logit(double probability) {
        return Math.log(probability / (1 - probability));
    }
}
