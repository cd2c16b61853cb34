package dev.ductus.engine.reading;

import dev.ductus.document.Box;
import dev.ductus.document.image.GreyImage;
import dev.ductus.engine.segmentation.LineSegmenter;
import dev.ductus.engine.segmentation.Segmentation;
import dev.ductus.engine.segmentation.SegmentedLine;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.View;
import dev.ductus.layout.detect.Descreener;
import dev.ductus.layout.detect.Despeckler;
import dev.ductus.layout.detect.DetectedLines;
import dev.ductus.layout.detect.GridRemover;
import dev.ductus.layout.detect.InkAreas;
import dev.ductus.layout.detect.Polarity;
import dev.ductus.layout.detect.SheetFinder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The orient and segment stages. Orientation is judged by reading: each likely view of the page is segmented, a few of
 * its lines are recognised, and the most legible view wins.
 *
 * @param anyOrientation whether turned pages, negatives and sideways notes are looked for
 */
record OrientationSearch(LineSegmenter segmenter, LineRecogniser recogniser, boolean anyOrientation) {
    /** How much higher a turned view must score than the page as displayed. */
    private static final double UPRIGHT_BIAS = 1.3;
    /** A view in which the lines are level may score this much lower, since it keeps them whole and in order. */
    private static final double AS_GOOD = 0.9;

    /** Quarter turns are tried if there is this much sideways writing for each unit of upright writing. */
    private static final double MUCH_SIDEWAYS = 0.6;

    /** With a segmenter that detects no sideways writing, quarter turns are tried below this legibility. */
    private static final double HARDLY_LEGIBLE = 0.7;

    /** Upside-down print reaches 0.85, since half its letters look like others. */
    private static final double SURELY_UPRIGHT = 0.9;

    /** If the longest line loses this much upside down, the others are not tried. Upright lines lose 0.1 to 0.4. */
    private static final double PLAINLY_WORSE = 0.15;

    private static final double MIN_NOTE_LEGIBILITY = 0.65;

    /** Noise reads about as well in every view, so a turned view must do better than noise. */
    private static final double MIN_TURNED_LEGIBILITY = 0.57;

    /** From this skew the finder breaks lines into pieces. */
    private static final double STEEP_DEGREES = 14;

    /** From this skew it flattens their ends, which misplaces a last full stop. */
    private static final double SLANTING_DEGREES = 10;

    /** Shorter pieces may be scraps of far steeper lines, whose skew says nothing of the page's. */
    private static final double WHOLE_LINE_CHARACTERS = 20;

    /** Finds the sheet in a scan, which way up it stands, and whether it is a negative or mirrored. */
    OrientedPage orient(GreyImage picture) throws IOException {
        GreyImage scan = GridRemover.remove(Despeckler.clean(Descreener.smooth(picture)));
        Box whole = new Box(0, 0, scan.width(), scan.height());
        Optional<Box> sheet = SheetFinder.find(scan);
        OrientedPage best = orient(scan, sheet.orElse(whole), sheet.isPresent());
        if (sheet.isEmpty()) {
            return best;
        }
        OrientedPage all = orient(scan, whole, true);
        return new SheetCheck(sheet.get(), recogniser).prefersWhole(all.body(), best.body()) ? all : best;
    }

    private OrientedPage orient(GreyImage scan, Box area, boolean needsTrial) throws IOException {
        View upright = new View(scan, area, 0);
        if (!anyOrientation) {
            Segmentation lines = segmenter.segment(upright, null);
            return new OrientedPage(
                    scan,
                    needsTrial
                            ? OrientationCandidate.of(lines, recogniser)
                            : new OrientationCandidate(lines, new TrialReading(List.of(), List.of())));
        }
        OrientationCandidate positive = bestAngle(scan, upright);
        if (Polarity.isNegative(upright.image())) {
            // Tones alone can mislead, as with a dark photograph beside a few words, so reading decides.
            GreyImage inverse = scan.inverted();
            OrientationCandidate inverted = bestAngle(inverse, new View(inverse, area, 0));
            if (inverted.score() > positive.score()) {
                return new OrientedPage(inverse, inverted);
            }
        }
        return new OrientedPage(scan, positive);
    }

    /** Adds the notes that run up or down the margins to the lines of the page's body. */
    PageLayout segment(OrientedPage page) throws IOException {
        Segmentation body = page.body().segmentation();
        List<OrientationCandidate> notes = new ArrayList<>();
        for (Box area : anyOrientation ? body.detected().sideways() : List.<Box>of()) {
            Box onPage = body.view().boxOnPage(area.corners());
            OrientationCandidate down = candidate(body.view().ofPart(page.image(), onPage, 90), body);
            OrientationCandidate up = candidate(body.view().ofPart(page.image(), onPage, 270), body);
            OrientationCandidate note = up.score() >= down.score() ? up : down;
            if (note.trial().legibility() > MIN_NOTE_LEGIBILITY) {
                notes.add(note);
            }
        }
        return PageLayout.of(page.body(), notes);
    }

