package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Page;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.input.Reduction;
import dev.ductus.document.load.PageSources;
import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.NoteImage;
import java.awt.geom.AffineTransform;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceGray;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Large masters are read from fewer pixels, and their words lie in the master's frame. */
class MastersTest {
    private static final int WIDTH = 3401;
    private static final int HEIGHT = 2401;

    @ParameterizedTest
    @ValueSource(strings = {"jpeg", "jpeg2000", "pdf", "pyramid", "strips", "tiles"})
    void aMasterIsReadReduced(String kind, @TempDir Path folder) throws IOException {
        boolean huge = List.of("jpeg", "strips", "tiles").contains(kind);
        AffineTransform placement = AffineTransform.getTranslateInstance(300, 900);
        GreyImage image = Note.onSheet(NoteImage.IMAGE.scaled(3), huge ? 8001 : WIDTH, huge ? 6001 : HEIGHT, placement);
        placement.scale(3, 3);
        Path file = Files.write(folder.resolve("master"), encoded(kind, image));

        Page page = Note.ENGINE.read(file).pages().get(0);

        try (PageSource source = PageSources.open(file, InputOptions.DEFAULTS)) {
            assertThat(source.pageCount()).isOne();
            assertThat(source.content(1, Reduction.ANY, Deadline.never()).reduction())
                    .isBetween(1.99, 2.01);
        }
        assertThat(new int[] {page.width(), page.height()}).containsExactly(image.width(), image.height());
        Note.assertWordsLieAt(page, placement);
    }

    @Test
    void smallWritingIsReadFromAllThePixels() throws IOException {
        GreyImage image = Note.onSheet(
                NoteImage.IMAGE.scaled(0.6), WIDTH, HEIGHT, AffineTransform.getTranslateInstance(300, 900));

        Page page = Note.read(encoded("pyramid", image)).pages().get(0);

        assertThat(page.text()).isEqualTo(Note.TEXT);
        assertThat(page.regions())
                .isEqualTo(Note.read(NoteImage.png(image)).pages().get(0).regions());
    }

    private static byte[] encoded(String kind, GreyImage image) throws IOException {
        return switch (kind) {
            case "jpeg", "jpeg2000" -> Images.write(kind, image.toBufferedImage());
            case "pdf" -> pdf(encoded("jpeg2000", image));
            case "pyramid" ->
                Images.tiff(
                        "Deflate",
                        true,
                        image.toBufferedImage(),
                        image.scaled(0.5).toBufferedImage());
            default -> Images.tiff("Deflate", kind.equals("tiles"), image.toBufferedImage());
        };
    }

    private static byte[] pdf(byte[] jpeg2000) throws IOException {
        try (PDDocument pdf = new PDDocument()) {
            PDPage page = new PDPage(new PDRectangle(WIDTH / 4f, HEIGHT / 4f));
            pdf.addPage(page);
            PDImageXObject scan = new PDImageXObject(
                    pdf,
                    new ByteArrayInputStream(jpeg2000),
                    COSName.JPX_DECODE,
                    WIDTH,
                    HEIGHT,
                    8,
                    PDDeviceGray.INSTANCE);
            try (PDPageContentStream content = new PDPageContentStream(pdf, page)) {
                content.drawImage(scan, 0, 0, WIDTH / 4f, HEIGHT / 4f);
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            pdf.save(bytes);
            return bytes.toByteArray();
        }
    }
}
