package dev.ductus.layout.strip;

import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.image.Histogram;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.Polygons;
import dev.ductus.models.recogniser.StripGeometry;
import java.awt.geom.Path2D;
import java.util.BitSet;
import java.util.List;

/** A line cut out of its page, straightened along its baseline, with paper at 0 and ink at 1. */
public final class Strip {
    /** Less contrast than this, in grey levels, is paper grain and is not stretched into ink. */
    private static final int MIN_CONTRAST = 16;

    private static final int MAX_SAMPLES_AN_AXIS = 6;
    /**
     * The widest strip: about 1,500 characters. A longer line is squeezed, since attention costs the square of the
     * length.
     */
    private static final int MAX_COLUMNS = 16_000;

    private final StripGeometry geometry;
    private final LineTrace level;
    private final double cos;
    private final double sin;
    private final double across;
    private final double down;
    private final int columns;
    private final float[] ink;
    private final int contrast;

    public Strip(GreyImage image, LineTrace line, StripGeometry geometry) {
        this.geometry = geometry;
        level = line.rotated(-line.angle());
        cos = Math.cos(line.angle());
        sin = Math.sin(line.angle());
        across = Math.max(line.pitch() / geometry.pitch(), line.length() / MAX_COLUMNS);
        down = line.height() / geometry.lineHeight();
        columns = Math.max(8, (int) Math.round(line.length() / across + 2 * geometry.margin()));
        ink = new float[geometry.rows() * columns];
        sample(image);
        contrast = toInk();
    }

    public StripGeometry geometry() {
        return geometry;
    }

    public int columns() {
        return columns;
    }

    /** The strip's pixels, row by row. The array is not a copy, and must not be changed. */
    public float[] ink() {
        return ink;
    }

    /** The difference between paper and ink in the image, in grey levels. */
    public int contrast() {
        return contrast;
    }

    /** The columns that a recogniser's frames cover, from the first frame to the last one inclusive. */
    public WordBoxFitter.Span columnsOf(int firstFrame, int lastFrame, int columnsPerFrame) {
        return new WordBoxFitter.Span(
                Math.min(columns - 1, firstFrame * columnsPerFrame),
                Math.min(columns, (lastFrame + 1) * columnsPerFrame));
    }

    /** Some columns as a strip of their own, with paper added on either side. */
    public float[] slice(int from, int to, int paperColumns) {
        return slice(ink, from, to, paperColumns);
    }

    /** A {@link #slice} of the ink that lies inside a polygon of the view; a blank strip if there is none. */
    public float[] sliceInside(List<Point> outline, int paperColumns) {
        Path2D shape = Polygons.shape(outline);
        float[] inside = new float[ink.length];
        BitSet inked = new BitSet();
        for (int at = 0; at < ink.length; at++) {
            int row = at / columns;
            Point place = toView(at % columns + 0.5, row + 0.5);
            inside[at] = ink[at] > 0 && shape.contains(place.x(), place.y()) ? ink[at] : 0;
            if (inside[at] > WordBoxFitter.INK) {
                inked.set(at % columns);
            }
        }
        return inked.isEmpty() ? inside : slice(inside, inked.nextSetBit(0), inked.length(), paperColumns);
    }

    private float[] slice(float[] pixels, int from, int to, int paperColumns) {
        int width = to - from + 2 * paperColumns;
        float[] slice = new float[geometry.rows() * width];
        for (int row = 0; row < geometry.rows(); row++) {
            System.arraycopy(pixels, row * columns + from, slice, row * width + paperColumns, to - from);
        }
        return slice;
    }

    /** Maps a position in the strip to the view that the strip was cut from. */
    public Point toView(double column, double row) {
        double along = (column - geometry.margin()) * across;
        double x =
                geometry.rightToLeft() ? level.end().x() - along : level.start().x() + along;
        double y = level.rowAt(x) + (row - geometry.baselineRow()) * down;
        return new Point(x * cos - y * sin, x * sin + y * cos);
    }

    /** The strip as an image with black ink on white paper. */
    public GreyImage toImage() {
        byte[] pixels = new byte[ink.length];
        for (int i = 0; i < ink.length; i++) {
            pixels[i] = (byte) Math.round(255 * (1 - ink[i]));
        }
        return new GreyImage(columns, geometry.rows(), pixels);
    }

