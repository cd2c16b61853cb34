package dev.ductus.layout;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import dev.ductus.models.FinderMaps;
import dev.ductus.models.FinderModel;
import java.util.List;

/** Runs the finder's network on a page at the scale that suits the size of its writing. */
public final class LineFinder {
    private static final double FIRST_LOOK_PIXELS = 0.5e6;
    /** About 150 lines of 250 characters; it bounds the network's memory. */
    private static final double MOST_PIXELS = 8e6;

    private static final double MOST_ENLARGEMENT = 3;
    /** The network is trained to cope with writing this far from its best size, as a logarithm. */
    private static final double SIZE_TOLERANCE = 0.2;

    private static final int MOST_LOOKS = 3;
    private static final double CLOSER_LOOK = 2.5;

    private final FinderModel model;

    public LineFinder(FinderModel model) {
        this.model = model;
    }

    public Sighting find(GreyImage page) {
        double pixels = (double) page.width() * page.height();
        double largest = Math.min(MOST_ENLARGEMENT, Math.sqrt(MOST_PIXELS / pixels));
        double scale = Math.min(1, Math.sqrt(FIRST_LOOK_PIXELS / pixels));
        for (int look = 1; ; look++) {
            GreyImage small = page.scaled(scale);
            FinderMaps maps = model.look(small);
            List<LineTrace> pieces = BaselineTracer.trace(maps);
            double height = LineTrace.typical(pieces, LineTrace::height);
            // Writing may be too small to show at first, so a page that seems empty gets one closer look.
            double better = Math.min(
                    largest,
                    height > 0
                            ? scale * model.bestLineHeight() / height
                            : look == 1 ? Math.min(1, scale * CLOSER_LOOK) : scale);
            SidewaysAreas sideways = new SidewaysAreas(maps, model.bestLineHeight());
            if (look == MOST_LOOKS
                    || Math.abs(Math.log(better / scale)) < SIZE_TOLERANCE * look
                    || sideways.length()
                            > 3 * pieces.stream().mapToDouble(LineTrace::length).sum()) {
                return sighting(page, small, sideways, pieces);
            }
            scale = better;
        }
    }

    /** One look at a known scale. */
    public Sighting findAt(GreyImage page, double scale) {
        GreyImage small = page.scaled(scale);
        FinderMaps maps = model.look(small);
        return sighting(page, small, new SidewaysAreas(maps, model.bestLineHeight()), BaselineTracer.trace(maps));
    }

    private static Sighting sighting(GreyImage page, GreyImage small, SidewaysAreas sideways, List<LineTrace> pieces) {
        double across = (double) page.width() / small.width();
        double down = (double) page.height() / small.height();
        List<Box> areas = sideways.boxes().stream()
                .map(box -> Box.around(List.of(
                                new Point(box.x() * across, box.y() * down),
                                new Point(box.right() * across, box.bottom() * down)))
                        .clippedTo(page.width(), page.height()))
                .toList();
        return new Sighting(
                Folds.cut(pieces, small).stream()
                        .map(piece -> piece.scaled(across, down))
                        .toList(),
                areas,
                sideways.length() * down,
                1 / across);
    }
}
