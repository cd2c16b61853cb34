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
    /** The lines that the network marks as small writing are about this many times lower than its best height. */
    private static final double ZOOM_ON_SMALL_WRITING = 3.5;
    /** A page with this much more small writing than traced lines, by area, takes its scale from the small writing. */
    private static final double MOSTLY_SMALL = 10;

    private final FinderModel model;

    public LineFinder(FinderModel model) {
        this.model = model;
    }

    public DetectedLines find(GreyImage page) {
        return findFrom(page, firstScale(page));
    }

    /** Finds writing that is so large that {@link #find} sees only its single strokes. */
    public DetectedLines findLarge(GreyImage page) {
        return findFrom(page, firstScale(page) / ZOOM_ON_SMALL_WRITING);
    }

    private static double firstScale(GreyImage page) {
        return Math.min(1, Math.sqrt(FIRST_PASS_PIXELS / page.width() / page.height()));
    }

    /** Finds the lines of an image that showed {@linkplain DetectedLines#small small writing} at a scale. */
    public DetectedLines findSmall(GreyImage image, double earlierScale) {
        return findFrom(image, Math.min(largestScale(image), earlierScale * ZOOM_ON_SMALL_WRITING));
    }

    /** Runs the network once, at a known scale. */
    public DetectedLines findAt(GreyImage page, double scale) {
        return new Pass(page, scale).detected();
    }

    private DetectedLines findFrom(GreyImage page, double firstScale) {
        double scale = firstScale;
        for (int number = 1; ; number++) {
            Pass pass = new Pass(page, scale);
            double better = Math.min(largestScale(page), pass.betterScale(number == 1));
            if (number == MAX_PASSES
                    || Math.abs(Math.log(better / scale)) < SIZE_TOLERANCE * number
                    || pass.isMostlySideways()) {
                return pass.detected();
            }
            scale = better;
        }
    }

    private static double largestScale(GreyImage page) {
        return Math.min(MAX_ENLARGEMENT, Math.sqrt(MAX_PIXELS / page.width() / page.height()));
    }

    /** One run of the network. */
    private final class Pass {
        private final GreyImage page;
        private final double scale;
        private final double across;
        private final double down;
        private final List<LineTrace> pieces;
        private final PageStructure structure;
        private final SidewaysAreas sideways;
        private final SmallAreas small;

        Pass(GreyImage page, double scale) {
            this.page = page;
            this.scale = scale;
            GreyImage input = page.scaled(scale);
            across = (double) page.width() / input.width();
            down = (double) page.height() / input.height();
            FinderModel.Output maps = model.run(input);
            pieces = BaselineTracer.trace(maps.lines());
            structure = maps.structure()::probability;
            sideways = new SidewaysAreas(maps.lines(), model.bestLineHeight());
            small = new SmallAreas(structure, input.width(), input.height());
        }

        double betterScale(boolean first) {
            double height = LineTrace.weightedMedian(pieces, LineTrace::height);
            if (first && small.area() > MOSTLY_SMALL * length() * height) {
                return scale * ZOOM_ON_SMALL_WRITING;
            } else if (height > 0) {
                return scale * model.bestLineHeight() / height;
            }
            // Writing may be too small to show at first, so a page that seems empty is tried once more at a larger
            // scale.
            return first ? Math.max(scale, Math.min(1, scale * ZOOM_ON_EMPTY_PAGE)) : scale;
        }

        boolean isMostlySideways() {
            return sideways.length() > 3 * length();
        }

        private double length() {
            return pieces.stream().mapToDouble(LineTrace::length).sum();
        }

        DetectedLines detected() {
            return new DetectedLines(
                    pieces.stream()
                            .flatMap(piece -> SeparatorSplitter.split(piece, structure).stream())
                            .map(piece -> piece.scaled(across, down))
                            .toList(),
                    structure.in(point -> new Point(point.x() / across, point.y() / down)),
                    onPage(sideways.boxes()),
                    sideways.length() * down,
                    onPage(small.boxes()),
                    1 / across);
        }

        private List<Box> onPage(List<Box> boxes) {
            return boxes.stream()
                    .map(box -> Box.around(List.of(
                                    new Point(box.x() * across, box.y() * down),
                                    new Point(box.right() * across, box.bottom() * down)))
                            .clippedTo(page.width(), page.height()))
                    .toList();
        }
    }
}
