package dev.ductus.layout.detect;

import dev.ductus.document.Box;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.image.Histogram;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Removes a copier's speckle and the dots of a printed tint. A speck is a dark spot with paper all round it. So is a
 * full stop, so specks are removed only from the tiles of the page that have many.
 */
public final class Despeckler {
    /** The side of the largest speck, in pixels. */
    private static final int LARGEST = 4;
    /** How much darker a speck is than what lies round it, in grey levels. */
    private static final int CONTRAST = 50;

    private static final int TILE = 120;
    /** Far more specks than the stops and accents of a tile of small print. */
    private static final int MANY = 20;

    /** A first look takes one pixel in so many. The number is prime, so that the pixels do not all fall between a tint's dots. */
    private static final int SAMPLING = 11;

    private final GreyImage page;
    /** The tile, which keeps clear of the page's edges by the largest speck. */
    private final Box tile;

    private final int paper;

    private Despeckler(GreyImage page, Box tile) {
        this.page = page;
        this.tile = tile;
        Histogram greys = new Histogram();
        for (int at = 0; at < tile.width() * tile.height(); at += SAMPLING) {
            greys.add(page.at(column(at), row(at)));
        }
        paper = greys.quantile(0.6);
    }

    /** The page without its specks, or the page itself if no tile has many. */
    public static GreyImage clean(GreyImage page) {
        int right = page.width() - LARGEST;
        int bottom = page.height() - LARGEST;
        int width = Math.min(TILE, right - LARGEST);
        int height = Math.min(TILE, bottom - LARGEST);
        List<Despeckler> speckled = new ArrayList<>();
        for (int y = LARGEST; y < bottom; y += TILE) {
            for (int x = LARGEST; x < right; x += TILE) {
                Despeckler tile = new Despeckler(
                        page, new Box(Math.min(x, right - width), Math.min(y, bottom - height), width, height));
                if (tile.countSpecks(SAMPLING) > 1 && tile.countSpecks(1) >= MANY) {
                    speckled.add(tile);
                }
            }
        }
        if (speckled.isEmpty()) {
            return page;
        }
        byte[] pixels = page.toBytes();
        speckled.forEach(tile -> tile.paintOver(pixels));
        return new GreyImage(page.width(), page.height(), pixels);
    }

    /** Compression darkens the paper round a speck a little, but a stroke is at least half as dark as its darkest spot. */
    private int countSpecks(int step) {
        BitSet specks = new BitSet();
        int count = 0;
        for (int at = 0; at < tile.width() * tile.height(); at += step) {
            int grey = page.at(column(at), row(at));
            if (grey < paper - CONTRAST && clearRadius(column(at), row(at), (paper + grey) / 2) > 0) {
                // The bits lie one row and one column further on, so that the first row has neighbours too.
                boolean touches =
                        specks.get(at + tile.width()) || !specks.get(at, at + 3).isEmpty();
                count += touches ? 0 : 1;
                specks.set(at + tile.width() + 1);
            }
        }
        return count;
    }

    /** Gives each speck the tone that lies round it. That includes the specks on a stroke of paler ink. */
    private void paintOver(byte[] pixels) {
        for (int y = tile.y(); y < tile.bottom(); y++) {
            for (int x = tile.x(); x < tile.right(); x++) {
                int radius = clearRadius(x, y, page.at(x, y) + CONTRAST);
                if (radius > 0) {
                    int round = page.at(x - radius, y)
                            + page.at(x + radius, y)
                            + page.at(x, y - radius)
                            + page.at(x, y + radius);
                    pixels[y * page.width() + x] = (byte) (round / 4);
                }
            }
        }
    }

    private int column(int at) {
        return tile.x() + at % tile.width();
    }

    private int row(int at) {
        return tile.y() + at / tile.width();
    }

    /** The radius of the smallest square round a pixel whose sides are all lighter than a tone, or 0 if there is none. */
    private int clearRadius(int x, int y, int tone) {
        for (int radius = 2; radius <= LARGEST; radius++) {
            int along = -radius;
            while (along <= radius
                    && page.at(x + along, y - radius) > tone
                    && page.at(x + along, y + radius) > tone
                    && page.at(x - radius, y + along) > tone
                    && page.at(x + radius, y + along) > tone) {
                along++;
            }
            if (along > radius) {
                return radius;
            }
        }
        return 0;
    }
}
