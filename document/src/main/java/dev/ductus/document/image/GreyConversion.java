package dev.ductus.document.image;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.awt.image.PixelInterleavedSampleModel;
import java.awt.image.Raster;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Turns decoded images of any depth and colour model grey, with transparent parts on white. */
public final class GreyConversion {
    private GreyConversion() {}

    /**
     * Converts the stored samples directly. Java's own conversion takes grey as linear light, and so washes ink out.
     */
    public static GreyImage of(BufferedImage image) {
        ColorModel model = image.getColorModel();
        Raster raster = image.getRaster();
        int width = image.getWidth();
        byte[] grey = new byte[Math.multiplyExact(width, image.getHeight())];
        if (image.getType() == BufferedImage.TYPE_BYTE_GRAY) {
            raster.getDataElements(0, 0, width, image.getHeight(), grey);
        } else if (model instanceof IndexColorModel palette) {
            fromPalette(raster, palette, grey);
        } else if (isInterleavedRgb(image)) {
            fromRgbBytes(raster, grey);
        } else if (image.getType() == BufferedImage.TYPE_INT_RGB) {
            fromRgbInts(raster, grey);
        } else if (hasPlainSamples(model)) {
            fromSamples(raster, model, grey);
        } else {
            int[] row = new int[width];
            for (int y = 0; y < image.getHeight(); y++) {
                image.getRGB(0, y, width, 1, row, 0, width);
                for (int x = 0; x < width; x++) {
                    grey[y * width + x] = fromArgb(row[x]);
                }
            }
        }
        return new GreyImage(width, image.getHeight(), grey);
    }

    /** The brightness of a colour, on the scale of its channels (ITU-R BT.601, as in JPEG). */
    public static int luma(int red, int green, int blue) {
        return (77 * red + 150 * green + 29 * blue + 128) >> 8;
    }

    private static boolean hasPlainSamples(ColorModel model) {
        int space = model.getColorSpace().getType();
        return (space == ColorSpace.TYPE_GRAY || space == ColorSpace.TYPE_RGB || space == ColorSpace.TYPE_CMYK)
                && Arrays.stream(model.getComponentSize()).allMatch(bits -> bits <= 16);
    }

    private static boolean isInterleavedRgb(BufferedImage image) {
        return image.getSampleModel() instanceof PixelInterleavedSampleModel
                && image.getRaster().getDataBuffer() instanceof DataBufferByte
                && image.getRaster().getParent() == null
                && image.getColorModel().getColorSpace().getType() == ColorSpace.TYPE_RGB
                && Arrays.equals(image.getColorModel().getComponentSize(), new int[] {8, 8, 8});
    }

    /** The quick path for the usual colour scan, which reads the raster's array directly. */
    private static void fromRgbBytes(Raster raster, byte[] grey) {
        PixelInterleavedSampleModel layout = (PixelInterleavedSampleModel) raster.getSampleModel();
        byte[] samples = ((DataBufferByte) raster.getDataBuffer()).getData();
        int[] bands = layout.getBandOffsets();
        int step = layout.getPixelStride();
        int width = raster.getWidth();
        for (int y = 0; y < raster.getHeight(); y++) {
            int at = raster.getDataBuffer().getOffset() + y * layout.getScanlineStride();
            for (int x = 0; x < width; x++, at += step) {
                grey[y * width + x] = (byte) luma(
                        samples[at + bands[0]] & 0xFF, samples[at + bands[1]] & 0xFF, samples[at + bands[2]] & 0xFF);
            }
        }
    }

    /** The quick path for the images that PDFBox decodes and renders. */
    private static void fromRgbInts(Raster raster, byte[] grey) {
        int[] row = new int[raster.getWidth()];
        for (int y = 0; y < raster.getHeight(); y++) {
            raster.getDataElements(0, y, row.length, 1, row);
            for (int x = 0; x < row.length; x++) {
                grey[y * row.length + x] = (byte) luma((row[x] >> 16) & 0xFF, (row[x] >> 8) & 0xFF, row[x] & 0xFF);
            }
        }
    }

    private static void fromPalette(Raster raster, IndexColorModel palette, byte[] grey) {
        byte[] levels = new byte[Math.max(palette.getMapSize(), 1 << Math.min(16, palette.getPixelSize()))];
        for (int i = 0; i < palette.getMapSize(); i++) {
            levels[i] = fromArgb(palette.getRGB(i));
        }
        int bands = raster.getNumBands();
        int[] row = new int[raster.getWidth() * bands];
        for (int y = 0; y < raster.getHeight(); y++) {
            raster.getPixels(0, y, raster.getWidth(), 1, row);
            for (int x = 0; x < raster.getWidth(); x++) {
                grey[y * raster.getWidth() + x] = levels[row[x * bands]];
            }
        }
    }

    private static void fromSamples(Raster raster, ColorModel model, byte[] grey) {
        int bands = raster.getNumBands();
        int colours = model.getNumColorComponents();
        int[] row = new int[raster.getWidth() * bands];
        int[][] levels = new int[model.getNumComponents()][];
        int brightest = model.getComponentSize(0) > 8 && colours < 4 ? brightestSample(raster, colours) : 0;
        for (int band = 0; band < levels.length; band++) {
            int full = (1 << model.getComponentSize(band)) - 1;
            int white = band < colours && brightest > 0 ? Math.min(full, brightest) : full;
            levels[band] = IntStream.rangeClosed(0, full)
                    .map(v -> Math.min(255, (v * 255 + white / 2) / white))
                    .toArray();
        }
        for (int y = 0; y < raster.getHeight(); y++) {
            raster.getPixels(0, y, raster.getWidth(), 1, row);
            for (int x = 0, at = 0; x < raster.getWidth(); x++, at += bands) {
                int level = colours == 1
                        ? level(levels[0], row[at])
                        : luma(level(levels[0], row[at]), level(levels[1], row[at + 1]), level(levels[2], row[at + 2]));
                if (colours == 4) {
                    level = (255 - level) * (255 - level(levels[3], row[at + 3])) / 255;
                }
                if (model.hasAlpha()) {
                    int alpha = level(levels[colours], row[at + colours]);
                    level = model.isAlphaPremultiplied() ? Math.min(255, level + 255 - alpha) : onWhite(level, alpha);
                }
                grey[y * raster.getWidth() + x] = (byte) level;
            }
        }
    }

    private static int level(int[] levels, int sample) {
        return levels[sample & (levels.length - 1)];
    }

    /** The top of the range in use: scanners store 10, 12 or 14 bits in 16 without scaling them up. */
    private static int brightestSample(Raster raster, int colours) {
        int bitsInUse = 0xFF;
        int[] row = new int[raster.getWidth()];
        for (int y = 0; y < raster.getHeight(); y++) {
            for (int band = 0; band < colours; band++) {
                for (int sample : raster.getSamples(0, y, row.length, 1, band, row)) {
                    bitsInUse |= sample & 0xFFFF;
                }
            }
        }
        return 2 * Integer.highestOneBit(bitsInUse) - 1;
    }

    private static byte fromArgb(int argb) {
        return (byte) onWhite(luma((argb >> 16) & 0xFF, (argb >> 8) & 0xFF, argb & 0xFF), argb >>> 24);
    }

    private static int onWhite(int level, int alpha) {
        return 255 - (255 - level) * alpha / 255;
    }
}
