package dev.ductus.document.pdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.document.Region;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.load.PageSources;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every form of scanned PDF gives the pixels of a clean copy, and each page is judged by what it holds. */
class PdfFormsTest {

    @ParameterizedTest
    @MethodSource("dev.ductus.document.testing.PdfForms#all")
    void givesThePixelsOfACleanCopyAtTheScansOwnResolution(Pdfs.Painter form) throws IOException {
        List<PageContent> pages = NoteImage.load(Pdfs.of(form));

        NoteImage.assertAreTheNote(pages);
        assertThat(pages.get(0).dpi()).isCloseTo(144, within(0.1));
    }

    @Test
    void aPasswordIsAskedForAndUsed() throws IOException {
        byte[] locked = Pdfs.of(Pdfs.all(Pdfs.scan(), Pdfs.encrypted("sesame")));

        assertThatThrownBy(() -> NoteImage.load(locked))
                .hasMessageEndingWith("the PDF is encrypted; give its password (password)");
        assertThatThrownBy(() -> NoteImage.load(locked, new InputOptions(400, "barley", true)))
                .hasMessageEndingWith("the password does not open it");
        NoteImage.assertAreTheNote(NoteImage.load(locked, new InputOptions(400, "sesame", true)));
    }

    @Test
    void eachPageIsJudgedAlone() throws IOException {
        Pdfs.Painter logo = (pdf, page, content) -> content.drawImage(Pdfs.jpeg(pdf, NoteImage.IMAGE), 300, 80, 30, 8);
        List<PageContent> pages = NoteImage.load(Pdfs.of(
                Pdfs.all(logo, Pdfs.text("Born digital, naïve ½", RenderingMode.FILL)),
                Pdfs.all(Pdfs.scan(), Pdfs.text("Scanned by the County Archive", RenderingMode.FILL)),
                Pdfs.all()));

        assertThat(pages)
                .extracting(PdfFormsTest::text)
                .containsExactly("Born digital, naïve ½", "Scanned by the County Archive", "");
        assertThat(pages).extracting(page -> page.scan() != null).containsExactly(false, true, false);
        NoteImage.assertShowsTheNote(pages.get(1).scan().image());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 90, 180, 270})
    void passedThroughWordsLieOnTheirInk(int degrees, @TempDir Path folder) throws IOException {
        Path file = Files.write(
                folder.resolve("a.pdf"),
                Pdfs.of(Pdfs.all(Pdfs.text("Highly typed", RenderingMode.FILL), (pdf, page, content) -> {
                    page.setRotation(degrees);
                    page.setMediaBox(new PDRectangle(-40, -25, 200, 100));
                })));

        PageContent page = NoteImage.load(Files.readAllBytes(file)).get(0);

        assertThat(text(page)).isEqualTo("Highly typed");
        try (PageSource source = PageSources.open(file, InputOptions.DEFAULTS)) {
            GreyImage image = source.scan(1).image();
            Box ink = Box.around(IntStream.range(0, image.width() * image.height())
                    .filter(i -> image.at(i % image.width(), i / image.width()) < 128)
                    .mapToObj(i -> new Point(i % image.width(), Math.floorDiv(i, image.width())))
                    .toList());
            assertThat(page.text().get(0).box().intersectionOverUnion(ink)).isGreaterThan(0.75);
        }
    }

    @Test
    void anOcrLayerIsReplacedOrKeptButNeverDoubled() throws IOException {
        byte[] pdf = Pdfs.of(
                Pdfs.all(Pdfs.scan(), Pdfs.text("Tbe r1ver", RenderingMode.NEITHER)),
                Pdfs.all(Pdfs.text("Tbe r1ver", RenderingMode.FILL), Pdfs.scan()));

        NoteImage.assertAreTheNote(NoteImage.load(pdf));
        assertThat(NoteImage.load(pdf, new InputOptions(400, "", false)))
                .hasSize(2)
                .allSatisfy(page -> {
                    assertThat(page.scan()).isNull();
                    assertThat(text(page)).isEqualTo("Tbe r1ver");
                });
    }

    private static String text(PageContent page) {
        return page.text().stream().map(Region::text).collect(Collectors.joining("\n"));
    }
}
