package dev.ductus.document.pdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Box;
import dev.ductus.document.Page;
import dev.ductus.document.Region;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.junit.jupiter.api.Test;

/** Only text that a viewer does not show is old OCR, and it goes only where new words replace it. */
class HiddenTextTest {
    private static final Region FOOTER = PdfTests.line("The river", new Box(30, 205, 130, 30));

    @Property(seed = "1", tries = 120, shrinking = ShrinkingMode.OFF)
    void aPageLooksTheSameAndKeepsEveryVisibleWord(@ForAll long seed) throws IOException {
        byte[] source = RandomPage.of(seed, -1);
        PageContent page = NoteImage.load(source).get(0);
        byte[] result =
                PdfTests.searchable(source, PdfTests.line("new words", new Box(0, 0, page.width(), page.height())));

        int[] shown = PdfTests.pixels(source);
        assertThat(Arrays.mismatch(PdfTests.pixels(result), shown))
                .as("the first pixel that differs")
                .isEqualTo(-1);
        String found = PdfTests.texts(result).get(0);
        assertThat(found).contains("new words");
        for (int word = 0; word < RandomPage.WORDS; word++) {
            if (!PdfTests.text(page).contains(RandomPage.word(word)) || !found.contains(RandomPage.word(word))) {
                assertThat(Arrays.mismatch(PdfTests.pixels(RandomPage.of(seed, word)), shown))
                        .as("what the lost %s shows", RandomPage.word(word))
                        .isEqualTo(-1);
            }
        }
    }

    @Test
    void textUnderAScanInStripsIsOldOcr() throws IOException {
        byte[] source = Pdfs.of(Pdfs.all(Pdfs.text("Tbe r1ver", RenderingMode.FILL), (pdf, page, content) -> {
            for (int y = 0; y < Pdfs.HEIGHT; y += 10) {
                content.drawImage(Pdfs.jpeg(pdf, NoteImage.IMAGE.scaled(0.1)), 0, y, Pdfs.WIDTH, 10);
            }
        }));
        assertThat(NoteImage.load(source).get(0).oldOcr())
                .extracting(Region::text)
                .containsExactly("Tbe r1ver");
    }

    @Test
    void oldOcrGoesUnderNewWordsAndStaysElsewhere() throws IOException {
        byte[] source = Pdfs.of(Pdfs.all(Pdfs.scan(), Pdfs.text("Tbe r1ver", RenderingMode.NEITHER)));

        assertThat(PdfTests.texts(PdfTests.searchable(source, FOOTER))).containsExactly("The river");
        assertThat(PdfTests.texts(PdfTests.searchable(source, PdfTests.line("Heading", new Box(400, 10, 200, 30)))))
                .containsExactly("Tbe r1ver\nHeading");
        assertThat(PdfTests.searchable(source)).as("with nothing recognised").isEqualTo(source);
    }

    @Test
    void misplacedOldOcrOfTheSameWordsIsNotDoubled() throws IOException {
        byte[] source = Pdfs.of(Pdfs.all(Pdfs.scan(), Pdfs.text("the river", RenderingMode.NEITHER)));
        assertThat(PdfTests.texts(
                        PdfTests.searchable(source, PdfTests.line("The river rose", new Box(400, 10, 300, 30)))))
                .containsExactly("The river rose");
    }

    @Test
    void aFormThatAnUnreadPageSharesKeepsItsTextThere() throws IOException {
        List<PDFormXObject> shared = new ArrayList<>();
        Pdfs.Painter layer = (pdf, page, content) -> {
            if (shared.isEmpty()) {
                shared.add(new PDFormXObject(new PDStream(
                        pdf, new ByteArrayInputStream("BT 3 Tr /F 12 Tf 20 5 Td (Tbe r1ver) Tj ET".getBytes(UTF_8)))));
                shared.get(0).setBBox(page.getMediaBox());
                shared.get(0).setResources(new PDResources());
                shared.get(0)
                        .getResources()
                        .put(COSName.getPDFName("F"), new PDType1Font(Standard14Fonts.FontName.HELVETICA));
            }
            content.drawForm(shared.get(0));
        };
        byte[] source = Pdfs.of(Pdfs.all(Pdfs.scan(), layer), Pdfs.all(Pdfs.scan(), layer));
        Page first = new Page(
                1,
                Page.Origin.RECOGNISED,
                NoteImage.WIDTH,
                NoteImage.HEIGHT,
                144,
                0,
                0,
                "",
                List.of(FOOTER),
                List.of());

        assertThat(PdfTests.texts(PdfTests.searchable(source, List.of(first))))
                .containsExactly("The river", "Tbe r1ver");
    }
}
