package dev.ductus.layout.detect;

import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.PageStructure;
import dev.ductus.layout.survey.Passage;
import dev.ductus.models.finder.FinderModel;

/** Runs the finder's network on a passage, at the scale that suits the size of its writing. */
public record LineFinder(FinderModel model) {
    /** The size of the input where the survey saw no writing. */
    private static final double USUAL_PIXELS = 0.5e6;

    /** The largest input, which bounds the network's memory: about 150 lines of 250 characters. */
    private static final double MAX_PIXELS = 8e6;

    private static final double MAX_ENLARGEMENT = 3;

    /** Lines are found as well a tenth under the network's own size, for a fifth less work. At a sixth under it, CER rises by 0.5. */
    private static final double SHRINKING = 0.9;

    /** The network is trained to cope with writing this far from its best size, as a logarithm. */
    private static final double SIZE_TOLERANCE = 0.2;

    /**
     * The network runs a second time only if it measures another size than the survey did, and only on a whole page. A smaller
     * passage on which the two disagree is a picture or a texture.
     */
    public DetectedLines find(Passage.Posed passage) {
        GreyImage image = passage.view().image();
        double scale = scaleFor(image, passage.lineHeight());
        DetectedLines first = findAt(image, scale, passage.paper());
        double height = LineTrace.weightedMedian(first.pieces(), LineTrace::height);
        double better = height == 0 || !passage.view().showsWholePage() ? scale : scaleFor(image, height);
        return Math.abs(Math.log(better / scale)) < SIZE_TOLERANCE ? first : findAt(image, better, passage.paper());
    }

    private double scaleFor(GreyImage image, double lineHeight) {
        double pixels = (double) image.width() * image.height();
        return lineHeight == 0
                ? Math.min(1, Math.sqrt(USUAL_PIXELS / pixels))
                : Math.min(
                        SHRINKING * model.bestLineHeight() / lineHeight,
                        Math.min(MAX_ENLARGEMENT, Math.sqrt(MAX_PIXELS / pixels)));
    }

    private DetectedLines findAt(GreyImage image, double scale, int paper) {
        GreyImage input = image.scaled(scale);
        double across = (double) image.width() / input.width();
        double down = (double) image.height() / input.height();
        FinderModel.Output maps = model.run(input, paper);
        PageStructure structure = maps.structure()::probability;
        return new DetectedLines(
                BaselineTracer.trace(maps.lines()).stream()
                        .flatMap(piece -> SeparatorSplitter.split(piece, structure).stream())
                        .map(piece -> piece.scaled(across, down))
                        .toList(),
                structure.in(point -> new Point(point.x() / across, point.y() / down)));
    }
}
