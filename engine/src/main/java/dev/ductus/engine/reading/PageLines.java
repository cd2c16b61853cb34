package dev.ductus.engine.reading;

import dev.ductus.engine.segmentation.SegmentedLine;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The best reading so far of each line of a page, while second looks add lines and replace some. */
final class PageLines {
    /** A line that is at least this legible has been read, and its ink is not looked at again. */
    static final double READ = 0.6;
    /** A second look must give lines this legible, since it is aimed at stamps and pictures too. */
    private static final double MIN_LEGIBILITY = 0.72;
    /** The line finder follows lines up to this slope. */
    static final int MAX_SLOPE_DEGREES = 12;

    private static final int TRUSTED_LETTERS = 10;
    private static final double TRUSTED_LEGIBILITY = 0.92;

    private final LineRecogniser recogniser;
    private final Map<RecognisedLine, LineFootprint> lines = new LinkedHashMap<>();

    PageLines(List<RecognisedLine> first, LineRecogniser recogniser) {
        this.recogniser = recogniser;
        first.forEach(this::add);
    }

    /** The lines and where they lie, in the order in which they came. */
    Map<RecognisedLine, LineFootprint> places() {
        return Collections.unmodifiableMap(lines);
    }

    void add(RecognisedLine line) {
        lines.put(line, LineFootprint.of(line.line()));
    }

    /** The shorter a line, the more legible it must be: a mark easily passes for a letter, but not for a sentence. */
    static boolean isRead(RecognisedLine line) {
        return Math.abs(Math.toDegrees(line.line().trace().angle())) < 2 * MAX_SLOPE_DEGREES
                && line.emissions().legibility() >= READ
                && line.emissions().legibility() >= 0.38 + 0.7 / (line.letters() + 0.3);
    }

    /** Slanting writing gives short level scraps that pass for words, so a short line must be level and very legible to be trusted. */
    static boolean isTrusted(RecognisedLine line) {
        return isRead(line)
                && (line.letters() >= TRUSTED_LETTERS
                        || (line.emissions().legibility() >= TRUSTED_LEGIBILITY
                                && Math.abs(Math.toDegrees(line.line().trace().angle())) < MAX_SLOPE_DEGREES));
    }

    /**
     * Takes a view's lines where they read better than the lines that are there, and returns them in their regions.
     *
     * @param preferred whether the view is known to suit its writing better than the page's own did
     */
    List<List<SegmentedLine>> adopt(OrientationCandidate view, boolean preferred) {
        if (view.trial().recognised().stream()
                .noneMatch(line -> line.emissions().legibility() >= MIN_LEGIBILITY)) {
            return List.of();
        }
        TrialReading trial = view.trial();
        TrialReading all = trial.plus(TrialReading.of(
                view.segmentation().lines().stream()
                        .filter(line -> !trial.lines().contains(line))
                        .toList(),
                recogniser));
        double least = all.legibility() >= MIN_LEGIBILITY ? READ : MIN_LEGIBILITY;
        List<RecognisedLine> found = all.recognised().stream()
                .filter(line -> isRead(line) && line.emissions().legibility() >= least)
                .toList();
        Map<RecognisedLine, List<RecognisedLine>> under =
                found.stream().collect(Collectors.toMap(line -> line, this::linesUnder));
        // A view that is far better as a whole gives all of its lines, which keeps them in their order.
        boolean wins = preferred
                || evidence(found)
                        > 2
                                * evidence(under.values().stream()
                                        .flatMap(List::stream)
                                        .distinct()
                                        .toList());
        Set<SegmentedLine> taken = new HashSet<>();
        for (RecognisedLine line : found) {
            List<RecognisedLine> replaced = under.getOrDefault(line, List.of());
            if (evidence(List.of(line)) > (wins ? 0.6 : 1.5) * evidence(replaced)) {
                replaced.forEach(lines::remove);
                add(line);
                taken.add(line.line());
            }
        }
        return view.segmentation().regions().stream()
                .map(region -> region.stream().filter(taken::contains).toList())
                .filter(region -> !region.isEmpty())
                .toList();
    }

    private List<RecognisedLine> linesUnder(RecognisedLine line) {
        LineFootprint place = LineFootprint.of(line.line());
        return lines.entrySet().stream()
                .filter(other -> other.getValue().overlaps(place, isTrusted(other.getKey()) ? 0.5 : 0.7))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** How much some lines have read: their letters, weighted by how far their legibility lies above that of noise. */
    private static double evidence(List<RecognisedLine> lines) {
        return lines.stream()
                .mapToDouble(line ->
                        line.letters() * Math.pow(Math.max(0, line.emissions().legibility() - 0.5), 2))
                .sum();
    }
}
