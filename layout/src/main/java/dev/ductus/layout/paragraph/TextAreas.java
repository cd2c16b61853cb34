package dev.ductus.layout.paragraph;

import dev.ductus.document.Box;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.image.Histogram;
import dev.ductus.layout.order.ReadingOrder;
import dev.ductus.models.recogniser.paragraph.TextSizeMap;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds which cells of a page hold writing, and from those the areas that the paragraph model reads in turn. */
final class TextAreas {
    /** A cell's size in pixels, at the paragraph model's scale: two thirds of a character. */
    private static final int CELL = 8;

    private TextAreas() {}

    /**
     * The areas of an image in reading order, in its pixels. The text size map is too coarse for a tight fold, so a
     * cell must also contain a stroke.
     */
    static List<Box> of(GreyImage image, TextSizeMap textSizes) {
        int columns = (image.width() + CELL - 1) / CELL;
        int rows = (image.height() + CELL - 1) / CELL;
        int[] contrasts = IntStream.range(0, rows * columns)
                .map(at -> textSizes.isWritten(at % columns * CELL, at / columns * CELL)
                        ? contrast(image, at % columns * CELL, at / columns * CELL)
                        : 0)
                .toArray();
        Histogram written = new Histogram();
        Arrays.stream(contrasts).filter(contrast -> contrast > 0).forEach(written::add);
        int least = written.quantile(0.8) / 3;
        return ReadingOrder.ofAreas((column, row) -> contrasts[row * columns + column] > least, columns, rows).stream()
                .map(area -> new Box(area.x() * CELL, area.y() * CELL, area.width() * CELL, area.height() * CELL)
                        .clippedTo(image.width(), image.height()))
                .toList();
    }

    /** A cell's contrast. It is measured vertically, so that the shadow of a fold has none. */
    private static int contrast(GreyImage image, int left, int top) {
        int most = 0;
        for (int x = left; x < Math.min(image.width(), left + CELL); x++) {
            int darkest = 255;
            int lightest = 0;
            for (int y = top; y < Math.min(image.height(), top + CELL); y++) {
                darkest = Math.min(darkest, image.at(x, y));
                lightest = Math.max(lightest, image.at(x, y));
            }
            most = Math.max(most, lightest - darkest);
        }
        return most;
    }
}