    /** Near a diagonal the finder sees only scraps in every quarter turn, and the slope of the ink says how the page lies. */
    private OrientationCandidate bestAngle(GreyImage image, View view) throws IOException {
        OrientationCandidate best = levelled(bestTurn(image, view));
        if (hasWholeLines(best.segmentation().detected().pieces()) || !segmenter.detectsSidewaysWriting()) {
            return best;
        }
        GreyImage sheet = view.image();
        int slope = new InkAreas(sheet)
                .find(Math.max(sheet.width(), sheet.height()) / 30.0).stream()
                        .findFirst()
                        .map(InkAreas.Area::slopeDegrees)
                        .orElse(0);
        double skew = Math.IEEEremainder(slope, 90);
        if (Math.abs(skew) < STEEP_DEGREES) {
            return best;
        }
        for (int turn : List.of(0, 180)) {
            OrientationCandidate level = candidate(
                    new View(image, view.area(), (int) (slope - skew) + turn).levelled(Math.toRadians(skew)), null);
            boolean whole = hasWholeLines(level.segmentation().detected().pieces());
            if (level.score() > (whole ? AS_GOOD : UPRIGHT_BIAS) * best.score()
                    && level.trial().legibility() >= MIN_NOTE_LEGIBILITY) {
                best = level;
            }
        }
        return best;
    }

    private static boolean hasWholeLines(List<LineTrace> pieces) {
        return LineTrace.weightedMedian(pieces, piece -> piece.length() / piece.pitch()) >= WHOLE_LINE_CHARACTERS;
    }

    private OrientationCandidate bestTurn(GreyImage image, View view) throws IOException {
        OrientationCandidate upright = candidate(view, null);
        Box area = view.area();
        MirrorCheck mirror = new MirrorCheck(recogniser);
        Optional<OrientationCandidate> inMirror = mirror.readsBetterMirrored(upright.trial())
                ? Optional.of(bestMirrorImage(image, view))
                : Optional.empty();
        if (inMirror.isPresent() && mirror.isFilm(inMirror.get(), upright)) {
            return inMirror.get();
        }
        // Upside-down writing may also read a little better in a mirror. Show-through reads best there.
        double scoreToBeat = Math.max(
                UPRIGHT_BIAS * upright.score(),
                inMirror.map(OrientationCandidate::score).orElse(0.0));
        List<OrientationCandidate> turned = new ArrayList<>();
        if (mayBeSideways(upright)) {
            OrientationCandidate quarter = candidate(new View(image, area, 90), null);
            turned.add(quarter);
            turned.add(candidate(new View(image, area, 270), quarter.segmentation()));
        }
        if (readsBetterUpsideDown(upright.trial())) {
            turned.add(candidate(new View(image, area, 180), upright.segmentation()));
        }
        if (!upright.trial().lines().isEmpty()
                && Stream.concat(Stream.of(upright), turned.stream())
                        .allMatch(other -> other.trial().legibility() < MIN_TURNED_LEGIBILITY)) {
            // Film that is scanned from the wrong side may be turned as well, or its lines may show only in a mirror.
            for (int turn : mayBeSideways(upright) ? List.of(0, 90, 180, 270) : List.of(0, 180)) {
                if (turn == 0 && inMirror.isPresent()) {
                    continue;
                }
                OrientationCandidate mirrored = candidate(new View(image, area, turn).mirrored(), null);
                if (mirror.isFilm(mirrored, upright)) {
                    turned.add(mirrored);
                }
            }
        }
        return turned.stream()
                .filter(other -> other.trial().legibility() >= MIN_TURNED_LEGIBILITY
                        && !other.trial().looksForeign())
                .max(Comparator.comparingDouble(OrientationCandidate::score))
                .filter(best -> best.score() > scoreToBeat)
                .orElse(upright);
    }

    /** The mirror image of a view, either way up. */
    private OrientationCandidate bestMirrorImage(GreyImage image, View view) throws IOException {
        OrientationCandidate mirrored = candidate(view.mirrored(), null);
        if (!readsBetterUpsideDown(mirrored.trial())) {
            return mirrored;
        }
        OrientationCandidate flipped = candidate(new View(image, view.area(), 180).mirrored(), null);
        return flipped.score() > mirrored.score() ? flipped : mirrored;
    }

    /** A steeply skewed page is segmented again with its lines level. */
    private OrientationCandidate levelled(OrientationCandidate page) throws IOException {
        List<LineTrace> pieces = page.segmentation().detected().pieces();
        double skew = LineTrace.skew(pieces);
        boolean whole = hasWholeLines(pieces);
        if (Math.abs(Math.toDegrees(skew)) < (whole ? SLANTING_DEGREES : STEEP_DEGREES)
                || page.trial().legibility() < MIN_NOTE_LEGIBILITY) {
            return page;
        }
        OrientationCandidate level = candidate(page.segmentation().view().levelled(skew), null);
        return level.score() > AS_GOOD * page.score() ? level : page;
    }

    private OrientationCandidate candidate(View view, @Nullable Segmentation earlier) throws IOException {
        return OrientationCandidate.of(segmenter.segment(view, earlier), recogniser);
    }

    private boolean mayBeSideways(OrientationCandidate upright) {
        DetectedLines detected = upright.segmentation().detected();
        return segmenter.detectsSidewaysWriting()
                ? detected.sidewaysLength() > MUCH_SIDEWAYS * detected.uprightLength()
                : upright.trial().legibility() < HARDLY_LEGIBLE;
    }

    /** Reads the trial's lines the other way up, which costs far less than segmenting the turned page. */
    private boolean readsBetterUpsideDown(TrialReading upright) {
        if (upright.legibility() >= SURELY_UPRIGHT || upright.isPlainlyUpright()) {
            return false;
        }
        List<SegmentedLine> turned =
                upright.lines().stream().map(SegmentedLine::upsideDown).toList();
        TrialReading longest = TrialReading.of(turned.subList(0, 1), recogniser);
        if (longest.legibility(turned.get(0))
                <= upright.legibility(upright.lines().get(0)) - PLAINLY_WORSE) {
            return false;
        }
        TrialReading all = longest.plus(TrialReading.of(turned.subList(1, turned.size()), recogniser));
        return all.legibility() > upright.legibility();
    }
}
