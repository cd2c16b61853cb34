package dev.ductus.engine.reading;

import dev.ductus.layout.Sighting;
import dev.ductus.layout.View;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;

/** The lines of one view of a page, and how well they read that way up. */
final class Attempt {
    private static final int SAMPLED_LINES = 4;
    /** Noise reaches about this legibility. */
    private static final double ILLEGIBLE = 0.5;
    /** Upside-down print reaches 0.85, since half its letters look like others. */
    private static final double SURELY_UPRIGHT = 0.9;

    /** If the longest line loses this much upside down, the others are not tried. Upright lines lose 0.1 to 0.4. */
    private static final double PLAINLY_WORSE = 0.15;

    private final View view;
    private final Sighting sighting;
    private final Models models;
    private final List<List<CutLine>> regions;

    Attempt(View view, Sighting sighting, List<List<CutLine>> regions, Models models) {
        this.view = view;
        this.sighting = sighting;
        this.models = models;
        this.regions = regions;
    }

    View view() {
        return view;
    }

    Sighting sighting() {
        return sighting;
    }

    List<List<CutLine>> regions() {
        return regions;
    }

    /** The legibility of the longest lines, from 0 to 1. */
    double legibility() {
        return legibility(sample());
    }

    /** Grows with how much writing there is and, far more steeply, with how legible it is. */
    double merit() {
        return Math.pow(Math.max(0, legibility() - ILLEGIBLE), 2) * Math.sqrt(sighting.uprightLength());
    }

    /** Tries a few lines the other way up, which costs far less than finding all lines again. */
    boolean mayBeUpsideDown() {
        List<CutLine> sample = sample();
        if (sample.isEmpty() || legibility(sample) >= SURELY_UPRIGHT) {
            return false;
        }
        List<CutLine> turned = sample.stream()
                .map(line -> new CutLine(view, line.trace().upsideDown(), models))
                .toList();
        return legibility(turned.get(0)) > legibility(sample.get(0)) - PLAINLY_WORSE
                && legibility(turned) > legibility(sample);
    }

    private List<CutLine> sample() {
        return regions.stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(line -> -line.trace().length()))
                .limit(SAMPLED_LINES)
                .toList();
    }

    /** Each line counts by its length. */
    private double legibility(List<CutLine> lines) {
        CutLine.readTogether(lines, models);
        double length =
                lines.stream().mapToDouble(line -> line.trace().length()).sum();
        return lines.stream()
                .mapToDouble(line -> legibility(line) * line.trace().length() / length)
                .sum();
    }

    /** A line that fails is illegible here, and is reported when the page is read. */
    private static double legibility(CutLine line) {
        try {
            return line.emissions().legibility();
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            return 0;
        }
    }
}
