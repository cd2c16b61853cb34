package dev.ductus.document.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.image.GreyImage;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** The note in the forms that image writers offer. */
public final class Images {
    private Images() {}

    /** The note in blue ink, as an image of the given {@link BufferedImage} type. */
    public static BufferedImage coloured(int type) {
        return paint(type, grey -> 0xFF000000 | grey << 16 | grey << 8 | Math.max(grey, 140));
    }

    public static BufferedImage bitonal() {
        return paint(BufferedImage.TYPE_BYTE_BINARY, grey -> grey < 160 ? 0xFF000000 : -1);
    }

    public static BufferedImage paint(int type, IntUnaryOperator argbOfGrey) {
        BufferedImage image = new BufferedImage(NoteImage.WIDTH, NoteImage.HEIGHT, type);
        for (int y = 0; y < NoteImage.HEIGHT; y++) {
            for (int x = 0; x < NoteImage.WIDTH; x++) {
                image.setRGB(x, y, argbOfGrey.applyAsInt(NoteImage.IMAGE.at(x, y)));
            }
        }
        return image;
    }

    public static byte[] write(String format, BufferedImage image) throws IOException {
        return write(format, parameters -> {}, new IIOImage(image, null, null));
    }

    public static byte[] tiff(String compression, boolean tiled, BufferedImage... pages) throws IOException {
        return write(
                "tiff",
                parameters -> {
                    parameters.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
                    parameters.setCompressionType(compression);
                    if (tiled) {
                        parameters.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
                        parameters.setTiling(128, 128, 0, 0);
                    }
                },
                Stream.of(pages).map(page -> new IIOImage(page, null, null)).toArray(IIOImage[]::new));
    }

    /** Prefers the JDK's writers, so that a TIFF is written by another library than reads it. */
    public static byte[] write(String format, Consumer<ImageWriteParam> options, IIOImage... pages) throws IOException {
        List<ImageWriter> writers = new ArrayList<>();
        ImageIO.getImageWritersByFormatName(format).forEachRemaining(writers::add);
        ImageWriter writer = writers.stream()
                .filter(found -> found.getClass().getModule().isNamed())
                .findFirst()
                .orElse(writers.get(0));
        ImageWriteParam parameters = writer.getDefaultWriteParam();
        options.accept(parameters);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            if (pages.length == 1) {
                writer.write(null, pages[0], parameters);
            } else {
                writer.prepareWriteSequence(null);
                for (IIOImage page : pages) {
                    writer.writeToSequence(page, parameters);
                }
                writer.endWriteSequence();
            }
        }
        return bytes.toByteArray();
    }

    /** How an image is stored so that a viewer which honours an EXIF orientation shows it as given. */
    public static GreyImage stored(GreyImage displayed, int orientation) {
        boolean transposed = orientation > 4;
        int width = transposed ? displayed.height() : displayed.width();
        byte[] pixels = new byte[displayed.width() * displayed.height()];
        for (int i = 0; i < pixels.length; i++) {
            int x = transposed ? i / width : i % width;
            int y = transposed ? i % width : i / width;
            pixels[i] = (byte) displayed.at(
                    Set.of(2, 3, 6, 7).contains(orientation) ? displayed.width() - 1 - x : x,
                    Set.of(3, 4, 7, 8).contains(orientation) ? displayed.height() - 1 - y : y);
        }
        return new GreyImage(width, pixels.length / width, pixels);
    }

    public static byte[] exif(int orientation) {
        return ByteBuffer.allocate(26)
                .putInt(0x4D4D002A)
                .putInt(8)
                .putShort((short) 1)
                .putInt(274 << 16 | 3)
                .putInt(1)
                .putInt(orientation << 16)
                .array();
    }

    public static byte[] exifJpeg(int orientation) throws IOException {
        return withSegment(
                stored(NoteImage.IMAGE, orientation).encode("jpeg", 0.9f), 0xE1, "Exif\0\0", exif(orientation));
    }

    public static byte[] withSegment(byte[] jpeg, int marker, String name, byte[] data) {
        int length = 2 + name.length() + data.length;
        return ByteBuffer.allocate(jpeg.length + 2 + length)
                .put(jpeg, 0, 2)
                .putShort((short) (0xFF00 | marker))
                .putShort((short) length)
                .put(name.getBytes(UTF_8))
                .put(data)
                .put(jpeg, 2, jpeg.length - 2)
                .array();
    }

    public static byte[] withChunk(byte[] png, String name, byte[] data) {
        int afterHeader = 33;
        CRC32 check = new CRC32();
        check.update(name.getBytes(UTF_8));
        check.update(data);
        return ByteBuffer.allocate(png.length + 12 + data.length)
                .put(png, 0, afterHeader)
                .putInt(data.length)
                .put(name.getBytes(UTF_8))
                .put(data)
                .putInt((int) check.getValue())
                .put(png, afterHeader, png.length - afterHeader)
                .array();
    }

    /** A four-channel JPEG with Adobe's marker: transform 0 is inverted CMYK, and 2 is YCCK. */
    public static byte[] adobeJpeg(int transform, IntFunction<int[]> pixel) throws IOException {
        WritableRaster raster = Raster.createInterleavedRaster(
                DataBuffer.TYPE_BYTE, NoteImage.WIDTH, NoteImage.HEIGHT, pixel.apply(0).length, null);
        raster.setDataElements(0, 0, NoteImage.WIDTH, NoteImage.HEIGHT, Tiff.samples(NoteImage.IMAGE, 8, pixel));
        return withSegment(
                write("jpeg", parameters -> {}, new IIOImage(raster, null, null)), 0xEE, "Adobe", new byte[] {
                    0, 100, 0, 0, 0, 0, (byte) transform
                });
    }
}
