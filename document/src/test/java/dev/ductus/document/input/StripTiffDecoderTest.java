package dev.ductus.document.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFTagSet;
import javax.imageio.stream.ImageOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class StripTiffDecoderTest {
    /** Few levels make long codes and many fill the table, so that it is cleared. */
    @Property(seed = "1", tries = 120)
    void itGivesWhatTheGeneralDecoderDoes(
            @ForAll @IntRange(min = 1, max = 900) int width,
            @ForAll @IntRange(min = 1, max = 256) int levels,
            @ForAll @IntRange(max = 2) int compression,
            @ForAll boolean colour,
            @ForAll boolean differences)
            throws IOException {
        BufferedImage image =
                new BufferedImage(width, 37, colour ? BufferedImage.TYPE_3BYTE_BGR : BufferedImage.TYPE_BYTE_GRAY);
        byte[] samples = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        Random random = new Random(width);
        for (int i = 0; i < samples.length; i++) {
            // The colours stay pale, since strong ones would count as ink and go to the general decoder.
            samples[i] = (byte)
                    (colour && i % 3 > 0
                            ? samples[i - 1] ^ random.nextInt(Math.min(levels, 16))
                            : random.nextInt(levels));
        }
        Path file = write(image, List.of("", "LZW", "ZLib").get(compression), differences);
        try {
            GreyImage plain = plain(file, 1);

            BufferedImage stored =
                    new ImageFile(file, FileKind.TIFF, InputOptions.DEFAULTS).stored(1, new ArrayList<>());
            assertThat(pixels(plain))
                    .isEqualTo(pixels(GreyConversion.of(image)))
                    .isEqualTo(pixels(GreyConversion.of(stored)));
            assertThat(plain(file, 3).at((width - 1) / 3, 12)).isEqualTo((int)
                    Math.round(IntStream.range((width - 1) / 3 * 3, width)
                            .map(x -> plain.at(x, 36))
                            .average()
                            .orElseThrow()));
        } finally {
            Files.delete(file);
        }
    }

    @Property(seed = "1", tries = 300)
    void codesThatRunOutOrAreUnknownAreRefused(@ForAll long seed) throws IOException {
        byte[] codes = new byte[60];
        new Random(seed).nextBytes(codes);
        codes[0] = (byte) 0x80;

        assertThat(new LzwDecoder().open(new ByteArrayInputStream(codes)).readAllBytes())
                .hasSizeLessThan(5000);
    }

    private static GreyImage plain(Path file, int factor) throws IOException {
        TiffDirectories directories = new TiffDirectories(file);
        return new StripTiffDecoder(directories.tags(directories.chain().get(0)))
                .decode(file, InputOptions.DEFAULTS, factor)
                .orElseThrow();
    }

    private static byte[] pixels(GreyImage image) {
        return ((DataBufferByte) image.toBufferedImage().getRaster().getDataBuffer()).getData();
    }

    private static Path write(BufferedImage image, String compression, boolean differences) throws IOException {
        ImageWriter writer = null;
        for (Iterator<ImageWriter> all = ImageIO.getImageWritersByFormatName("tiff"); all.hasNext(); ) {
            ImageWriter next = all.next();
            writer = next.getClass().getModule().equals(ImageIO.class.getModule()) ? next : writer;
        }
        ImageWriteParam parameters = writer.getDefaultWriteParam();
        TIFFDirectory tags = new TIFFDirectory(new TIFFTagSet[] {BaselineTIFFTagSet.getInstance()}, null);
        if (!compression.isEmpty()) {
            parameters.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            parameters.setCompressionType(compression);
            tags.addTIFFField(new TIFFField(tags.getTag(BaselineTIFFTagSet.TAG_PREDICTOR), differences ? 2 : 1));
        }
        Path file = Files.createTempFile("plain", ".tif");
        try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, tags.getAsMetadata()), parameters);
        }
        return file;
    }
}
