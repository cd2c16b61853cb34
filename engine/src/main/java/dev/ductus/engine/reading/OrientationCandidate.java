package dev.ductus.engine.reading;

import dev.ductus.engine.segmentation.Segmentation;
import dev.ductus.engine.segmentation.SegmentedLine;
import java.util.Comparator;
import java.util.List;

/** One way up that a page might stand: its lines in that view, and a trial reading of the longest of them. */
record OrientationCandidate(Segmentation segmentation, TrialReading trial) {
    private static final int TRIAL_LINES = 4;

    /** Noise reaches about this legibility. */
    private static final double ILLEGIBLE = 0.5;

    static OrientationCandidate of(Segmentation segmentation, LineRecogniser recogniser) {
        List<SegmentedLine> longest = segmentation.lines().stream()
                .sorted(Comparator.comparingDouble(line -> -line.trace().length()))
                .limit(TRIAL_LINES)
                .toList();
        return new OrientationCandidate(segmentation, TrialReading.of(longest, recogniser));
    }

    /** Ranks the candidates. It grows with the amount of writing and, far more steeply, with its legibility. */
    double score() {
        return Math.pow(Math.max(0, trial.legibility() - ILLEGIBLE), 2)
                * Math.sqrt(segmentation.detected().uprightLength());
    }
}
