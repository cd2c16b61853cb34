package dev.ductus.document.testing;

import static java.awt.image.BufferedImage.TYPE_3BYTE_BGR;
import static java.awt.image.BufferedImage.TYPE_BYTE_INDEXED;
import static java.awt.image.BufferedImage.TYPE_INT_ARGB;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageWriteParam;
import org.junit.jupiter.params.provider.Arguments;

/** The note in every form of image file that archives hold. */
public final class ImageForms {
    private ImageForms() {}

    public static Stream<Arguments> all() throws IOException {
        BufferedImage grey = NoteImage.IMAGE.toBufferedImage();
        BufferedImage colour = Images.coloured(TYPE_3BYTE_BGR);
        byte[] jpeg = NoteImage.IMAGE.encode("jpeg", 0.9f);
        Map<String, byte[]> forms = new LinkedHashMap<>();
        forms.put("G3 one-dimensional", Images.tiff("CCITT RLE", false, Images.bitonal()));
        forms.put("G3", Images.tiff("CCITT T.4", false, Images.bitonal()));
        forms.put("G4", Images.tiff("CCITT T.6", false, Images.bitonal()));
        forms.put("LZW", Images.tiff("LZW", false, colour));
        forms.put("PackBits", Images.tiff("PackBits", false, grey));
        forms.put("JPEG in TIFF", Images.tiff("JPEG", false, colour));
        forms.put(
                "old-style JPEG in TIFF",
                new Tiff(NoteImage.WIDTH, NoteImage.HEIGHT, 8, 1, jpeg)
                        .tag(259, 6)
                        .tag(512, 1)
                        .tag(513, Tiff.DATA_OFFSET)
                        .tag(514, jpeg.length)
                        .bytes());
        forms.put("tiled", Images.tiff("Deflate", true, grey));
        forms.put("tiled JPEG", Images.tiff("JPEG", true, colour));
        forms.put("BigTIFF", Tiff.file(true, Tiff.grey(NoteImage.IMAGE), Tiff.grey(NoteImage.IMAGE)));
        for (int bits : List.of(1, 2, 4, 8, 10, 12, 14, 16)) {
            int full = (1 << bits) - 1;
            IntUnaryOperator level = g -> bits == 1 ? g / 160 : Math.round(Math.min(g, 220) * full / 220f);
            forms.put(
                    bits + " bits",
                    tiff(bits, 1, g -> new int[] {level.applyAsInt(g)}).bytes());
            forms.put(
                    bits + " bits, white is zero",
                    tiff(bits, 0, g -> new int[] {full - level.applyAsInt(g)}).bytes());
        }
        forms.put("12 bits stored in 16", tiff(16, 1, g -> new int[] {g << 4}).bytes());
        forms.put(
                "48-bit colour",
                tiff(16, 2, g -> new int[] {g << 8, g << 8, 50_000})
                        .tag(277, 3)
                        .tag(258, 16, 16, 16)
                        .bytes());
        forms.put(
                "CMYK TIFF",
                tiff(8, 5, g -> new int[] {20, 0, 30, 255 - g})
                        .tag(277, 4)
                        .tag(258, 8, 8, 8, 8)
                        .bytes());
        forms.put(
                "grey TIFF with alpha",
                tiff(8, 1, g -> new int[] {0, 255 - g})
                        .tag(277, 2)
                        .tag(258, 8, 8)
                        .tag(338, 2)
                        .bytes());
        forms.put("palette TIFF", Images.tiff("LZW", false, Images.coloured(TYPE_BYTE_INDEXED)));

        forms.put("no dpi", Tiff.grey(NoteImage.IMAGE).tag(282, 0).tag(283, 0).bytes());
        forms.put(
                "false dpi",
                Tiff.grey(NoteImage.IMAGE).tag(282, 1).tag(283, 9600).bytes());
        forms.put("colour JPEG", colourJpeg(colour, ImageWriteParam.MODE_DISABLED));
        forms.put("progressive JPEG", colourJpeg(colour, ImageWriteParam.MODE_DEFAULT));
        forms.put("CMYK JPEG", Images.adobeJpeg(0, g -> new int[] {240, 255, 230, g}));
        forms.put("YCCK JPEG", Images.adobeJpeg(2, g -> new int[] {255 - g, 128, 128, 250}));
        forms.put(
                "JPEG with a damaged profile",
                Images.withSegment(jpeg, 0xE2, "ICC_PROFILE\0", new byte[] {2, 3, 7, 7, 7, 7}));
        forms.put(
                "JPEG with damaged EXIF",
                Images.withSegment(jpeg, 0xE1, "Exif\0\0", new byte[] {'M', 'M', 0, 42, 9, 9, 9, 9}));
        forms.put("JPEG 2000", Images.write("jpeg2000", colour));
        forms.put("palette PNG", Images.write("png", Images.coloured(TYPE_BYTE_INDEXED)));
        forms.put("PNG drawn in alpha alone", Images.write("png", Images.paint(TYPE_INT_ARGB, g -> (255 - g) << 24)));

        forms.put(
                "PNG with EXIF",
                Images.withChunk(NoteImage.png(Images.stored(NoteImage.IMAGE, 6)), "eXIf", Images.exif(6)));
        forms.put("GIF", Images.write("gif", grey));
        forms.put("BMP", Images.write("bmp", colour));
        for (int orientation = 1; orientation <= 8; orientation++) {
            forms.put("EXIF orientation " + orientation, Images.exifJpeg(orientation));
            forms.put(
                    "TIFF orientation " + orientation,
                    Tiff.grey(Images.stored(NoteImage.IMAGE, orientation))
                            .tag(274, orientation)
                            .bytes());
        }
        forms.put(
                "TIFF with an unspecified extra sample",
                new Tiff(NoteImage.WIDTH, NoteImage.HEIGHT, 8, 2, Tiff.samples(NoteImage.IMAGE, 8, g ->
                                new int[] {g, g, g, 0}))
                        .tag(258, 8, 8, 8, 8)
                        .tag(277, 4)
                        .tag(338, 0)
                        .bytes());
        forms.put(
                "PGM",
                joined("P5\n# a note\n900 240\n255\n".getBytes(StandardCharsets.US_ASCII), NoteImage.IMAGE.toBytes()));
        forms.put(
                "PBM", joined("P4 900 240\n".getBytes(StandardCharsets.US_ASCII), Tiff.samples(NoteImage.IMAGE, 1, g ->
                        new int[] {g < 150 ? 1 : 0})));
        forms.put(
                "JBIG2", joined(new byte[] {(byte) 0x97, 'J', 'B', '2', 13, 10, 26, 10, 1, 0, 0, 0, 1}, Pdfs.jbig2()));
        forms.put("JPEG whose channels are named R, G and B", namedRgb());
        return forms.entrySet().stream().map(form -> Arguments.argumentSet(form.getKey(), (Object) form.getValue()));
    }

