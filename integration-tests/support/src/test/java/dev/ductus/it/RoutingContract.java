package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import dev.ductus.tika.DuctusMetadata;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.apache.tika.parser.ParseContext;
import org.junit.jupiter.api.Test;

/** Which pages go to Tesseract, in any Tika. */
abstract class RoutingContract extends TikaHarness {
    @Test
    void printAndOtherScriptsGiveWhatPlainTikaGives() throws Exception {
        Project.tesseract();
        for (BufferedImage page : List.of(
                Print.page(Print.ENGLISH),
                Print.page(Print.ENGLISH, "DejaVu Sans Mono"),
                Print.page(Print.RUSSIAN),
                Print.page(Print.ARABIC, "DejaVu Sans"))) {
            Path png = write(Images.write("png", page));

            Parsed parsed = parse(png);

            assertThat(parsed.text().strip())
                    .isNotEmpty()
                    .isEqualTo(
                            parse(plainTika(), png, new ParseContext()).text().strip());
            assertThat(parsed.values(DuctusMetadata.TESSERACT_PAGES)).containsExactly("1");
            assertThat(parsed.values(DuctusMetadata.FAILED_PAGES)).isEmpty();
        }
    }

    @Test
    void aPdfOfPrintGivesWhatPlainTikaGives() throws Exception {
        Project.tesseract();
        Path pdf = write(Pdfs.of(Print.painter(Print.ENGLISH)));

        Parsed parsed = parse(pdf);

        assertThat(parsed.text().strip())
                .contains("engineer")
                .isEqualTo(parse(plainTika(), pdf, new ParseContext()).text().strip());
        assertThat(parsed.values(DuctusMetadata.TESSERACT_PAGES)).containsExactly("1");
    }

    @Test
    void aTypedLetterStaysWithDuctusUnlessTesseractIsAskedForOrKnowsMoreLanguages() throws Exception {
        Project.tesseract("rus");
        Path letter = Project.shared("corpus/dev/en-stanford/SC0033B-s4-b01-f14-i081-a18.jpg");

        assertThat(parse(letter).values(DuctusMetadata.TESSERACT_PAGES)).isEmpty();
        assertThat(parse(tika(), letter, request("print", "tesseract")).values(DuctusMetadata.TESSERACT_PAGES))
                .containsExactly("1");
        assertThat(parse(tikaWithTesseract(Map.of("language", "eng+rus")), letter, new ParseContext())
                        .values(DuctusMetadata.TESSERACT_PAGES))
                .containsExactly("1");
    }

    @Test
    void eachPageOfATiffGoesWhereItIsReadBest() throws Exception {
        Project.tesseract();
        Path tiff = write(Images.tiff("Deflate", false, NoteImage.IMAGE.toBufferedImage(), Print.page(Print.ENGLISH)));

        Parsed parsed = parse(tiff);

        assertThat(parsed.text()).contains(Note.TEXT, Print.ENGLISH.get(2));
        assertThat(count("engineer", parsed.text())).isEqualTo(1);
        assertThat(parsed.values(DuctusMetadata.TESSERACT_PAGES)).containsExactly("2");
        Parsed kept = parse(tika(), tiff, request("print", "ductus"));
        assertThat(kept.text()).contains("engineer");
        assertThat(kept.values(DuctusMetadata.TESSERACT_PAGES)).isEmpty();
    }

    @Test
    void handwritingOnAPrintedPageIsAddedToTesseractsText() throws Exception {
        Project.tesseract();
        BufferedImage page = Print.page(Print.ENGLISH);
        BufferedImage letter = ImageIO.read(
                Project.shared("corpus/dev/en-washington/270-897.jpg").toFile());
        BufferedImage both = new BufferedImage(
                Math.max(page.getWidth(), letter.getWidth()),
                page.getHeight() + letter.getHeight() / 6,
                BufferedImage.TYPE_BYTE_GRAY);
        Graphics2D pen = both.createGraphics();
        pen.fillRect(0, 0, both.getWidth(), both.getHeight());
        pen.drawImage(page, 0, 0, null);
        pen.drawImage(letter, 0, page.getHeight(), null);
        Path png = write(Images.write("png", both));
        String plain = parse(plainTika(), png, new ParseContext()).text().strip();

        String text = parse(png).text().strip();

        assertThat(plain).doesNotContain("Instructions");
        assertThat(text).startsWith(plain).contains("Instructions");
        assertThat(count("engineer", text)).isEqualTo(1);
    }
}