    /** Fills the strip with grey levels, each the mean over its pixel's area of the page; negative off the page. */
    private void sample(GreyImage image) {
        int wide = samples(across);
        int tall = samples(down);
        float stepX = (float) (-sin * down / tall);
        float stepY = (float) (cos * down / tall);
        float[] greys = new float[geometry.rows() * tall];
        for (int i = 0; i < columns * wide; i++) {
            Point top = toView((i + 0.5) / wide, 0.5 / tall);
            image.sampleAlong((float) top.x(), (float) top.y(), stepX, stepY, greys);
            add(greys, i / wide, tall, 1f / (wide * tall));
        }
    }

    private void add(float[] greys, int column, int tall, float share) {
        for (int i = 0, at = column, left = tall; i < greys.length; i++) {
            ink[at] += greys[i] < 0 ? -256 : greys[i] * share;
            if (--left == 0) {
                at += columns;
                left = tall;
            }
        }
    }

    private static int samples(double pagePixels) {
        return (int) Math.max(1, Math.min(MAX_SAMPLES_AN_AXIS, Math.round(pagePixels * 0.8)));
    }

    /**
     * Turns grey levels into ink, and returns the contrast. The paper's tone is measured a few characters at a time,
     * since stains and shadows change it along a line.
     */
    private int toInk() {
        int top = (int) Math.max(0, geometry.baselineRow() - 0.7 * geometry.lineHeight());
        int bottom = (int) Math.min(geometry.rows(), geometry.baselineRow() + 0.3 * geometry.lineHeight());
        float[] paper = paper(top, bottom);
        Histogram darkness = new Histogram();
        // The margins are left out: a black border there would make the writing seem faint.
        int margin = (int) Math.min(geometry.margin(), columns / 2.0 - 1);
        for (int row = 0; row < geometry.rows(); row++) {
            subtractFrom(paper, row * columns);
            if (row >= top && row < bottom) {
                darkness.addAll(ink, row * columns + margin, (row + 1) * columns - margin, 0);
            }
        }
        float scale = 1f / Math.max(MIN_CONTRAST, darkness.quantile(0.99));
        for (int i = 0; i < ink.length; i++) {
            float scaled = ink[i] * scale;
            ink[i] = scaled > 1 ? 1 : scaled;
        }
        return darkness.quantile(0.99);
    }

    private void subtractFrom(float[] paper, int start) {
        for (int column = 0; column < paper.length; column++) {
            float grey = ink[start + column];
            // The sign of the difference is unpredictable, so it is clamped without a branch, which is quicker.
            float darkness = paper[column] - grey;
            ink[start + column] = grey < 0 ? 0 : 0.5f * (darkness + Math.abs(darkness));
        }
    }

    private float[] paper(int top, int bottom) {
        int blocks = (int) Math.max(1, Math.round(columns / (5 * geometry.pitch())));
        float[] levels = new float[blocks];
        BitSet measured = new BitSet();
        for (int block = 0; block < blocks; block++) {
            Histogram greys = new Histogram();
            for (int row = top; row < bottom; row++) {
                greys.addAll(
                        ink,
                        row * columns + block * columns / blocks,
                        row * columns + (block + 1) * columns / blocks,
                        0.5f);
            }
            levels[block] = greys.quantile(0.65);
            measured.set(block, !greys.isEmpty());
        }
        // A block that lies off the page takes its neighbour's level.
        for (int block = measured.nextClearBit(0);
                block < blocks && !measured.isEmpty();
                block = measured.nextClearBit(block + 1)) {
            levels[block] = levels[Math.max(measured.nextSetBit(0), measured.previousSetBit(block))];
        }
        float[] paper = new float[columns];
        for (int column = 0; column < columns; column++) {
            float place = Math.max(0, (column + 0.5f) * blocks / columns - 0.5f);
            int block = (int) place;
            paper[column] = levels[block] + (levels[Math.min(block + 1, blocks - 1)] - levels[block]) * (place - block);
        }
        return paper;
    }
}
