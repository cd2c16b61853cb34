package dev.ductus.layout.detect;

import dev.ductus.document.image.GreyImage;
import dev.ductus.layout.LineTrace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;

/**
 * Splits lines that the finder has run across the fold of two facing pages. Writing may come as close to a fold as
 * words
 * do to each other, so a fold shows only in that line after line has a gap there, far more often than chance allows.
 */
final class FoldSplitter {
    /** A line is evidence only at columns where it has this many characters on either side. */
    private static final double SHORTEST_CHARACTERS = 13;
    /** The narrowest gap and the widest gutter, in line heights. */
    private static final double GAP = 0.25;

    private static final double WIDEST = 2.5;

    private static final double CLEAR_AT_A_FOLD = 0.93;
    /** The least probability of a gap in one column by chance. Typescript lines its spaces up this often. */
    private static final double MIN_CHANCE = 0.22;
    /** The evidence that a fold needs, as a log likelihood ratio. Reaching it takes eight lines or more. */
    private static final double MIN_EVIDENCE = 11;
    /** How far a fold may lean beyond upright, or beyond square to the lines. */
    private static final double LEAN = 0.03;

    private static final double LEAN_STEP = 0.005;

    private FoldSplitter() {}

    /** The columns where a line has a gap, and the evidence for a fold that a gap or ink in a column gives. */
    private record Gaps(LineTrace line, double row, BitSet clear, double ifClear, double ifInked) {
        double evidence(int column) {
            return !spans(line, column) ? 0 : clear.get(column) ? ifClear : ifInked;
        }
    }

    /** The fold passes through {@code column} at {@code row}. */
    private record Fold(int column, double row, double lean) {
        int columnAt(double otherRow) {
            return (int) Math.round(column + lean * (otherRow - row));
        }

        double evidence(List<Gaps> lines) {
            double sum = 0;
            for (Gaps gaps : lines) {
                sum += gaps.evidence(columnAt(gaps.row()));
            }
            return sum;
        }
    }

    /** Returns the pieces with each one that crosses a fold split in two. */
    static List<LineTrace> split(List<LineTrace> pieces, GreyImage image) {
        List<Gaps> lines = pieces.stream()
                .filter(piece -> spans(piece, (piece.start().x() + piece.end().x()) / 2))
                .map(piece -> gaps(piece, image))
                .toList();
        List<Fold> likely = likely(pieces, lines, image.width());
        IntSummaryStatistics columns = likely.stream().mapToInt(Fold::column).summaryStatistics();
        // Gaps that line up in several places are a table's, or those of a line copied many times.
        if (likely.isEmpty()
                || columns.getMax() - columns.getMin() > WIDEST * LineTrace.weightedMedian(pieces, LineTrace::height)) {
            return pieces;
        }
        Fold fold = middleOfLikeliest(likely, lines);
        // A heading above the split lines stays whole.
        DoubleSummaryStatistics rows = lines.stream()
                .filter(gaps -> gaps.evidence(fold.columnAt(gaps.row())) > 0)
                .mapToDouble(Gaps::row)
                .summaryStatistics();
        List<LineTrace> cut = new ArrayList<>();
        for (LineTrace piece : pieces) {
            double row = piece.middleRow();
            boolean parted = row >= rows.getMin() && row <= rows.getMax() && piece.crosses(fold.columnAt(row));
            cut.addAll(parted ? piece.cutAt(fold.columnAt(row)) : List.of(piece));
        }
        return cut;
    }

    private static List<Fold> likely(List<LineTrace> pieces, List<Gaps> lines, int width) {
        double square = -Math.tan(LineTrace.skew(pieces));
        double middle = LineTrace.weightedMedian(pieces, LineTrace::middleRow);
        List<Fold> likely = new ArrayList<>();
        for (int step = 0; step * LEAN_STEP <= Math.abs(square) + 2 * LEAN; step++) {
            for (int column = 0; column < width; column += 2) {
                Fold fold = new Fold(column, middle, Math.min(0, square) - LEAN + step * LEAN_STEP);
                if (fold.evidence(lines) > MIN_EVIDENCE) {
                    likely.add(fold);
                }
            }
        }
        return likely;
    }

    /** Where the gaps are wide, many folds are equally likely, so the middle one is taken. */
    private static Fold middleOfLikeliest(List<Fold> folds, List<Gaps> lines) {
        double most =
                folds.stream().mapToDouble(fold -> fold.evidence(lines)).max().orElseThrow();
        List<Fold> best =
                folds.stream().filter(fold -> fold.evidence(lines) == most).toList();
        return best.get(best.size() / 2);
    }

    private static boolean spans(LineTrace line, double column) {
        double side = SHORTEST_CHARACTERS * line.pitch();
        return line.start().x() + side < column && column < line.end().x() - side;
    }

    private static Gaps gaps(LineTrace line, GreyImage image) {
        int first = (int) Math.max(0, line.start().x());
        float[] darkest = new float[(int) line.end().x() - first + 1];
        for (int i = 0; i < darkest.length; i++) {
            darkest[i] = darkestOfSmallLetters(line, first + i, image);
        }
        float[] sorted = darkest.clone();
        Arrays.sort(sorted);
        float ink = sorted[sorted.length / 10];
        float paper = sorted[sorted.length - 1 - sorted.length / 20];
        int width = (int) Math.ceil(GAP * line.height());
        BitSet clear = new BitSet();
        for (int i = 0, run = 0; i < darkest.length; i++) {
            run = darkest[i] > paper - 0.25 * (paper - ink) ? run + 1 : 0;
            if (run >= width) {
                clear.set(first + i + 1 - width, first + i + 1);
            }
        }
        double chance = Math.min(CLEAR_AT_A_FOLD, Math.max(MIN_CHANCE, (double) clear.cardinality() / darkest.length));
        return new Gaps(
                line,
                line.middleRow(),
                clear,
                Math.log(CLEAR_AT_A_FOLD / chance),
                Math.log((1 - CLEAR_AT_A_FOLD) / (1 - chance)));
    }

    /**
     * The darkest grey within the x-height at a column. The baseline itself is left out, since ruled paper has its line
     * there.
     */
    private static float darkestOfSmallLetters(LineTrace line, int column, GreyImage image) {
        double baseline = line.rowAt(column);
        float darkest = 255;
        for (double rise = 0.08 * line.height(); rise < 1.2 * LineTrace.X_HEIGHT * line.height(); rise++) {
            darkest = Math.min(darkest, image.sample(column + 0.5f, (float) (baseline - rise)));
        }
        return darkest;
    }
}
