package dev.ductus.engine.reading;

import dev.ductus.document.Box;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.Deadline;
import dev.ductus.layout.Polarity;
import dev.ductus.layout.ReadingOrder;
import dev.ductus.layout.View;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Finds a page's lines whichever way up it stands, and whether it is a positive or a negative. */
final class LineSearch {
    /** How much better a turned view must read than the page as displayed. */
    private static final double UPRIGHT_BIAS = 1.3;

    private static final double LEAST_NOTE_LEGIBILITY = 0.65;

    private final LineSource source;
    private final ReadingOptions options;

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
        source = new LineSource(models, options, deadline);
        this.options = options;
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
        Attempt upright = source.attempt(new View(image, 0), null);
        if (!options.anyOrientation()) {
            return upright;
        }
        List<Attempt> turned = new ArrayList<>();
        if (source.mayBeSideways(upright)) {
            Attempt quarter = source.attempt(new View(image, 90), null);
            turned.add(quarter);
            turned.add(source.attempt(new View(image, 270), quarter));
        }
        if (upright.mayBeUpsideDown()) {
            turned.add(source.attempt(new View(image, 180), upright));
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
            Attempt down = source.attempt(new View(image, onPage, body.view().rotationDegrees() + 90), body);
            Attempt up = source.attempt(new View(image, onPage, body.view().rotationDegrees() + 270), body);
            Attempt note = up.merit() >= down.merit() ? up : down;
            if (note.legibility() > LEAST_NOTE_LEGIBILITY) {
                regions.addAll(note.regions());
            }
        }
        return regions;
    }
}
