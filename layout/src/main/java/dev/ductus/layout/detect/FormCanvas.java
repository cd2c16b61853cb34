package dev.ductus.layout.detect;

import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.image.Histogram;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A page on which a form's printed lines are looked for and erased. The page is copied only when something is erased. */
final class FormCanvas {
    /** How much darker than its paper a form's line is, in grey levels. */
    private static final int CONTRAST = 45;

    private static final int PROBES = 24;

    private final GreyImage page;
    private final int dark;
    private byte @Nullable [] cleaned;

    FormCanvas(GreyImage page) {
        this.page = page;
        Histogram greys = new Histogram();
        for (int x : probes()) {
            for (int y = 0; y < page.height(); y += 4) {
                greys.add(page.at(x, y));
            }
        }
        dark = greys.quantile(0.6) - CONTRAST;
    }

    /** The page as it is after erasing. */
    GreyImage result() {
        return cleaned == null ? page : new GreyImage(page.width(), page.height(), cleaned);
    }

    int longerSide() {
        return Math.max(page.width(), page.height());
    }

    /** The greatest thickness of a form's line, in pixels. */
    int thick() {
        return Math.max(4, longerSide() / 450);
    }

    /** The middles of the thin dark marks that some evenly spaced columns cross, from the left. */
    List<Point> thinMarks() {
        List<Point> marks = new ArrayList<>();
        for (int x : probes()) {
            for (int y = 0; y < page.height(); y++) {
                int thickness = run(x, y, 0, 1);
                if (thickness > 0 && thickness <= thick()) {
                    marks.add(new Point(x, y + Math.floorDiv(thickness, 2)));
                }
                y += thickness;
            }
        }
        return marks;
    }

    /** The length of the dark run from a pixel in a direction. */
    int run(int x, int y, int across, int down) {
        int length = 0;
        while (isDark(x + length * across, y + length * down)) {
            length++;
        }
        return length;
    }

    boolean isDark(int x, int y) {
        return x >= 0 && y >= 0 && x < page.width() && y < page.height() && page.at(x, y) < dark;
    }

    /** Gives a line's width the lighter of the tones on its two sides, so that a stroke which crosses it stays whole. */
    void eraseAcross(int x, int y, int across, int down) {
        byte[] pixels = cleaned == null ? page.toBytes() : cleaned;
        cleaned = pixels;
        int reach = thick() / 2 + 2;
        IntUnaryOperator index = step -> Math.max(0, Math.min(page.height() - 1, y + step * down)) * page.width()
                + Math.max(0, Math.min(page.width() - 1, x + step * across));
        int tone = Math.max(pixels[index.applyAsInt(-reach)] & 0xFF, pixels[index.applyAsInt(reach)] & 0xFF);
        for (int step = 1 - reach; step < reach; step++) {
            int at = index.applyAsInt(step);
            pixels[at] = (byte) Math.max(pixels[at] & 0xFF, tone);
        }
    }

    private int[] probes() {
        return IntStream.range(0, PROBES)
                .map(probe -> (int) ((probe + 0.5) * page.width() / PROBES))
                .toArray();
    }
}
