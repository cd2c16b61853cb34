package dev.ductus.engine.reading;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.text.TextNormaliser;
import dev.ductus.engine.segmentation.LineSegmenter;
import dev.ductus.engine.segmentation.SegmentedLine;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.View;
import dev.ductus.layout.detect.InkAreas;
import dev.ductus.layout.detect.Polarity;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The recover stage. It looks again at the ink that the page's lines leave unread, which may be writing that is upside
 * down, negative, slanting or of another size. A line from such a second look replaces the lines that it reads better than.
 */
final class MissedWritingSearch {
    /** A line that is at least this legible has been read, and its ink is not looked at again. */
    private static final double READ = 0.6;
    /** A second look must give lines this legible, since it is aimed at stamps and pictures too. */
    private static final double MIN_LEGIBILITY = 0.72;
    /** Lines this much less legible than the page's better lines are tried upside down. */
    private static final double SUSPECT = 0.1;
    /** The line finder follows lines up to this slope. */
    private static final int MAX_SLOPE_DEGREES = 12;
    /** The least ink that is worth a second look, in squares of the page's line height: a word or two. */
    private static final double MIN_INK = 2;

    private static final int TRUSTED_LETTERS = 10;
    private static final double TRUSTED_LEGIBILITY = 0.92;
    /** The height of a capital or a digit, in line heights. */
    private static final double CAPITAL_HEIGHT = 0.6;

    private static final int MAX_AREAS = 4;

    private final LineSegmenter segmenter;
    private final LineRecogniser recogniser;
    private final GreyImage page;
    private final PageLayout layout;
    private final Map<RecognisedLine, LineFootprint> lines = new LinkedHashMap<>();
    private final List<List<SegmentedLine>> recovered = new ArrayList<>();

    /** Begins with a layout that has all of its lines recognised. */
    MissedWritingSearch(LineSegmenter segmenter, LineRecogniser recogniser, GreyImage page, PageLayout layout) {
        this.segmenter = segmenter;
        this.recogniser = recogniser;
        this.page = page;
        this.layout = layout;
        layout.recognisedLines().forEach(line -> lines.put(line, LineFootprint.of(line.line())));
    }

    PageLayout recover() throws IOException {
        for (Box area : upsideDownAreas()) {
            adopt(List.of(new View(page, area, layout.rotationDegrees() + 180)));
        }
        List<LineTrace> read = lines.keySet().stream()
                .filter(MissedWritingSearch::isRead)
                .map(line -> line.line().trace())
                .toList();
        double height = read.isEmpty()
                ? Math.max(page.width(), page.height()) / 30.0
                : LineTrace.weightedMedian(read, LineTrace::height);
        InkAreas ink = new InkAreas(page);
        lines.forEach((line, place) -> {
            if (isTrusted(line)) {
                place.middle().forEach(point -> ink.exclude(point, 0.65 * place.height()));
            }
        });
        List<InkAreas.Area> areas = ink.find(0.7 * height);
        for (InkAreas.Area area : areas.stream().limit(MAX_AREAS).toList()) {
            if (read.isEmpty() || area.inked() >= MIN_INK * height * height) {
                adopt(viewsOf(area, height));
            }
        }
        if (lines.isEmpty() && areas.size() == 1) {
            adoptAsCharacter(areas.get(0).box());
        }
        return recovered.isEmpty() ? layout : layout.with(List.copyOf(lines.keySet()), recovered);
    }

    private static boolean isRead(RecognisedLine line) {
        return Math.abs(Math.toDegrees(line.line().trace().angle())) < 2 * MAX_SLOPE_DEGREES
                && line.emissions().legibility() >= READ
                && !NoiseFilter.isTooShortFor(line.emissions().legibility(), letters(line));
    }

    /** Slanting writing gives short level scraps that pass for words, so a short line must be level and very legible to be trusted. */
    private static boolean isTrusted(RecognisedLine line) {
        return isRead(line)
                && (letters(line) >= TRUSTED_LETTERS
                        || (line.emissions().legibility() >= TRUSTED_LEGIBILITY
                                && Math.abs(Math.toDegrees(line.line().trace().angle())) < MAX_SLOPE_DEGREES));
    }

    private static int letters(RecognisedLine line) {
        return TextNormaliser.searchKey(line.emissions().greedyText()).length();
    }

