package dev.ductus.models.recogniser;

/**
 * How a line of writing is laid out in the strip that a recogniser reads. All are in pixels of the strip.
 *
 * @param lineHeight the rows that the line's height maps to
 * @param pitch the columns that an average character maps to
 * @param margin the columns before the start of the baseline and after its end
 * @param rightToLeft whether the strip is a mirror image, so that it begins at the line's right end
 */
public record StripGeometry(
        int rows, double baselineRow, double lineHeight, double pitch, double margin, boolean rightToLeft) {
    /**
     * The geometry of a training set's strips. They are finer and larger than a network's input, so that augmentation
     * can warp them without loss.
     */
    public static final StripGeometry TRAINING = new StripGeometry(84, 51, 48, 16.5, 33, false);

    public StripGeometry {
        if (rows < 8
                || rows > 512
                || !(baselineRow > 0 && baselineRow < rows && lineHeight >= 4 && pitch >= 1 && margin >= 0)) {
            throw new IllegalArgumentException("no line fits a strip of " + rows + " rows with its baseline at "
                    + baselineRow + ", height " + lineHeight + " and pitch " + pitch);
        }
    }

    public StripGeometry running(boolean fromTheRight) {
        return new StripGeometry(rows, baselineRow, lineHeight, pitch, margin, fromTheRight);
    }
}
