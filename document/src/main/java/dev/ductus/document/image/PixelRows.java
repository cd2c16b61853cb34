package dev.ductus.document.image;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.util.stream.IntStream;

/**
 * The rows of a decoded image of any depth and colour model, as 8-bit grey, RGB or CMYK with transparent parts on white.
 * Stored samples are taken as they are: Java's own conversion takes grey as linear light, and so washes ink out.
 */
public final class PixelRows {
    private final BufferedImage image;
    private final ColorModel model;
    private final int channels;
    private final int[] row;
    private final float[] samples;
    /** The sample that stands for white in each colour band, or for opaque in the alpha band. */
    private final float[] full;

    public PixelRows(BufferedImage image) {
        this.image = image;
        model = image.getColorModel();
        channels = model instanceof IndexColorModel palette
                ? (isGrey(palette) ? 1 : 3)
                : hasPlainSamples() ? model.getNumColorComponents() : 3;
        row = new int[image.getWidth() * channels];
        samples = new float
                [hasPlainSamples() ? image.getWidth() * image.getRaster().getNumBands() : 0];
        full = new float[model.getNumComponents()];
        int type = image.getRaster().getTransferType();
        boolean fractions = type == DataBuffer.TYPE_FLOAT || type == DataBuffer.TYPE_DOUBLE;
        float white = hasPlainSamples() && model.getComponentSize(0) > Byte.SIZE && channels < 4
                ? whiteInUse(fractions)
                : Float.MAX_VALUE;
        for (int band = 0; band < full.length; band++) {
            float most = fractions ? 1 : (float) (Math.pow(2, model.getComponentSize(band)) - 1);
            full[band] =
                    band >= channels || white == Float.MAX_VALUE ? most : fractions ? white : Math.min(most, white);
        }
    }

    /** 1 for grey, 3 for RGB and 4 for CMYK. */
    public int channels() {
        return channels;
    }

    /** The samples of a row, pixel by pixel. The next call reuses the array. */
    public int[] row(int y) {
        return hasPlainSamples() ? fromSamples(y) : fromColours(y);
    }

    private boolean hasPlainSamples() {
        int space = model.getColorSpace().getType();
        return !(model instanceof IndexColorModel)
                && (space == ColorSpace.TYPE_GRAY || space == ColorSpace.TYPE_RGB || space == ColorSpace.TYPE_CMYK);
    }

    private static boolean isGrey(IndexColorModel palette) {
        return IntStream.range(0, palette.getMapSize())
                .allMatch(i -> palette.getRed(i) == palette.getGreen(i) && palette.getRed(i) == palette.getBlue(i));
    }

    private int[] fromSamples(int y) {
        readSamples(y);
        int bands = image.getRaster().getNumBands();
        int paper = channels == 4 ? 0 : 255;
        for (int x = 0; x < image.getWidth(); x++) {
            int alpha = model.hasAlpha() ? level(samples[x * bands + channels], channels) : 255;
            for (int band = 0; band < channels; band++) {
                int level = level(samples[x * bands + band], band);
                row[x * channels + band] = model.isAlphaPremultiplied()
                        ? Math.min(255, level + paper * (255 - alpha) / 255)
                        : paper - (paper - level) * alpha / 255;
            }
        }
        return row;
    }

    /** Drops the bits that a decoder has set above a sample's depth, and the sign that Java gives to 32 bits. */
    private void readSamples(int y) {
        Raster raster = image.getRaster();
        raster.getPixels(0, y, image.getWidth(), 1, samples);
        int type = raster.getTransferType();
        if (type == DataBuffer.TYPE_FLOAT || type == DataBuffer.TYPE_DOUBLE) {
            return;
        }
        int bits = IntStream.of(model.getComponentSize()).max().orElseThrow();
        for (int i = 0; i < samples.length; i++) {
            samples[i] =
                    bits <= 16 ? (int) samples[i] & ((1 << bits) - 1) : samples[i] + (samples[i] < 0 ? 0x1p32f : 0);
        }
    }

    private int level(float sample, int band) {
        return Math.max(0, Math.min(255, (int) (sample * 255 / full[band] + 0.5f)));
    }

    private int[] fromColours(int y) {
        int[] colours = image.getRGB(0, y, image.getWidth(), 1, null, 0, image.getWidth());
        for (int x = 0; x < colours.length; x++) {
            for (int band = 0; band < channels; band++) {
                row[x * channels + band] =
                        255 - (255 - ((colours[x] >> (16 - 8 * band)) & 0xFF)) * (colours[x] >>> 24) / 255;
            }
        }
        return row;
    }

    /** The top of the range in use. Scanners store 10, 12 or 14 bits in 16, and fractions may run to 1 or to 255. */
    private float whiteInUse(boolean fractions) {
        int bands = image.getRaster().getNumBands();
        float brightest = 0;
        for (int y = 0; y < image.getHeight(); y++) {
            readSamples(y);
            for (int i = 0; i < samples.length; i++) {
                brightest = i % bands < channels && samples[i] > brightest ? samples[i] : brightest;
            }
        }
        return fractions && brightest < 2
                ? 1
                : (float) (Math.scalb(2.0, Math.getExponent(Math.max(255, brightest))) - 1);
    }
}
