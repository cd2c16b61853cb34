package dev.ductus.layout.detect;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.PageStructure;
import dev.ductus.models.finder.FinderModel;
import java.util.List;

/** Runs the finder's network on a page at the scale that suits the size of its writing. */
public final class LineFinder {
    private static final double FIRST_PASS_PIXELS = 0.5e6;
    /** The largest input, which bounds the network's memory: about 150 lines of 250 characters. */
    private static final double MAX_PIXELS = 8e6;

    private static final double MAX_ENLARGEMENT = 3;
    /** The network is trained to cope with writing this far from its best size, as a logarithm. */
    private static final double SIZE_TOLERANCE = 0.2;

    private static final int MAX_PASSES = 3;
    private static final double ZOOM_ON_EMPTY_PAGE = 2.5;

    private final FinderModel model;

    public LineFinder(FinderModel model) {
        this.model = model;
    }

    public DetectedLines find(GreyImage page) {
        double pixels = (double) page.width() * page.height();
        double largest = Math.min(MAX_ENLARGEMENT, Math.sqrt(MAX_PIXELS / pixels));
        double scale = Math.min(1, Math.sqrt(FIRST_PASS_PIXELS / pixels));
        for (int pass = 1; ; pass++) {
            GreyImage small = page.scaled(scale);
            FinderModel.Output maps = model.run(small);
            List<LineTrace> pieces = BaselineTracer.trace(maps.lines());
            double height = LineTrace.weightedMedian(pieces, LineTrace::height);
            // Writing may be too small to show at first, so a page that seems empty is tried once more at a larger
            // scale.
            double better = Math.min(
                    largest,
                    height > 0
                            ? scale * model.bestLineHeight() / height
                            : pass == 1 ? Math.min(1, scale * ZOOM_ON_EMPTY_PAGE) : scale);
            SidewaysAreas sideways = new SidewaysAreas(maps.lines(), model.bestLineHeight());
            if (pass == MAX_PASSES
                    || Math.abs(Math.log(better / scale)) < SIZE_TOLERANCE * pass
                    || sideways.length()
                            > 3 * pieces.stream().mapToDouble(LineTrace::length).sum()) {
                return detected(page, small, sideways, pieces, maps.structure()::probability);
            }
            scale = better;
        }
    }

    /** Runs the network once, at a known scale. */
    public DetectedLines findAt(GreyImage page, double scale) {
        GreyImage small = page.scaled(scale);
        FinderModel.Output maps = model.run(small);
        return detected(
                page,
                small,
                new SidewaysAreas(maps.lines(), model.bestLineHeight()),
                BaselineTracer.trace(maps.lines()),
                maps.structure()::probability);
    }

    private static DetectedLines detected(
            GreyImage page, GreyImage small, SidewaysAreas sideways, List<LineTrace> pieces, PageStructure structure) {
        double across = (double) page.width() / small.width();
        double down = (double) page.height() / small.height();
        List<Box> areas = sideways.boxes().stream()
                .map(box -> Box.around(List.of(
                                new Point(box.x() * across, box.y() * down),
                                new Point(box.right() * across, box.bottom() * down)))
                        .clippedTo(page.width(), page.height()))
                .toList();
        return new DetectedLines(
                pieces.stream()
                        .flatMap(piece -> SeparatorSplitter.split(piece, structure).stream())
                        .map(piece -> piece.scaled(across, down))
                        .toList(),
                structure.in(point -> new Point(point.x() / across, point.y() / down)),
                areas,
                sideways.length() * down,
                1 / across);
    }
}
