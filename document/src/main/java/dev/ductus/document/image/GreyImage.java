package dev.ductus.document.image;

import dev.ductus.document.Box;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** An 8-bit grey image, row by row, in which 0 is black. Operations return new images. */
public final class GreyImage {
    private final int width;
    private final int height;
    private final byte[] pixels;

    /** Wraps {@code pixels} without copying them. */
    public GreyImage(int width, int height, byte[] pixels) {
        if (width < 1 || height < 1 || (long) width * height != pixels.length) {
            throw new IllegalArgumentException(pixels.length + " pixels do not fill " + width + " x " + height);
        }
        this.width = width;
        this.height = height;
        this.pixels = pixels;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** The grey level, 0 to 255. */
    public int at(int x, int y) {
        return pixels[y * width + x] & 0xFF;
    }

    /** The interpolated grey level at a point, where pixel centres lie at halves; -1 outside the image. */
    public float sample(float x, float y) {
        if (!(x >= 0 && y >= 0 && x <= width && y <= height)) {
            return -1;
        }
        float column = x > 0.5f ? x - 0.5f : 0;
        float row = y > 0.5f ? y - 0.5f : 0;
        int left = (int) column;
        int top = (int) row;
        int at = top * width + left;
        int across = left + 1 < width ? 1 : 0;
        int below = top + 1 < height ? at + width : at;
        float part = column - left;
        float upper = (pixels[at] & 0xFF) * (1 - part) + (pixels[at + across] & 0xFF) * part;
        float lower = (pixels[below] & 0xFF) * (1 - part) + (pixels[below + across] & 0xFF) * part;
        return upper + (lower - upper) * (row - top);
    }

    /** As {@link #sample} to within half a level, at places a step apart along a straight line, but quicker. */
    public void sampleAlong(float x, float y, float stepX, float stepY, float[] levels) {
        if (!isInner(x, y) || !isInner(x + levels.length * stepX, y + levels.length * stepY)) {
            for (int i = 0; i < levels.length; i++) {
                levels[i] = sample(x + i * stepX, y + i * stepY);
            }
            return;
        }
        // Fixed point, with 32 bits of fraction.
        long column = (long) ((x - 0.5) * 0x1p32);
        long row = (long) ((y - 0.5) * 0x1p32);
        long across = (long) (stepX * 0x1p32);
        long down = (long) (stepY * 0x1p32);
        byte[] greys = pixels;
        int stride = width;
        for (int i = 0; i < levels.length; i++, column += across, row += down) {
            int at = (int) (row >> 32) * stride + (int) (column >> 32);
            int part = (int) column >>> 21;
            int upper = (greys[at] & 0xFF) * (2048 - part) + (greys[at + 1] & 0xFF) * part;
            int lower = (greys[at + stride] & 0xFF) * (2048 - part) + (greys[at + stride + 1] & 0xFF) * part;
            levels[i] = ((upper << 11) + (lower - upper) * ((int) row >>> 21)) * 0x1p-22f;
        }
    }

    private boolean isInner(float x, float y) {
        return x >= 1 && y >= 1 && x <= width - 1 && y <= height - 1;
    }

    /** The image scaled by a factor, with at least one pixel each way. */
    public GreyImage scaled(double factor) {
        return resized(Math.max(1, (int) Math.round(width * factor)), Math.max(1, (int) Math.round(height * factor)));
    }

    /** The image shrunk, if necessary, so that neither side is longer than this. */
    public GreyImage within(int longestSide) {
        return scaled(Math.min(1, (double) longestSide / Math.max(width, height)));
    }

    /** The image at another size. Pixels are averaged where it shrinks and interpolated where it grows. */
    public GreyImage resized(int newWidth, int newHeight) {
        if (newWidth == width && newHeight == height) {
            return this;
        }
        return new GreyImage(newWidth, newHeight, Resampler.resize(pixels, width, height, newWidth, newHeight));
    }

    /** The image turned clockwise by a multiple of 90 degrees. */
    public GreyImage turned(int degrees) {
        return switch (Math.floorMod(degrees, 360)) {
            case 0 -> this;
            case 90 -> walk(height, width, (height - 1) * width, -width, 1);
            case 180 -> walk(width, height, pixels.length - 1, -1, -width);
            case 270 -> walk(height, width, width - 1, width, -1);
            default -> throw new IllegalArgumentException(degrees + " is not a multiple of 90 degrees");
        };
    }

    /** The image with left and right exchanged. */
    public GreyImage mirrored() {
        return walk(width, height, width - 1, -1, width);
    }

    public GreyImage cropped(Box box) {
        Box inside = box.clippedTo(width, height);
        return walk(inside.width(), inside.height(), inside.y() * width + inside.x(), 1, width);
    }

    /** The image on a larger white one, with its top left corner at a place. What does not fit is cut off. */
    public GreyImage laidOn(int newWidth, int newHeight, int left, int top) {
        byte[] paper = new byte[newWidth * newHeight];
        Arrays.fill(paper, (byte) 255);
        for (int y = 0; y < Math.min(height, newHeight - top) && left < newWidth; y++) {
            System.arraycopy(pixels, y * width, paper, (top + y) * newWidth + left, Math.min(width, newWidth - left));
        }
        return new GreyImage(newWidth, newHeight, paper);
    }

    /** A copy of the pixels, row by row. */
    public byte[] toBytes() {
        return pixels.clone();
    }

    public GreyImage inverted() {
        byte[] inverse = new byte[pixels.length];
        for (int i = 0; i < inverse.length; i++) {
            inverse[i] = (byte) ~pixels[i];
        }
        return new GreyImage(width, height, inverse);
    }

    public Histogram histogram() {
        Histogram histogram = new Histogram();
        histogram.addAll(pixels);
        return histogram;
    }

    /** Looks each grey level of a row up in a table, and writes the results into {@code target} from {@code start}. */
    public void mapRow(int y, float[] table, float[] target, int start) {
        for (int x = 0; x < width; x++) {
            target[start + x] = table[pixels[y * width + x] & 0xFF];
        }
    }

    public BufferedImage toBufferedImage() {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
        image.getRaster().setDataElements(0, 0, width, height, pixels);
        return image;
    }

    /**
     * The image as the bytes of a file.
     *
     * @param format {@code png} or {@code jpeg}
     * @param quality from 0 to 1; for PNG, higher is quicker and larger
     */
    public byte[] encode(String format, float quality) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
        ImageWriteParam parameters = writer.getDefaultWriteParam();
        parameters.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        parameters.setCompressionQuality(quality);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(toBufferedImage(), null, null), parameters);
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }

    private GreyImage walk(int newWidth, int newHeight, int start, int columnStep, int rowStep) {
        byte[] walked = new byte[newWidth * newHeight];
        for (int y = 0; y < newHeight; y++) {
            int from = start + y * rowStep;
            for (int x = 0; x < newWidth; x++) {
                walked[y * newWidth + x] = pixels[from + x * columnStep];
            }
        }
        return new GreyImage(newWidth, newHeight, walked);
    }
}
