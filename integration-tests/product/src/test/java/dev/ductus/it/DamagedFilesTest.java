package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import dev.ductus.document.testing.Tiff;
import dev.ductus.engine.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.pdfbox.cos.COSName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A damaged file or page gets a clear message, and costs nothing else. */
class DamagedFilesTest {
    @TempDir
    Path folder;

    @Test
    void aFileThatIsNoScanIsRefusedWithItsNameAndTheCause() throws IOException {
        Map<String, byte[]> causes = Map.of(
                "the file is empty",
                new byte[0],
                "not a PDF, TIFF",
                "Dear Sir".getBytes(UTF_8),
                "the PDF is damaged",
                "%PDF-1.4 and no more".getBytes(UTF_8));
        for (Map.Entry<String, byte[]> cause : causes.entrySet()) {
            Path file = Files.write(folder.resolve("a.tif"), cause.getValue());

            assertThatThrownBy(() -> Note.ENGINE.read(file))
                    .isInstanceOf(UnreadableException.class)
                    .hasMessageStartingWith(file + ": " + cause.getKey());
        }
        assertThatThrownBy(() -> Note.ENGINE.read(folder.resolve("gone.png")))
                .hasMessageEndingWith("gone.png: no such file or folder");
    }

    @Test
    void aDamagedPageCostsOnlyItself() throws IOException {
        byte[] tiff = Tiff.file(
                false, Tiff.grey(NoteImage.IMAGE), Tiff.grey(NoteImage.IMAGE).tag(259, 8), Tiff.grey(NoteImage.IMAGE));
        Pdfs.Painter damaged = Pdfs.encoded(new byte[500], COSName.DCT_DECODE, 8);
        for (byte[] file : List.of(
                tiff,
                Pdfs.of(Pdfs.scan(), damaged, Pdfs.scan()),
                Pdfs.of(Pdfs.scan(), Pdfs.all(damaged, (pdf, page, content) -> content.fill()), Pdfs.scan()))) {
            Document document = Note.read(file);

            assertThat(document.pages()).extracting(Page::text).containsExactly(Note.TEXT, "", Note.TEXT);
            assertThat(document.problems()).singleElement().asString().contains(".doc, page 2: ");
        }
    }

    @Test
    void aTiffThatIsCutShortKeepsItsWholePagesAndSaysSo() throws IOException {
        byte[] tiff =
                Tiff.file(false, Tiff.grey(NoteImage.IMAGE), Tiff.grey(NoteImage.IMAGE), Tiff.grey(NoteImage.IMAGE));
        for (int length : List.of(tiff.length / 2, tiff.length / 3 + 30, tiff.length / 3 + 6)) {
            Document document = Note.read(Arrays.copyOf(tiff, length));

            assertThat(document.pages().get(0).text()).isEqualTo(Note.TEXT);
            assertThat(document.problems()).first().asString().contains("page 2: ", "cut short");
        }
    }

    @Test
    void aJpegThatIsCutShortGivesWhatIsThereAndSaysSo() throws IOException {
        byte[] jpeg = Files.readAllBytes(Project.SAMPLE);

        Page page = Note.read(Arrays.copyOf(jpeg, jpeg.length / 2)).pages().get(0);

        assertThat(page.text()).contains(Note.TEXT).doesNotContain("stamps");
        assertThat(page.problems()).singleElement().asString().contains("read only in part");
    }

    @Property(seed = "1", tries = 60)
    void anyDamageGivesAResultOrAClearRefusal(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        GreyImage small = NoteImage.IMAGE.cropped(new Box(0, 40, 200, 80));
        byte[] file = List.of(
                        NoteImage.png(small),
                        small.encode("jpeg", 0.7f),
                        Images.tiff("LZW", false, small.toBufferedImage()),
                        Pdfs.of((pdf, page, content) ->
                                content.drawImage(Pdfs.jpeg(pdf, small), 0, 0, Pdfs.WIDTH, Pdfs.HEIGHT)))
                .get(random.nextInt(4));
        random.ints(4, 4, 300).forEach(at -> file[at] = (byte) random.nextInt());
        try {
            assertThat(Note.read(file, Note.ENGINE.with(Setting.MAX_MEGAPIXELS, "2"))
                            .problems())
                    .allMatch(problem -> problem.matches(".*doc, page \\d+: \\S.*"));
        } catch (UnreadableException refusal) {
            assertThat(refusal.getMessage()).matches(".*doc: \\S.*");
        }
    }
}
