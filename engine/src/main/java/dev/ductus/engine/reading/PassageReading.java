package dev.ductus.engine.reading;

import dev.ductus.engine.recognition.RecognisedLine;
import dev.ductus.engine.segmentation.Segmentation;
import dev.ductus.engine.segmentation.SegmentedLine;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** A passage as it reads in one pose. */
record PassageReading(Segmentation segmentation, List<RecognisedLine> lines) {
    /** Noise reaches about this legibility in any pose. */
    private static final double NOISE = 0.5;

    /** A pose that reads worse than this is no better than none. */
    private static final double MIN_LEGIBILITY = 0.6;

    /** Arabic or Cyrillic in a mirror reads like poor Latin, so a mirror image must read better. */
    private static final double MIN_MIRRORED_LEGIBILITY = 0.8;

    /** Ink with less contrast than this, in grey levels, may be show-through. */
    private static final int FAINT = 78;

    /** A page's own ink has at least this many times the contrast of what shows through. */
    private static final double DARKER = 1.3;

    /** The {@link #evidence} of a short legible word. */
    static final double ONE_WORD = 0.35;

    static PassageReading of(Segmentation segmentation, Map<SegmentedLine, RecognisedLine> recognised) {
        return new PassageReading(
                segmentation,
                segmentation.lines().stream()
                        .map(recognised::get)
                        .filter(Objects::nonNull)
                        .toList());
    }

    /** The plausible pose with the most evidence. If none is plausible, the first, which is the survey's choice. */
    static Segmentation bestPose(List<Segmentation> poses, Map<SegmentedLine, RecognisedLine> recognised) {
        return poses.stream()
                .map(pose -> of(pose, recognised))
                .filter(PassageReading::isPlausible)
                .max(Comparator.comparingDouble(reading -> evidence(reading.lines)))
                .map(PassageReading::segmentation)
                .orElse(poses.get(0));
    }

    /** Whether the lines read better than noise does, and in a script that the model knows. */
    boolean isPlausible() {
        double legibility = mean(line -> line.emissions().legibility());
        return legibility > (isMirrored() ? MIN_MIRRORED_LEGIBILITY : MIN_LEGIBILITY)
                && mean(line -> line.emissions().writing().isForeign() ? 1 : 0) < 0.5;
    }

    /** Whether the lines give less than a letter each. The weave of paper can pass for thousands of such lines. */
    boolean isTexture() {
        return lines.stream().mapToInt(RecognisedLine::letters).sum() < lines.size();
    }

    boolean isMirrored() {
        return segmentation.pose().mirrored();
    }

    /** Mirrored writing is show-through, and no film from the wrong side, if it is faint or the page has darker writing of its own. */
    boolean showsThrough(PassageReading displayed) {
        double contrast = mean(line -> line.strip().contrast());
        List<RecognisedLine> darker = displayed.lines.stream()
                .filter(line -> line.strip().contrast() > DARKER * contrast)
                .toList();
        return isMirrored() && (contrast <= FAINT || evidence(darker) > ONE_WORD);
    }

    /**
     * How much some lines have read. Each letter counts by how far its line's legibility lies above noise, and by the
     * recogniser's belief that the line is upright writing.
     */
    static double evidence(Collection<RecognisedLine> lines) {
        return lines.stream().mapToDouble(PassageReading::evidence).sum();
    }

    static double evidence(RecognisedLine line) {
        return line.letters()
                * Math.pow(Math.max(0, line.emissions().legibility() - NOISE), 2)
                * line.emissions().writing().upright();
    }

    /** Each line counts by its evidence, so that scraps of other writing in the view count for little. NaN with no evidence. */
    private double mean(ToDoubleFunction<RecognisedLine> measure) {
        double sum = 0;
        double weights = 0;
        for (RecognisedLine line : lines) {
            double weight = evidence(line);
            sum += weight * measure.applyAsDouble(line);
            weights += weight;
        }
        return sum / weights;
    }
}
