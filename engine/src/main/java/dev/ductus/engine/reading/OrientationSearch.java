package dev.ductus.engine.reading;

import dev.ductus.document.Box;
import dev.ductus.document.image.GreyImage;
import dev.ductus.engine.segmentation.LineSegmenter;
import dev.ductus.engine.segmentation.Segmentation;
import dev.ductus.engine.segmentation.SegmentedLine;
import dev.ductus.layout.View;
import dev.ductus.layout.detect.DetectedLines;
import dev.ductus.layout.detect.Polarity;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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

    /** Quarter turns are tried if there is this much sideways writing for each unit of upright writing. */
    private static final double MUCH_SIDEWAYS = 0.6;

    /** With a segmenter that detects no sideways writing, quarter turns are tried below this legibility. */
    private static final double HARDLY_LEGIBLE = 0.7;

    /** Upside-down print reaches 0.85, since half its letters look like others. */
    private static final double SURELY_UPRIGHT = 0.9;

    /** If the longest line loses this much upside down, the others are not tried. Upright lines lose 0.1 to 0.4. */
    private static final double PLAINLY_WORSE = 0.15;

    private static final double MIN_NOTE_LEGIBILITY = 0.65;

    /** Finds which way up a scan stands, and whether it is a negative. */
    OrientedPage orient(GreyImage scan) throws IOException {
        if (!anyOrientation) {
            Segmentation upright = segmenter.segment(new View(scan, 0), null);
            return new OrientedPage(scan, new OrientationCandidate(upright, new TrialReading(List.of(), List.of())));
        }
        OrientationCandidate positive = bestTurn(scan);
        if (Polarity.isNegative(scan)) {
            // Tones alone can mislead, as with a dark photograph beside a few words, so reading decides.
            GreyImage inverse = scan.inverted();
            OrientationCandidate inverted = bestTurn(inverse);
            if (inverted.score() > positive.score()) {
                return new OrientedPage(inverse, inverted);
            }
        }
        return new OrientedPage(scan, positive);
    }

    /** Adds the notes that run up or down the margins to the lines of the page's body. */
    PageLayout segment(OrientedPage page) throws IOException {
        Segmentation body = page.body().segmentation();
        int turn = body.view().rotationDegrees();
        List<OrientationCandidate> notes = new ArrayList<>();
        for (Box area : anyOrientation ? body.detected().sideways() : List.<Box>of()) {
            Box onPage = body.view().boxOnPage(area.corners());
            OrientationCandidate down = candidate(new View(page.image(), onPage, turn + 90), body);
            OrientationCandidate up = candidate(new View(page.image(), onPage, turn + 270), body);
            OrientationCandidate note = up.score() >= down.score() ? up : down;
            if (note.trial().legibility() > MIN_NOTE_LEGIBILITY) {
                notes.add(note);
            }
        }
        return PageLayout.of(page.body(), notes);
    }

    private OrientationCandidate bestTurn(GreyImage image) throws IOException {
        OrientationCandidate upright = candidate(new View(image, 0), null);
        List<OrientationCandidate> turned = new ArrayList<>();
        if (mayBeSideways(upright)) {
            OrientationCandidate quarter = candidate(new View(image, 90), null);
            turned.add(quarter);
            turned.add(candidate(new View(image, 270), quarter.segmentation()));
        }
        if (readsBetterUpsideDown(upright.trial())) {
            turned.add(candidate(new View(image, 180), upright.segmentation()));
        }
        return turned.stream()
                .max(Comparator.comparingDouble(OrientationCandidate::score))
                .filter(best -> best.score() > UPRIGHT_BIAS * upright.score())
                .orElse(upright);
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
        if (upright.lines().isEmpty() || upright.legibility() >= SURELY_UPRIGHT) {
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
