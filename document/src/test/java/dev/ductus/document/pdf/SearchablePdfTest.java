package dev.ductus.document.pdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.Formats;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import dev.ductus.document.testing.RandomResults;
import dev.ductus.document.testing.Written;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SearchablePdfTest {
    private static final InputOptions KEEP_OCR = new InputOptions(400, "", false);

    @TempDir
    Path folder;

    @Test
    void theScansOwnBytesAndUnreadPagesAreKept() throws IOException {
        Path source =
                Files.write(folder.resolve("a.pdf"), Pdfs.of(Pdfs.text("Typed", RenderingMode.FILL), Pdfs.scan()));

        byte[] pdf =
                Written.bytes(new Document(source, List.of(readingOfTheNote(2))), Format.PDF, InputOptions.DEFAULTS);

        assertThat(new String(pdf, StandardCharsets.ISO_8859_1))
                .contains(new String(NoteImage.IMAGE.encode("jpeg", 0.9f), StandardCharsets.ISO_8859_1));
        assertThat(NoteImage.load(pdf, KEEP_OCR))
                .extracting(page -> page.text().get(0).text())
                .containsExactly("Typed", "The river");
    }

    @Test
    void aLockedPdfStaysLocked() throws IOException {
        InputOptions password = new InputOptions(400, "sesame", true);
        Path source = Files.write(folder.resolve("a.pdf"), Pdfs.of(Pdfs.all(Pdfs.scan(), Pdfs.encrypted("sesame"))));

        byte[] pdf = Written.bytes(new Document(source, List.of(readingOfTheNote(1))), Format.PDF, password);

        assertThatThrownBy(() -> NoteImage.load(pdf)).hasMessageContaining("encrypted");
        NoteImage.assertAreTheNote(NoteImage.load(pdf, password));
    }

    @Property(seed = "1", tries = 25)
    void anyTextAndGeometryGivesAPdfThatOpens(@ForAll long seed) throws IOException {
        Page page = RandomResults.page(new Random(seed), 1);
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        Formats.write(new Document(Project.SAMPLE, List.of(page)), Format.PDF, InputOptions.DEFAULTS, out);

        try (PDDocument pdf = Loader.loadPDF(out.toByteArray())) {
            assertThat(pdf.getNumberOfPages()).isOne();
            assertThat(new PDFTextStripper().getText(pdf).isBlank())
                    .isEqualTo(page.words().isEmpty());
        }
    }

    private static Page readingOfTheNote(int number) {
        Line line = new Line(
                List.of(
                        new Word("The", new Box(50, 60, 60, 40), 1, List.of()),
                        new Word("river", new Box(130, 60, 80, 40), 1, List.of())),
                List.of(new Point(50, 98), new Point(210, 98)),
                new Box(50, 60, 160, 40).corners());
        return new Page(
                number,
                Page.Origin.RECOGNISED,
                NoteImage.WIDTH,
                NoteImage.HEIGHT,
                144,
                0,
                0,
                "en",
                List.of(new Region(List.of(line))),
                List.of());
    }
}
