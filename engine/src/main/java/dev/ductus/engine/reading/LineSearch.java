package dev.ductus.engine.reading;

import dev.ductus.document.Box;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.Deadline;
import dev.ductus.layout.Polarity;
import dev.ductus.layout.ReadingOrder;
import dev.ductus.layout.Sighting;
import dev.ductus.layout.View;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** Finds a page's lines whichever way up it stands, and whether it is a positive or a negative. */
final class LineSearch {
    /** How much better a turned view must read than the page as displayed. */
    private static final double UPRIGHT_BIAS = 1.3;
    /** A quarter turn is tried if there is this much sideways writing for each unit of upright writing. */
    private static final double MUCH_SIDEWAYS = 0.6;

    private static final double LEAST_NOTE_LEGIBILITY = 0.65;

    private final Models models;
    private final ReadingOptions options;
    private final Deadline deadline;

    /**
     * The lines of a page.
     *
     * @param regions those of the body, and after them the notes that run up or down its margins
     */
    record Found(List<List<CutLine>> regions, int rotationDegrees, double skewDegrees) {
        List<CutLine> lines() {
            return regions.stream().flatMap(List::stream).toList();
        }
    }

    LineSearch(Models models, ReadingOptions options, Deadline deadline) {
        this.models = models;
        this.options = options;
        this.deadline = deadline;
    }

    Found search(GreyImage scan) throws IOException {
        GreyImage image = scan;
        Attempt body = orient(scan);
        if (options.anyOrientation() && Polarity.isNegative(scan)) {
            // Tones alone can mislead, as with a dark photograph beside a few words, so reading decides.
            GreyImage inverse = scan.inverted();
            Attempt inverted = orient(inverse);
            if (inverted.merit() > body.merit()) {
                image = inverse;
                body = inverted;
            }
        }
        List<List<CutLine>> regions = new ArrayList<>(body.regions());
        if (options.anyOrientation()) {
            regions.addAll(notes(image, body));
        }
        double skew = Math.toDegrees(ReadingOrder.skew(body.sighting().pieces()));
        return new Found(regions, body.view().rotationDegrees(), Math.round(10 * skew) / 10.0);
    }

    private Attempt orient(GreyImage image) throws IOException {
        Attempt upright = attempt(new View(image, 0), models.finder()::find);
        if (!options.anyOrientation()) {
            return upright;
        }
        List<Attempt> turned = new ArrayList<>();
        if (upright.sighting().sidewaysLength()
                > MUCH_SIDEWAYS * upright.sighting().uprightLength()) {
            Attempt quarter = attempt(new View(image, 90), models.finder()::find);
            turned.add(quarter);
            turned.add(attemptLike(quarter, new View(image, 270)));
        }
        if (upright.mayBeUpsideDown()) {
            turned.add(attemptLike(upright, new View(image, 180)));
        }
        return turned.stream()
                .max(Comparator.comparingDouble(Attempt::merit))
                .filter(best -> best.merit() > UPRIGHT_BIAS * upright.merit())
                .orElse(upright);
    }

    private List<List<CutLine>> notes(GreyImage image, Attempt body) throws IOException {
        List<List<CutLine>> regions = new ArrayList<>();
        for (Box area : body.sighting().sideways()) {
            Box onPage = body.view().boxOnPage(area.corners());
            Attempt down = attemptLike(body, new View(image, onPage, body.view().rotationDegrees() + 90));
            Attempt up = attemptLike(body, new View(image, onPage, body.view().rotationDegrees() + 270));
            Attempt note = up.merit() >= down.merit() ? up : down;
            if (note.legibility() > LEAST_NOTE_LEGIBILITY) {
                regions.addAll(note.regions());
            }
        }
        return regions;
    }

    /** At the scale that suited another view of the same page. */
    private Attempt attemptLike(Attempt other, View view) throws IOException {
        return attempt(
                view, image -> models.finder().findAt(image, other.sighting().scale()));
    }

    private Attempt attempt(View view, Function<GreyImage, Sighting> finder) throws IOException {
        deadline.check();
        Sighting sighting = finder.apply(view.image());
        if (sighting.pieces().size() > options.maxLines()) {
            throw new IOException(
                    sighting.pieces().size() + " lines is above the limit of " + options.maxLines() + " (max-lines)");
        }
        return new Attempt(view, sighting, models);
    }
}
