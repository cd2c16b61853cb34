package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Tiff;
import dev.ductus.engine.Setting;
import java.io.IOException;
import java.util.List;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.junit.jupiter.api.Test;

/** The limits on pixels, pages and lines, and on what a request can set. */
class LimitsTest {

    @Test
    void aHugePageIsRefusedBeforeItIsAllocated() throws IOException {
        byte[] tiff = new Tiff(31_000, 42_000, 8, 1, new byte[10]).bytes();
        byte[] pdf = Pdfs.of((document, page, content) -> {
            PDImageXObject image = Pdfs.jpeg(document, NoteImage.IMAGE);
            image.setWidth(31_000);
            image.setHeight(42_000);
            content.drawImage(image, 0, 0, Pdfs.WIDTH, Pdfs.HEIGHT);
        });
        for (byte[] file : List.of(tiff, pdf)) {
            assertThat(Note.read(file).problems())
                    .singleElement()
                    .asString()
                    .endsWith("page 1: 31,000 x 42,000 px is above the limit of 400 megapixels (max-megapixels)");
        }
    }

    @Test
    void limitsOnPagesAndLinesNameTheirSettings() throws IOException {
        byte[] pdf = Pdfs.of(Pdfs.scan(), Pdfs.scan());

        assertThatThrownBy(() -> Note.read(pdf, Note.ENGINE.with(Setting.MAX_PAGES, "1")))
                .hasMessageEndingWith("2 pages is above the limit of 1 (max-pages)");
        assertThatThrownBy(() -> Note.read(pdf, Note.ENGINE.with(Setting.PAGES, "3")))
                .hasMessageEndingWith("its last page is 2");
        assertThat(Note.read(pdf, Note.ENGINE.with(Setting.MAX_LINES, "1")).problems())
                .hasSize(2)
                .allMatch(problem -> problem.endsWith("lines is above the limit of 1 (max-lines)"));
    }

    @Test
    void aSettingForOneRequestCannotNameAPath() {
        for (Setting setting : List.of(Setting.MODEL, Setting.WORDS, Setting.LANGUAGE_MODEL)) {
            assertThatThrownBy(() -> Note.ENGINE.with(setting, "any")).isInstanceOf(IllegalArgumentException.class);
        }
    }
}
