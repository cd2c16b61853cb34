package dev.ductus.models.recogniser.paragraph;

import dev.ductus.document.common.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Moves an attention down a region, a line a step. What lies above a line, and just below it, is masked from then on.
 * So no line is read twice, and the search ends even if the network never signals the end.
 */
final class LineAttention {
    /**
     * A column belongs to the line if its weights sum to more than this. The rest of its weight means "no line here".
     */
    private static final double PRESENT = 0.5;
    /**
     * If no column qualifies but the network signals another line, the columns with this share of the strongest one's
     * weight are taken.
     */
    private static final double BEST_GUESS = 0.1;
    /** A gap of more columns than this separates two lines of one row, like the cells of a table. */
    private static final int WIDEST_GAP = 2;
    /** The rows around a column's peak that belong to the line. Weight further off belongs to another line. */
    private static final int REACH = 2;

    private final Graph graph;
    private final int rows;
    private final int columns;
    private final int clearance;
    /** For each column, the last row that is masked. */
    private final int[] frontier;

    /** The network's answer: weights [rows, columns], and the probability that there is another line. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Step(float[] weights, double continueProbability) {}

    interface Graph {
        /**
         * Runs one step. Both maps are [rows, columns]: {@code previous} is 1 along the last line, and {@code covered}
         * is 1 where all has been read.
         */
        Step next(float[] previous, float[] covered);
    }

    LineAttention(Graph graph, int rows, int columns, int clearance) {
        this.graph = graph;
        this.rows = rows;
        this.columns = columns;
        this.clearance = clearance;
        frontier = new int[columns];
        Arrays.fill(frontier, -1);
    }

    /** The region's lines in reading order. The search stops once it has more than {@code maxLines}. */
    List<AttendedLine> findLines(int maxLines, Deadline deadline) {
        List<AttendedLine> lines = new ArrayList<>();
        List<AttendedLine> row = List.of();
        for (int count = 0; lines.size() <= maxLines; count++) {
            deadline.check();
            Step step = graph.next(previous(row), covered());
            row = step.continueProbability() < 0.5 ? List.of() : row(count, step.weights());
            if (row.isEmpty()) {
                break;
            }
            row.forEach(this::cover);
            lines.addAll(row);
        }
        return lines;
    }

    private float[] previous(List<AttendedLine> row) {
        float[] previous = new float[rows * columns];
        for (AttendedLine line : row) {
            for (int i = 0; i < line.columns(); i++) {
                previous[(int) Math.round(line.levels()[i]) * columns + line.left() + i] = 1;
            }
        }
        return previous;
    }

    private float[] covered() {
        float[] covered = new float[rows * columns];
        for (int column = 0; column < columns; column++) {
            for (int row = 0; row <= Math.min(rows - 1, frontier[column]); row++) {
                covered[row * columns + column] = 1;
            }
        }
        return covered;
    }

    private void cover(AttendedLine line) {
        for (int i = 0, column = line.left(); i < line.columns(); i++, column++) {
            frontier[column] = Math.max(frontier[column], (int) Math.round(line.levels()[i]) + clearance);
        }
    }

    /** The lines of one step, from the left. */
    private List<AttendedLine> row(int step, float[] weights) {
        double[] totals = IntStream.range(0, columns)
                .mapToDouble(column -> IntStream.range(frontier[column] + 1, rows)
                        .mapToDouble(row -> weights[row * columns + column])
                        .sum())
                .toArray();
        double strongest = Arrays.stream(totals).max().orElseThrow();
        double least = strongest > PRESENT ? PRESENT : BEST_GUESS * strongest;
        double[] levels = IntStream.range(0, columns)
                .mapToDouble(column -> focus(weights, column, totals[column] > least))
                .toArray();
        List<AttendedLine> row = new ArrayList<>();
        int[] present = IntStream.range(0, columns)
                .filter(column -> levels[column] >= 0)
                .toArray();
        for (int first = 0, last = 0; last < present.length; last++) {
            if (last + 1 == present.length || present[last + 1] - present[last] > WIDEST_GAP + 1) {
                row.add(line(step, weights, levels, present[first], present[last] + 1));
                first = last + 1;
            } else {
                bridge(weights, levels, present[last], present[last + 1]);
            }
        }
        return row;
    }

    /**
     * Keeps only the weight around a column's peak, scaled to sum to 1, and returns its centre row; -1 if the column
     * has no line.
     */
    private double focus(float[] weights, int column, boolean present) {
        int peak = Math.min(rows - 1, frontier[column] + 1);
        for (int row = frontier[column] + 1; row < rows; row++) {
            peak = weights[row * columns + column] > weights[peak * columns + column] ? row : peak;
        }
        double near = 0;
        double moment = 0;
        for (int row = 0, at = column; row < rows; row++, at += columns) {
            weights[at] = present && row > frontier[column] && Math.abs(row - peak) <= REACH ? weights[at] : 0;
            near += weights[at];
            moment += (double) weights[at] * row;
        }
        for (int at = column; at < weights.length && near > 0; at += columns) {
            weights[at] /= (float) near;
        }
        return near > 0 ? moment / near : -1;
    }

    /** Continues the line through the columns of a short gap. */
    private void bridge(float[] weights, double[] levels, int from, int to) {
        for (int column = from + 1; column < to; column++) {
            levels[column] = levels[from] + (levels[to] - levels[from]) * (column - from) / (to - from);
            int row = (int) Math.round(levels[column]);
            weights[row * columns + column] = row > frontier[column] ? 1 : 0;
        }
    }

    private AttendedLine line(int step, float[] weights, double[] allLevels, int left, int right) {
        double[] levels = Arrays.copyOfRange(allLevels, left, right);
        int top = (int) Math.max(0, Arrays.stream(levels).min().orElseThrow() - 2 * REACH);
        int bottom = (int) Math.min(rows, Arrays.stream(levels).max().orElseThrow() + 2 * REACH + 1);
        float[] own = new float[(bottom - top) * levels.length];
        for (int row = top; row < bottom; row++) {
            System.arraycopy(weights, row * columns + left, own, (row - top) * levels.length, levels.length);
        }
        return new AttendedLine(step, top, left, own, levels);
    }
}
