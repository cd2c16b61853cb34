package dev.ductus.engine.reading;

/** Finds pages whose writing is mirrored, and tells film that was scanned from the wrong side from show-through. */
record MirrorCheck(LineRecogniser recogniser) {
    /** Mirrored writing reads as next to nothing, so only a view below this legibility is tried in a mirror. */
    private static final double MAYBE_MIRRORED = 0.6;

    /** Arabic in a mirror reads like poor Latin, so a mirror image must read better than this to be taken. */
    private static final double WELL_READ = 0.8;

    private static final double MIN_LEGIBILITY = 0.65;

    /** Ink with less contrast than this, in grey levels, may be show-through. */
    private static final int FAINT = 78;

    boolean readsBetterMirrored(TrialReading trial) {
        return trial.legibility() < MAYBE_MIRRORED
                && trial.recognised().stream()
                                .mapToDouble(line ->
                                        recogniser.recogniseMirrored(line).legibility())
                                .average()
                                .orElse(0)
                        > Math.max(MIN_LEGIBILITY, trial.legibility() + 0.2);
    }

    /** Whether a mirrored view shows the page's own writing. */
    boolean isFilm(OrientationCandidate mirrored, OrientationCandidate plain) {
        return mirrored.trial().legibility() > WELL_READ && !isShowThrough(mirrored, plain);
    }

    /** Mirrored writing is show-through, and no film from the wrong side, if it is faint or the page has darker writing of its own. */
    private boolean isShowThrough(OrientationCandidate mirrored, OrientationCandidate plain) {
        double contrast = mirrored.trial().recognised().stream()
                .mapToInt(line -> line.strip().contrast())
                .average()
                .orElse(0);
        return contrast <= FAINT
                || TrialReading.of(plain.segmentation().lines(), recogniser).recognised().stream()
                        .anyMatch(line -> line.strip().contrast() > 1.3 * contrast && line.isPlainlyWriting());
    }
}
