package dev.ductus.engine.reading;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import dev.ductus.engine.segmentation.LineSegmenter;
import dev.ductus.engine.segmentation.Segmentation;
import dev.ductus.engine.segmentation.SegmentedLine;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.View;
import dev.ductus.layout.detect.InkAreas;
import dev.ductus.layout.detect.Polarity;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The recover stage. It looks again at the ink that the page's lines leave unread, which may be writing that is upside
 * down, negative, slanting or of another size. A line from such a second look replaces the lines that it reads better than.
 */
final class MissedWritingSearch {
    /** Lines this much less legible than the page's better lines are tried upside down. */
    private static final double SUSPECT = 0.1;
    /** The least ink that is worth a second look, in squares of the page's line height: a word or two. */
    private static final double MIN_INK = 2;

    /** The height of a capital or a digit, in line heights. */
    private static final double CAPITAL_HEIGHT = 0.6;

    private static final int MAX_AREAS = 4;
    /** A page of a scrapbook may have this many cuttings. */
    private static final int MAX_SMALL_AREAS = 24;

    private final LineSegmenter segmenter;
    private final LineRecogniser recogniser;
    private final GreyImage page;
    private final Segmentation body;
    private final PageLayout layout;
    private final PageLines lines;
    /** The texts that second looks have found, each as its regions. */
    private final List<List<List<SegmentedLine>>> recovered = new ArrayList<>();

    /** Begins with a layout that has all of its lines recognised. */
    MissedWritingSearch(LineSegmenter segmenter, LineRecogniser recogniser, OrientedPage oriented, PageLayout layout) {
        this.segmenter = segmenter;
        this.recogniser = recogniser;
        page = oriented.image();
        body = oriented.body().segmentation();
        this.layout = layout;
        lines = new PageLines(layout.recognisedLines(), recogniser);
    }

    PageLayout recover(boolean anyOrientation) throws IOException {
        for (Box area :
                body.smallWritingOnPage().stream().limit(MAX_SMALL_AREAS).toList()) {
            View view = body.view().ofPart(page, area, 0);
            List<List<SegmentedLine>> cutting =
                    lines.adopt(OrientationCandidate.of(segmenter.segmentSmall(view, body), recogniser), true);
            if (!cutting.isEmpty()) {
                recovered.add(cutting);
            }
        }
        if (lines.places().keySet().stream().noneMatch(PageLines::isTrusted)) {
            lines.adopt(OrientationCandidate.of(segmenter.segmentLarge(body.view()), recogniser), false)
                    .forEach(region -> recovered.add(List.of(region)));
        }
        if (anyOrientation) {
            lookAtUnreadInk();
        }
        return recovered.isEmpty()
                ? layout
                : layout.with(
                        List.copyOf(lines.places().keySet()),
                        recovered,
                        recogniser.models().isRightToLeft());
    }

    private void lookAtUnreadInk() throws IOException {
        for (Box area : upsideDownAreas()) {
            adopt(List.of(body.view().ofPart(page, area, 180)));
        }
        List<LineTrace> read = lines.places().keySet().stream()
                .filter(PageLines::isRead)
                .map(line -> line.line().trace())
                .toList();
        double height = read.isEmpty()
                ? Math.max(page.width(), page.height()) / 30.0
                : LineTrace.weightedMedian(read, LineTrace::height);
        InkAreas ink = new InkAreas(page);
        lines.places().forEach((line, place) -> {
            if (PageLines.isTrusted(line)) {
                place.middle().forEach(point -> ink.exclude(point, 0.65 * place.height()));
            }
        });
        List<InkAreas.Area> areas = ink.find(0.7 * height);
        for (InkAreas.Area area : areas.stream().limit(MAX_AREAS).toList()) {
            if (read.isEmpty() || area.inked() >= MIN_INK * height * height) {
                adopt(viewsOf(area, height));
            }
        }
        if (lines.places().isEmpty() && areas.size() == 1) {
            adoptAsCharacter(areas.get(0).box());
        }
    }

    /** The areas of runs of poorly read lines whose longest line reads clearly better from its other end. */
    private List<Box> upsideDownAreas() {
        double[] legibilities = lines.places().keySet().stream()
                .filter(line -> line.letters() > 5)
                .mapToDouble(line -> line.emissions().legibility())
                .sorted()
                .toArray();
        double limit = legibilities.length == 0 ? 0 : legibilities[legibilities.length * 4 / 5] - SUSPECT;
        List<List<RecognisedLine>> runs = new ArrayList<>(List.of(new ArrayList<>()));
        for (RecognisedLine line : lines.places().keySet()) {
            if (line.emissions().legibility() < limit
                    && line.line().view().rotationDegrees() == layout.rotationDegrees()) {
                runs.get(runs.size() - 1).add(line);
            } else if (line.letters() > 5) {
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
                && !line.emissions().writing().isPlainlyUpright()
                && TrialReading.of(List.of(line.line().upsideDown()), recogniser)
                                .legibility()
                        > Math.max(PageLines.READ, line.emissions().legibility() + SUSPECT / 2);
    }

    /** The ways in which an area's writing may stand that the page's own view has not tried. */
    private List<View> viewsOf(InkAreas.Area area, double lineHeight) {
        Box box = LineFootprint.grown(area.box(), lineHeight);
        boolean negative = Polarity.isNegative(page.cropped(area.box()));
        View plain = body.view().ofPart(page, box, 0);
        double slope =
                (plain.isMirrored() ? -1 : 1) * Math.IEEEremainder(area.slopeDegrees() - plain.rotationDegrees(), 180);
        View view = negative ? plain.inverted() : plain;
        // A single short word has no slope that could be measured.
        boolean elongated = Math.max(area.box().width(), area.box().height()) > 2.5 * lineHeight;
        if (elongated && Math.abs(slope) > PageLines.MAX_SLOPE_DEGREES) {
            return List.of(view.levelled(Math.toRadians(slope)), view.levelled(Math.toRadians(slope + 180)));
        }
        double tried = lines.places().entrySet().stream()
                .filter(line -> !PageLines.isTrusted(line.getKey()))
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
            // The views show the same writing, so the first settles the scale for the others.
            Segmentation found = segmenter.segment(view, best == null ? null : best.segmentation());
            OrientationCandidate candidate = OrientationCandidate.of(found, recogniser);
            best = best == null || candidate.score() > best.score() ? candidate : best;
        }
        if (best != null) {
            lines.adopt(best, false).forEach(region -> recovered.add(List.of(region)));
        }
    }

    /** The line finder can miss a single character, so a page's only mark is tried as one. */
    private void adoptAsCharacter(Box mark) {
        if (mark.width() < 2 * mark.height() && mark.height() > 0) {
            List<Point> baseline =
                    List.of(new Point(mark.x(), mark.bottom()), new Point(mark.right() + 1, mark.bottom()));
            SegmentedLine line = new SegmentedLine(
                    new View(page, 0), new LineTrace(baseline, mark.height() / CAPITAL_HEIGHT, 0.7 * mark.height()));
            TrialReading.of(List.of(line), recogniser).recognised().stream()
                    .filter(PageLines::isRead)
                    .forEach(read -> {
                        lines.add(read);
                        recovered.add(List.of(List.of(line)));
                    });
        }
    }
}
