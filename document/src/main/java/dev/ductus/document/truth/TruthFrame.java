package dev.ductus.document.truth;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.DisplayMetadata;
import dev.ductus.document.input.Scan;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** Finds whether ground truth was drawn on an image as it is displayed or as it is stored. Some programs ignore an EXIF turn. */
final class TruthFrame {
    /** Two shapes count as the same if their proportions differ by less than this, as a logarithm. */
    private static final double SAME_SHAPE = 0.02;
    /** The stored frame is chosen if the lines have this much more writing on them there. */
    private static final double CLEARLY_MORE = 1.1;

    private static final int COMPARED_SIDE = 1000;

    private TruthFrame() {}

    /** The scan in the ground truth's frame. {@code orientation} is the EXIF orientation that the scan has been given. */
    static Scan matching(TruthPage truth, Scan displayed, int orientation) throws IOException {
        GreyImage image = displayed.image();
        double shape = Math.log((double) image.width() / image.height());
        double claimed = Math.log(truth.width() / truth.height());
        boolean fits = Math.abs(claimed - shape) < SAME_SHAPE;
        boolean fitsTurned = Math.abs(claimed + shape) < SAME_SHAPE;
        boolean swapsSides = orientation >= 5 && orientation <= 8;
        if (!truth.hasGeometry()) {
            return displayed;
        } else if (fitsTurned && !swapsSides && Math.abs(shape) > 5 * SAME_SHAPE) {
            throw new IOException(String.format(
                    Locale.ROOT,
                    "its ground truth is for a page of %.0f x %.0f, and it has %d x %d; turn it back as it was transcribed",
                    truth.width(),
                    truth.height(),
                    image.width(),
                    image.height()));
        } else if (orientation < 2 || orientation > 8) {
            return displayed;
        }
        // Orientations 6 and 8 undo each other, and each other one undoes itself.
        GreyImage stored = DisplayMetadata.oriented(image, orientation == 6 ? 8 : orientation == 8 ? 6 : orientation);
        boolean drawnOnStored = (swapsSides && fits != fitsTurned)
                ? fitsTurned
                : writingOnLines(truth, stored) > CLEARLY_MORE * writingOnLines(truth, image);
        return drawnOnStored ? new Scan(stored, displayed.dpi(), displayed.problems()) : displayed;
    }

    /** How much the tone changes along the middle of the lines. */
    private static double writingOnLines(TruthPage truth, GreyImage image) {
        GreyImage small = image.within(COMPARED_SIDE);
        double factor = (double) small.width() / image.width();
        double change = 0;
        for (TruthLine line : truth.scaledTo(image.width(), image.height()).lines()) {
            List<Point> points = line.outline().size() > 2 ? line.outline() : line.baseline();
            if (points.isEmpty()) {
                continue;
            }
            Box box = Box.around(points.stream()
                            .map(point -> new Point(point.x() * factor, point.y() * factor))
                            .toList())
                    .clippedTo(small.width(), small.height());
            boolean level = box.width() >= box.height();
            for (int along = 1; along < (level ? box.width() : box.height()); along++) {
                int x = Math.min(small.width() - 1, box.x() + (level ? along : box.width() / 2));
                int y = Math.min(small.height() - 1, box.y() + (level ? box.height() / 2 : along));
                change += Math.abs(small.at(x, y) - small.at(level ? x - 1 : x, level ? y : y - 1));
            }
        }
        return change;
    }
}
