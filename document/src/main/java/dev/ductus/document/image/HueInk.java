package dev.ductus.document.image;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Finds ink that is about as bright as its paper, such as red on blue, which turning a page grey would wipe out. */
public final class HueInk {
    /** The chroma of grey. */
    public static final int NEUTRAL = 0x8080;

    private static final double SAMPLES = 40_000;
    /** The side of a tile, in samples. Each tile has its own colour of paper. */
    private static final int TILE = 16;
    /** JPEG's noise and foxed paper stay below this difference of chroma, on a scale of 255. */
    private static final int MIN_DIFFERENCE = 22;
    /** Fewer samples than this are specks, or the rim of a colour chart. */
    private static final int MIN_SAMPLES = 25;
    /** The least share of such ink beside the ink that is plainly darker or lighter than its paper. */
    private static final double MIN_SHARE = 0.12;

    private final GreyImage grey;
    private final int step;
    private final int tilesAcross;
    private final int[] paper;
    private int hueSamples;
    private int toneSamples;

    /** Gives the chroma of an image's pixels, as {@link #chroma} packs it. */
    public interface ChromaRows {
        /** The chroma at each column of a row. It is valid until the next call. */
        IntUnaryOperator row(int y);
    }

    private HueInk(GreyImage grey, ChromaRows chroma) {
        this.grey = grey;
        step = step(grey.width(), grey.height());
        int columns = (grey.width() - 1) / step + 1;
        int rows = (grey.height() - 1) / step + 1;
        int[] samples = new int[columns * rows];
        for (int row = 0; row < rows; row++) {
            IntUnaryOperator line = chroma.row(row * step);
            for (int column = 0; column < columns; column++) {
                samples[row * columns + column] =
                        grey.at(column * step, row * step) << 16 | line.applyAsInt(column * step);
            }
        }
        tilesAcross = (columns - 1) / TILE + 1;
        paper = new int[tilesAcross * ((rows - 1) / TILE + 1)];
        for (int tile = 0; tile < paper.length; tile++) {
            int left = tile % tilesAcross * TILE;
            int top = tile / tilesAcross * TILE;
            int width = Math.min(TILE, columns - left);
            int[] pixels = new int[width * Math.min(TILE, rows - top)];
            Arrays.setAll(pixels, i -> samples[(top + i / width) * columns + left + i % width]);
            paper[tile] = measure(pixels);
        }
    }

    /** The distance between the rows and columns that {@link #isPresent} looks at. */
    public static int step(int width, int height) {
        return (int) Math.max(1, Math.sqrt((double) width * height / SAMPLES));
    }

    /** JPEG's two colour differences, packed into 16 bits. */
    public static int chroma(int red, int green, int blue) {
        return ((-43 * red - 85 * green + 128 * blue + 0x8000) & 0xFF00)
                | (128 * red - 107 * green - 21 * blue + 0x8000) >> 8;
    }

    public static boolean isPresent(GreyImage grey, ChromaRows chroma) {
        return new HueInk(grey, chroma).isPresent();
    }

    /** The image with each pixel darkened by how far its colour is from the paper's; unchanged if it has no such ink. */
    public static GreyImage darkened(GreyImage grey, ChromaRows chroma) {
        HueInk ink = new HueInk(grey, chroma);
        return ink.isPresent() ? ink.darken(chroma) : grey;
    }

    private boolean isPresent() {
        return hueSamples >= Math.max(MIN_SAMPLES, MIN_SHARE * toneSamples);
    }

    /** Counts a tile's ink, and returns the chroma of its paper. */
    private int measure(int[] pixels) {
        int median = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            Histogram levels = new Histogram();
            for (int pixel : pixels) {
                levels.add((pixel >> shift) & 0xFF);
            }
            median |= levels.quantile(0.5) << shift;
        }
        int hue = 0;
        int toned = 0;
        for (int pixel : pixels) {
            int tone = Math.abs((pixel >> 16) - (median >> 16));
            if (tone > MIN_DIFFERENCE) {
                toned++;
            } else if (difference(pixel, median) > MIN_DIFFERENCE) {
                hue++;
            }
        }
        toneSamples += toned;
        // Ink covers little of a tile, and more is the edge between two colours. JPEG also smears colour around dark
        // ink.
        hueSamples += hue < 0.25 * pixels.length && hue > 2 * toned ? hue : 0;
        return median;
    }

    private GreyImage darken(ChromaRows chroma) {
        byte[] pixels = new byte[grey.width() * grey.height()];
        for (int y = 0; y < grey.height(); y++) {
            IntUnaryOperator row = chroma.row(y);
            for (int x = 0; x < grey.width(); x++) {
                double difference =
                        difference(row.applyAsInt(x), paper[y / step / TILE * tilesAcross + x / step / TILE]);
                pixels[y * grey.width() + x] =
                        (byte) (grey.at(x, y) * Math.max(0, Math.min(1, 1.06 - difference / 90)));
            }
        }
        return new GreyImage(grey.width(), grey.height(), pixels);
    }

    private static double difference(int one, int other) {
        int blue = ((one >> 8) & 0xFF) - ((other >> 8) & 0xFF);
        int red = (one & 0xFF) - (other & 0xFF);
        return Math.sqrt(blue * blue + red * red);
    }
}
