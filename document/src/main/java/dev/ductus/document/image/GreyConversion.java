package dev.ductus.document.image;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.awt.image.PixelInterleavedSampleModel;
import java.awt.image.Raster;
import java.util.Arrays;
import java.util.function.IntFunction;

/** Turns decoded images of any depth and colour model grey, with transparent parts on white. */
public final class GreyConversion {
    private GreyConversion() {}

    /** As {@link #of}, but ink that differs from its paper only in hue comes out dark. */
    public static GreyImage forReading(BufferedImage image) {
        GreyImage grey = of(image);
        if (image.getColorModel().getNumColorComponents() < 3
                || image.getColorModel().getPixelSize() == 1) {
            return grey;
        }
        PixelRows rows = new PixelRows(image);
        return HueInk.darkened(grey, y -> {
            int[] row = rows.row(y);
            int channels = rows.channels();
            return x -> channels == 1
                    ? HueInk.NEUTRAL
                    : HueInk.chroma(row[x * channels], row[x * channels + 1], row[x * channels + 2]);
        });
    }

    /** As {@link #forReading(BufferedImage)}, for an image that gives each row in packed RGB when asked. */
    public static GreyImage forReading(int width, int height, IntFunction<int[]> rows) {
        byte[] grey = new byte[Math.multiplyExact(width, height)];
        for (int y = 0; y < height; y++) {
            fromRgbRow(rows.apply(y), grey, y * width);
        }
        return HueInk.darkened(new GreyImage(width, height, grey), y -> {
            int[] row = rows.apply(y);
            return x -> HueInk.chroma((row[x] >> 16) & 0xFF, (row[x] >> 8) & 0xFF, row[x] & 0xFF);
        });
    }

    /** The brightness of each pixel. */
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
        } else {
            fromRows(new PixelRows(image), width, grey);
        }
        return new GreyImage(width, image.getHeight(), grey);
    }

    /** The brightness of a colour, on the scale of its channels (ITU-R BT.601, as in JPEG). */
    public static int luma(int red, int green, int blue) {
        return (77 * red + 150 * green + 29 * blue + 128) >> 8;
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
            fromRgbRow(row, grey, y * row.length);
        }
    }

    private static void fromRgbRow(int[] row, byte[] grey, int start) {
        for (int x = 0; x < row.length; x++) {
            grey[start + x] = (byte) luma((row[x] >> 16) & 0xFF, (row[x] >> 8) & 0xFF, row[x] & 0xFF);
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

    private static void fromRows(PixelRows rows, int width, byte[] grey) {
        int channels = rows.channels();
        for (int y = 0; y < grey.length / width; y++) {
            int[] row = rows.row(y);
            for (int x = 0, at = 0; x < width; x++, at += channels) {
                int level = channels == 1 ? row[at] : luma(row[at], row[at + 1], row[at + 2]);
                grey[y * width + x] = (byte) (channels == 4 ? (255 - level) * (255 - row[at + 3]) / 255 : level);
            }
        }
    }

    private static byte fromArgb(int argb) {
        return (byte) onWhite(luma((argb >> 16) & 0xFF, (argb >> 8) & 0xFF, argb & 0xFF), argb >>> 24);
    }

    private static int onWhite(int level, int alpha) {
        return 255 - (255 - level) * alpha / 255;
    }
}
