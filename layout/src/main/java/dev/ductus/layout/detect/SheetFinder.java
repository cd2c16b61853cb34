package dev.ductus.layout.detect;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.image.Histogram;
import dev.ductus.layout.ConnectedComponents;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the sheet in a picture that also shows much of the table, cloth or scanner bed around it. */
public final class SheetFinder {
    /** At this size, a cloth's weave is averaged out. */
    private static final int SIDE = 128;
    /** The surround's tones stay within this many grey levels of their median, and the sheet's lie further off. */
    private static final int EVEN = 18;
    /** A narrower surround does not mislead the line finder. */
    private static final double MIN_SURROUND = 0.25;

    private SheetFinder() {}

    /** The box around all that is not the surround; empty if the picture has no wide surround of another tone. */
    public static Optional<Box> find(GreyImage picture) {
        GreyImage small = picture.within(SIDE);
        int width = small.width();
        int height = small.height();
        Histogram rim = new Histogram();
        IntStream.range(0, width * height)
                .filter(cell -> isOnRim(cell, width, height))
                .forEach(cell -> rim.add(small.at(cell % width, cell / width)));
        int tone = rim.quantile(0.5);
        BitSet alike = new BitSet();
        IntStream.range(0, width * height)
                .filter(cell -> Math.abs(small.at(cell % width, cell / width) - tone) <= EVEN)
                .forEach(alike::set);
        BitSet inside = new BitSet();
        inside.set(0, width * height);
        for (int[] cells : ConnectedComponents.of(alike, width)) {
            if (IntStream.of(cells).anyMatch(cell -> isOnRim(cell, width, height))) {
                IntStream.of(cells).forEach(inside::clear);
            }
        }
        // Rulers, labels and the picture's dim corners are far smaller than a sheet.
        List<int[]> parts = ConnectedComponents.of(inside, width);
        int largest = parts.stream().mapToInt(cells -> cells.length).max().orElse(0);
        int[] sheet = parts.stream()
                .filter(cells -> 5 * cells.length > largest)
                .flatMapToInt(IntStream::of)
                .toArray();
        if (sheet.length < 0.02 * width * height
                || sheet.length > (1 - MIN_SURROUND) * width * height
                || !hasSharpEdge(small, inside, sheet)) {
            return Optional.empty();
        }
        double across = (double) picture.width() / width;
        double down = (double) picture.height() / height;
        // A block of dense writing also stands out when averaged, but its paper has the tone of its margins.
        Histogram paper = new Histogram();
        IntStream.of(sheet)
                .forEach(cell -> paper.add(picture.at(
                        (int) ((cell % width + 0.5) * across), (int) ((Math.floorDiv(cell, width) + 0.5) * down))));
        Box cells = ConnectedComponents.bounds(sheet, width);
        Box box = Box.around(List.of(
                new Point(cells.x() * across, cells.y() * down),
                new Point(cells.right() * across, cells.bottom() * down)));
        boolean differs = paper.quantile(0.4) > tone + EVEN || paper.quantile(0.7) < tone - EVEN;
        return Optional.of(box.clippedTo(picture.width(), picture.height()))
                .filter(any -> differs && cells.width() * cells.height() < (1 - MIN_SURROUND / 2) * width * height);
    }

    /** Whether the tone jumps along most of the sheet's edge. Under uneven light it changes gradually. */
    private static boolean hasSharpEdge(GreyImage small, BitSet inside, int[] sheet) {
        int width = small.width();
        int edge = 0;
        int sharp = 0;
        for (int cell : sheet) {
            int x = cell % width;
            int y = cell / width;
            for (int[] out : new int[][] {{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
                if (x > 1
                        && y > 1
                        && x < width - 2
                        && y < small.height() - 2
                        && !inside.get(cell + out[0] + out[1] * width)) {
                    edge++;
                    sharp +=
                            Math.abs(small.at(x - out[0], y - out[1]) - small.at(x + 2 * out[0], y + 2 * out[1])) > EVEN
                                    ? 1
                                    : 0;
                }
            }
        }
        return sharp > 0.6 * edge;
    }

    private static boolean isOnRim(int cell, int width, int height) {
        return cell < width || cell >= width * (height - 1) || cell % width == 0 || cell % width == width - 1;
    }
}