    /** The areas of runs of poorly read lines whose longest line reads clearly better from its other end. */
    private List<Box> upsideDownAreas() {
        double[] legibilities = lines.keySet().stream()
                .filter(line -> letters(line) > 5)
                .mapToDouble(line -> line.emissions().legibility())
                .sorted()
                .toArray();
        double limit = legibilities.length == 0 ? 0 : legibilities[legibilities.length * 4 / 5] - SUSPECT;
        List<List<RecognisedLine>> runs = new ArrayList<>(List.of(new ArrayList<>()));
        for (RecognisedLine line : lines.keySet()) {
            if (line.emissions().legibility() < limit
                    && line.line().view().rotationDegrees() == layout.rotationDegrees()) {
                runs.get(runs.size() - 1).add(line);
            } else if (letters(line) > 5) {
                runs.add(new ArrayList<>());
            }
        }
        List<Box> areas = new ArrayList<>();
        for (List<RecognisedLine> run : runs) {
            Optional<RecognisedLine> longest = run.stream()
                    .max(Comparator.comparingDouble(line -> line.line().trace().length()));
            if (longest.isPresent() && readsBetterUpsideDown(longest.get())) {
                areas.add(run.stream()
                        .map(line -> LineFootprint.of(line.line()).box())
                        .reduce(Box::union)
                        .orElseThrow());
            }
        }
        return areas;
    }

    private boolean readsBetterUpsideDown(RecognisedLine line) {
        LineTrace trace = line.line().trace();
        return trace.length() > 5 * trace.pitch()
                && TrialReading.of(List.of(line.line().upsideDown()), recogniser)
                                .legibility()
                        > Math.max(READ, line.emissions().legibility() + SUSPECT / 2);
    }

    /** The ways in which an area's writing may stand that the page's own view has not tried. */
    private List<View> viewsOf(InkAreas.Area area, double lineHeight) {
        Box box = LineFootprint.grown(area.box(), lineHeight);
        boolean negative = Polarity.isNegative(page.cropped(area.box()));
        int turn = layout.rotationDegrees();
        double slope = Math.IEEEremainder(area.slopeDegrees() - turn, 180);
        View plain = new View(page, box, turn);
        View view = negative ? plain.inverted() : plain;
        // A single short word has no slope that could be measured.
        boolean elongated = Math.max(area.box().width(), area.box().height()) > 2.5 * lineHeight;
        if (elongated && Math.abs(slope) > MAX_SLOPE_DEGREES) {
            return List.of(view.levelled(Math.toRadians(slope)), view.levelled(Math.toRadians(slope + 180)));
        }
        double tried = lines.entrySet().stream()
                .filter(line -> !isTrusted(line.getKey()))
                .mapToDouble(line -> line.getValue().middle().stream()
                                .filter(point -> holds(box, point))
                                .count()
                        * Math.pow(line.getValue().height(), 2)
                        / 2)
                .sum();
        return negative || tried < area.inked() / 2 || !elongated ? List.of(view) : List.of();
    }

    private static boolean holds(Box box, Point point) {
        return point.x() >= box.x() && point.x() < box.right() && point.y() >= box.y() && point.y() < box.bottom();
    }

    /** Takes the lines of the most legible of some views, where they read better than the lines that are there. */
    private void adopt(List<View> views) throws IOException {
        OrientationCandidate best = null;
        for (View view : views) {
            OrientationCandidate candidate = OrientationCandidate.of(segmenter.segment(view, null), recogniser);
            best = best == null || candidate.score() > best.score() ? candidate : best;
        }
        if (best == null
                || best.trial().recognised().stream()
                        .noneMatch(line -> line.emissions().legibility() >= MIN_LEGIBILITY)) {
            return;
        }
        TrialReading trial = best.trial();
        TrialReading all = trial.plus(TrialReading.of(
                best.segmentation().lines().stream()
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
        boolean wins = evidence(found)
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
                lines.put(line, LineFootprint.of(line.line()));
                taken.add(line.line());
            }
        }
        best.segmentation().regions().stream()
                .map(region -> region.stream().filter(taken::contains).toList())
                .filter(region -> !region.isEmpty())
                .forEach(recovered::add);
    }

    /** The line finder can miss a single character, so a page's only mark is tried as one. */
    private void adoptAsCharacter(Box mark) {
        if (mark.width() < 2 * mark.height() && mark.height() > 0) {
            List<Point> baseline =
                    List.of(new Point(mark.x(), mark.bottom()), new Point(mark.right() + 1, mark.bottom()));
            SegmentedLine line = new SegmentedLine(
                    new View(page, 0), new LineTrace(baseline, mark.height() / CAPITAL_HEIGHT, 0.7 * mark.height()));
            TrialReading.of(List.of(line), recogniser).recognised().stream()
                    .filter(MissedWritingSearch::isRead)
                    .forEach(read -> {
                        lines.put(read, LineFootprint.of(line));
                        recovered.add(List.of(line));
                    });
        }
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
                        letters(line) * Math.pow(Math.max(0, line.emissions().legibility() - 0.5), 2))
                .sum();
    }
}
