package dev.ductus.document.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ductus.document.load.PageSources;
import dev.ductus.document.testing.Pdfs;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.apache.pdfbox.pdmodel.graphics.image.CCITTFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The TIFFs that fax machines and copiers write. */
class CopierTiffTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"tif", "pdf"})
    void aNearlyBlankGroup4PageOpensAndOnePastTheLimitDoesNot(String kind) throws IOException {
        BufferedImage page = new BufferedImage(2480, 3508, BufferedImage.TYPE_BYTE_BINARY);
        Graphics2D pen = page.createGraphics();
        pen.fillRect(0, 0, 2480, 3508);
        pen.clearRect(100, 100, 40, 40);
        Path file = folder.resolve("page." + kind);
        if (kind.equals("pdf")) {
            Files.write(
                    file,
                    Pdfs.of((pdf, sheet, content) -> content.drawImage(
                            CCITTFactory.createFromImage(pdf, page), 0, 0, Pdfs.WIDTH, Pdfs.WIDTH * 3508 / 2480)));
        } else {
            ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
            ImageWriteParam parameters = writer.getDefaultWriteParam();
            parameters.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            parameters.setCompressionType("CCITT T.6");
            try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
                writer.setOutput(out);
                writer.write(null, new IIOImage(page, null, null), parameters);
            }
        }

        assertThat(scan(file, InputOptions.DEFAULTS).image().histogram().quantile(0.5))
                .isEqualTo(255);
        assertThatThrownBy(() -> scan(file, new InputOptions(1, "", true))).hasMessageContaining("megapixels");
    }

    @Test
    void theTiffsTagSaysThatAJpegWithNoMarkerIsYcbcr() throws IOException {
        byte[] jpeg = bareJpeg(200, 110, 150);
        int[][] tags = {
            {256, 16}, {257, 16}, {258, 8}, {259, 7}, {262, 6}, {273, 122}, {277, 3}, {278, 16}, {279, jpeg.length}
        };
        ByteBuffer tiff = ByteBuffer.allocate(122 + jpeg.length)
                .putInt(0x4D4D002A)
                .putInt(8)
                .putShort((short) tags.length);
        for (int[] tag : tags) {
            tiff.putShort((short) tag[0]).putShort((short) 3).putInt(1).putInt(tag[1] << 16);
        }
        Path file =
                Files.write(folder.resolve("page.tif"), tiff.putInt(0).put(jpeg).array());

        Color paper = new Color(new ImageFile(file, FileKind.TIFF, InputOptions.DEFAULTS)
                .stored(1, new ArrayList<>())
                .getRGB(8, 8));

        assertThat(new double[] {paper.getRed(), paper.getGreen(), paper.getBlue()})
                .containsExactly(new double[] {231, 190, 168}, within(3.0));
    }

    /** A plain square whose channels are neither subsampled nor numbered from 1, with no JFIF marker. */
    private static byte[] bareJpeg(int... samples) throws IOException {
        WritableRaster raster = new BufferedImage(16, 16, BufferedImage.TYPE_3BYTE_BGR).getRaster();
        IntStream.range(0, 256).forEach(at -> raster.setPixel(at % 16, at / 16, samples));
        ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = ImageIO.createImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(new IIOImage(raster, null, null));
        }
        String jpeg = bytes.toString(ISO_8859_1)
                .replaceFirst("(?s)\u00FF\u00E0.{16}", "")
                .replaceFirst("(?s)(\u00FF\u00C0.{8}).{9}", "$1\0\21\0\1\21\0\2\21\0")
                .replaceFirst("(?s)(\u00FF\u00DA...).(.).(.).", "$1\0$2\1$3\2");
        return jpeg.getBytes(ISO_8859_1);
    }

    private static Scan scan(Path file, InputOptions options) throws IOException {
        try (PageSource source = PageSources.open(file, options)) {
            return source.scan(1);
        }
    }
}
