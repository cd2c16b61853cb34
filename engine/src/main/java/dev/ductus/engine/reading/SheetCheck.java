package dev.ductus.engine.reading;

import dev.ductus.document.Box;
import dev.ductus.engine.segmentation.SegmentedLine;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Judges whether a page is better read from a box that seems to be its sheet, or from the whole picture. What was taken
 * for the sheet may be a slip or a photograph that is pasted on it.
 */
record SheetCheck(Box box, LineRecogniser recogniser) {
    /** Fewer lines beside a sheet are a label, which the second look finds. */
    private static final int MIN_LINES_OUTSIDE = 3;

    boolean prefersWhole(OrientationCandidate whole, OrientationCandidate sheet) {
        // With no line outside the box, the surround could only mislead the finder about the paper's tone.
        return !whole.segmentation().lines().stream().allMatch(this::liesInside)
                && (readsAsWellInside(whole, sheet) || hasWritingOutside(whole));
    }

    private boolean readsAsWellInside(OrientationCandidate all, OrientationCandidate sheet) {
        ToDoubleFunction<OrientationCandidate> length = candidate -> candidate.segmentation().lines().stream()
                .filter(line -> liesInside(line))
                .mapToDouble(line -> line.trace().length())
                .sum();
        return length.applyAsDouble(all) >= 0.97 * length.applyAsDouble(sheet)
                && all.trial().legibility() >= sheet.trial().legibility() - 0.02;
    }

    private boolean liesInside(SegmentedLine line) {
        return box.union(Box.around(LineFootprint.of(line).middle())).equals(box);
    }

    /** Whether several of a view's lines lie outside the box, and are writing. */
    private boolean hasWritingOutside(OrientationCandidate all) {
        List<SegmentedLine> outside = all.segmentation().lines().stream()
                .filter(line -> !liesInside(line))
                .sorted(Comparator.comparingDouble(line -> -line.trace().length()))
                .limit(MIN_LINES_OUTSIDE + 1)
                .toList();
        return TrialReading.of(outside, recogniser).recognised().stream()
                        .filter(line -> line.isPlainlyWriting())
                        .count()
                >= MIN_LINES_OUTSIDE;
    }
}
