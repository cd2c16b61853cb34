package dev.ductus.layout.detect;

import dev.ductus.document.image.GreyImage;
import dev.ductus.document.image.Histogram;

/** Recognises negatives, such as microfilm, whose writing is lighter than its ground. */
public final class Polarity {
    private static final double SAMPLED_PIXELS = 250_000;
    private static final int TILE = 20;
    private static final int MIN_CONTRAST = 24;

    private Polarity() {}

    /**
     * Whether light ink lies on dark paper. Ink covers less than paper does, so in most tiles it is the tone further
     * from the median.
     */
    public static boolean isNegative(GreyImage page) {
        int step = (int) Math.max(1, Math.sqrt((double) page.width() * page.height() / SAMPLED_PIXELS));
        int darkInk = 0;
        int lightInk = 0;
        for (int top = 0; top < page.height(); top += TILE * step) {
            for (int left = 0; left < page.width(); left += TILE * step) {
                Histogram tile = new Histogram();
                for (int y = top; y < Math.min(page.height(), top + TILE * step); y += step) {
                    for (int x = left; x < Math.min(page.width(), left + TILE * step); x += step) {
                        tile.add(page.at(x, y));
                    }
                }
                int lean = tile.quantile(0.98) + tile.quantile(0.02) - 2 * tile.quantile(0.5);
                darkInk += lean < -MIN_CONTRAST ? 1 : 0;
                lightInk += lean > MIN_CONTRAST ? 1 : 0;
            }
        }
        return lightInk > 2 * darkInk;
    }
}
