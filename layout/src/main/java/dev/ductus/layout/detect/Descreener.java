package dev.ductus.layout.detect;

import dev.ductus.document.image.GreyImage;

/** Gives a dithered or halftone page its greys back. Its dots are as fine as a pen's strokes, and would be read as ink. */
public final class Descreener {
    /** The mean step between neighbouring pixels, in grey levels. Dither has over 25 even on nearly white paper. */
    private static final int DOTTED = 16;

    private static final int RUN = 64;
    private static final int SAMPLED_ROWS = 50;

    private Descreener() {}

    /** The page blurred by one pixel if two thirds of it are dots, or else the page itself. */
    public static GreyImage smooth(GreyImage page) {
        return isDotted(page) ? blurredAcross(blurredAcross(page).turned(90)).turned(-90) : page;
    }

    private static boolean isDotted(GreyImage page) {
        int balance = 0;
        // The step is odd, so that the rows do not all fall between those of a screen.
        for (int y = 0; y < page.height(); y += (page.height() / SAMPLED_ROWS) | 1) {
            for (int left = 0; left + RUN < page.width(); left += RUN) {
                int steps = 0;
                for (int x = left; x < left + RUN; x++) {
                    steps += Math.abs(page.at(x + 1, y) - page.at(x, y));
                }
                balance += steps > DOTTED * RUN ? 1 : -2;
            }
        }
        return balance > 0;
    }

    private static GreyImage blurredAcross(GreyImage page) {
        byte[] pixels = new byte[page.width() * page.height()];
        int last = page.width() - 1;
        for (int y = 0; y < page.height(); y++) {
            for (int x = 0; x <= last; x++) {
                int near = page.at(Math.max(0, x - 1), y) + page.at(Math.min(last, x + 1), y);
                int far = page.at(Math.max(0, x - 2), y) + page.at(Math.min(last, x + 2), y);
                pixels[y * page.width() + x] = (byte) ((6 * page.at(x, y) + 4 * near + far + 8) / 16);
            }
        }
        return new GreyImage(page.width(), page.height(), pixels);
    }
}