    private static byte[] colourJpeg(BufferedImage image, int progressiveMode) throws IOException {
        return Images.write(
                "jpeg",
                parameters -> {
                    parameters.setProgressiveMode(progressiveMode);
                    parameters.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
                    parameters.setCompressionQuality(0.9f);
                },
                new IIOImage(image, null, null));
    }

    private static Tiff tiff(int bits, int photometric, IntFunction<int[]> pixel) {
        return new Tiff(
                NoteImage.WIDTH, NoteImage.HEIGHT, bits, photometric, Tiff.samples(NoteImage.IMAGE, bits, pixel));
    }

    /** A JPEG with no colour transform, which only the names of its channels show. */
    private static byte[] namedRgb() throws IOException {
        byte[] jpeg = Images.adobeJpeg(0, g -> new int[] {g, g, g});
        String text = new String(jpeg, StandardCharsets.ISO_8859_1);
        jpeg[text.indexOf("Adobe")] = '_';
        for (int i = 0; i < 3; i++) {
            jpeg[text.indexOf("\u00FF\u00C0") + 10 + 3 * i] = (byte) "RGB".charAt(i);
            jpeg[text.indexOf("\u00FF\u00DA") + 5 + 2 * i] = (byte) "RGB".charAt(i);
        }
        return jpeg;
    }

    private static byte[] joined(byte[] head, byte[] body) {
        return ByteBuffer.allocate(head.length + body.length)
                .put(head)
                .put(body)
                .array();
    }
}
