package dev.ductus.layout.detect;

import dev.ductus.document.Box;
import dev.ductus.document.image.GreyImage;
import dev.ductus.layout.ConnectedComponents;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells a blank page from one that has strokes, dark or light and at any angle. Dust, ruled lines and edges are no strokes. */
public final class Ink {
    private static final double PIXELS = 0.6e6;

    /** A stroke differs from the paper on both sides by this many grey levels. Grain and faint show-through do not. */
    private static final int MIN_CONTRAST = 36;

    /** The distances at which the paper beside a stroke is looked for. */
    private static final int[] SIDES = {2, 5};

    /** A mark that goes straight on to these distances is a ruled line. */
    private static final int[] RULE_PLACES = {-12, 12, -6, 6};

    /** A mark of fewer pixels across is dust, or the end of a ruled line. */
    private static final int MIN_MARK = 4;

    private static final int TILE = 64;

    /** The pixels of a tile that the strokes of a short word cover. */
    private static final int MIN_PIXELS = 60;

    private final GreyImage small;

    private Ink(GreyImage page) {
        small = page.scaled(Math.min(1, Math.sqrt(PIXELS / page.width() / page.height())));
    }

    public static boolean isOn(GreyImage page) {
        return new Ink(page).mostInATile() >= MIN_PIXELS;
    }

    private long mostInATile() {
        int pixels = small.width() * small.height();
        BitSet marked = new BitSet();
        for (int at = 0; at < pixels; at++) {
            int x = at % small.width();
            int y = at / small.width();
            marked.set(at, isStroke(x, y, 1, 0) || isStroke(x, y, 0, 1));
        }
        return ConnectedComponents.of(marked, small.width()).stream()
                .filter(mark -> {
                    Box box = ConnectedComponents.bounds(mark, small.width());
                    return Math.min(box.width(), box.height()) >= MIN_MARK
                            && Math.max(box.width(), box.height()) >= 2 * MIN_MARK;
                })
                .flatMapToInt(IntStream::of)
                .mapToObj(at -> List.of(at % small.width() / TILE, at / small.width() / TILE))
                .collect(Collectors.groupingBy(tile -> tile, Collectors.counting()))
                .values()
                .stream()
                .reduce(0L, Math::max);
    }

    /** Whether a pixel is darker or lighter than both sides in a direction, and is not part of a ruled line. */
    private boolean isStroke(int x, int y, int across, int down) {
        for (int side : SIDES) {
            int contrast = ridge(x, y, side * across, side * down);
            if (Math.abs(contrast) >= MIN_CONTRAST) {
                return !isRuled(x, y, across, down, side, contrast);
            }
        }
        return false;
    }

    /** Whether a ridge goes straight on at three of four places along its way. */
    private boolean isRuled(int x, int y, int across, int down, int side, int contrast) {
        int breaks = 0;
        for (int along : RULE_PLACES) {
            boolean goesOn = false;
            for (int off = -1; off <= 1 && !goesOn; off++) {
                int ridge = ridge(
                        x + along * down + off * across, y + along * across + off * down, side * across, side * down);
                goesOn = Integer.signum(contrast) * ridge > Math.abs(contrast) / 2;
            }
            if (!goesOn && ++breaks > 1) {
                return false;
            }
        }
        return true;
    }

    /** How much darker a pixel is than both of its sides; negative if it is lighter than both, and otherwise 0. */
    private int ridge(int x, int y, int across, int down) {
        if (x < across || y < down || x + across >= small.width() || y + down >= small.height()) {
            return 0;
        }
        int one = small.at(x - across, y - down) - small.at(x, y);
        int other = small.at(x + across, y + down) - small.at(x, y);
        return Math.max(0, Math.min(one, other)) + Math.min(0, Math.max(one, other));
    }
}
