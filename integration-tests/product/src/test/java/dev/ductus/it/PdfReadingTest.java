package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.engine.Setting;
import java.io.IOException;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.junit.jupiter.api.Test;

/** The engine reads a PDF's scans, passes its own text through, and applies the settings for PDFs. */
class PdfReadingTest {
    @Test
    void eachPageIsJudgedAlone() throws IOException {
        Pdfs.Painter logo = (pdf, page, content) ->
                content.drawImage(Pdfs.jpeg(pdf, NoteImage.IMAGE.scaled(0.02).resized(300, 80)), 300, 80, 112, 30);
        Document document = Note.read(Pdfs.of(
                Pdfs.all(logo, Pdfs.text("Born digital, naïve ½", RenderingMode.FILL)),
                Pdfs.all(Pdfs.scan(), Pdfs.text("Scanned by the County Archive", RenderingMode.FILL)),
                Pdfs.all()));

        assertThat(document.pages())
                .extracting(Page::text)
                .containsExactly("Born digital, naïve ½", Note.TEXT + "\n\nScanned by the County Archive", "");
        assertThat(document.pages())
                .extracting(Page::origin)
                .containsExactly(Page.Origin.EMBEDDED, Page.Origin.RECOGNISED, Page.Origin.EMBEDDED);
    }

    @Test
    void anOcrLayerIsReplacedOrKeptButNeverDoubled() throws IOException {
        byte[] pdf = Pdfs.of(
                Pdfs.all(Pdfs.scan(), Pdfs.text("Tbe r1ver", RenderingMode.NEITHER)),
                Pdfs.all(Pdfs.text("Tbe r1ver", RenderingMode.FILL), Pdfs.scan()));

        Note.assertIsTheNote(Note.read(pdf));
        assertThat(Note.read(pdf, Note.ENGINE.with(Setting.EXISTING_OCR, "keep"))
                        .pages())
                .extracting(Page::text)
                .containsExactly("Tbe r1ver", "Tbe r1ver");
    }

    @Test
    void aPasswordIsAskedForAndUsed() throws IOException {
        byte[] locked = Pdfs.of(Pdfs.all(Pdfs.scan(), Pdfs.encrypted("sesame")));

        assertThatThrownBy(() -> Note.read(locked))
                .hasMessageEndingWith("the PDF is encrypted; give its password (password)");
        assertThatThrownBy(() -> Note.read(locked, Note.ENGINE.with(Setting.PASSWORD, "barley")))
                .hasMessageEndingWith("the password does not open it");
        Note.assertIsTheNote(Note.read(locked, Note.ENGINE.with(Setting.PASSWORD, "sesame")));
    }
}
