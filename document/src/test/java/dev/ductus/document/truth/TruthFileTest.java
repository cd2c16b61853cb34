package dev.ductus.document.truth;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ductus.document.Document;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.JsonResults;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Project;
import dev.ductus.document.testing.Written;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ground truth is matched with its page once, with the right text and in the right frame. */
class TruthFileTest {
    private static final String LINE = """
            <TextLine><Coords points="50,60 800,60 800,110 50,110"/><Baseline points="50,100 800,100"/>%s</TextLine>""";

    @TempDir
    Path folder;

    @Test
    void theTextIsThatOfTheLowestIndexOrElseOfTheRegion() throws IOException {
        String indexed = LINE.formatted(equivalent("wrong").replace("<TextEquiv", "<TextEquiv index='2'")
                + equivalent("right").replace("<TextEquiv", "<TextEquiv index='1'"));

        assertThat(read(page("a.xml", "", indexed + equivalent("stale"))).text())
                .isEqualTo("right");
        assertThat(read(page("b.xml", "", equivalent("one\ntwo"))).lines())
                .extracting(TruthLine::text)
                .containsExactly("one", "two");
        assertThat(read(page("c.xml", "", LINE.formatted("") + equivalent("one")))
                        .lines())
                .singleElement()
                .matches(line -> line.hasGeometry() && line.text().equals("one"));
    }

    @Test
    void truthWithNoTextIsRefusedForScoring() throws IOException {
        Path file = page("a.xml", "", LINE.formatted(""));
        assertThatThrownBy(() -> TruthPage.readTranscribed(file, UTF_8))
                .hasMessage(file + ": the ground truth holds no text");
    }

    @Test
    void aWorkspacesPageCountsOnceByItsGroundTruth() throws IOException {
        Path image = write("OCR-D-IMG/IMG_1.png", NoteImage.png(NoteImage.IMAGE));
        page("OCR-D-CALAMARI/OCR_1.xml", "OCR-D-IMG/IMG_1.png", LINE.formatted(equivalent("guess")));
        page("OCR-D-GT-SEG-BLOCK/BLOCK_1.xml", "OCR-D-IMG/IMG_1.png", "");
        Path truth = page("OCR-D-GT-SEG-LINE/LINE_1.xml", "OCR-D-IMG/IMG_1.png", LINE.formatted(equivalent("truth")));

        assertThat(TruthFile.find(folder)).containsExactly(new TruthFile(truth));
        assertThat(new TruthFile(truth).image(read(truth)).normalize()).isEqualTo(image);
    }

    @Test
    void anExportInTwoFormatsCountsOnceAndAResultDoesNotOutrankATranscript() throws IOException {
        Path page = page("doc/page/a.xml", "", LINE.formatted(equivalent("text")));
        write(
                "doc/alto/a.xml",
                "<alto><Page><TextLine HPOS='1' WIDTH='9' HEIGHT='9'><String CONTENT='text'/></TextLine></Page></alto>"
                        .getBytes(UTF_8));
        Path transcript = write("own/note.gt.txt", "text".getBytes(UTF_8));
        Document result = JsonResults.read(Project.ROOT.resolve("compatibility/formats/result-1.json"));
        write("own/note.page.xml", Written.text(result, Format.PAGE).getBytes(UTF_8));
        write("own/note.alto.xml", Written.text(result, Format.ALTO).getBytes(UTF_8));
        write("own/@eaDir/note.gt.txt", "thumbnail".getBytes(UTF_8));

        assertThat(TruthFile.find(folder)).extracting(TruthFile::path).containsExactly(page, transcript);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 6, 8})
    void truthFitsItsPixelsWhetherItsProgramAppliedTheExifTurnOrNot(int orientation) throws IOException {
        byte[] jpeg = NoteImage.IMAGE.encode("jpeg", 0.9f);
        write("stored.jpg", Images.withSegment(jpeg, 0xE1, "Exif\0\0", Images.exif(orientation)));
        write("displayed.jpg", Images.exifJpeg(orientation));

        for (String name : List.of("stored.xml", "displayed.xml")) {
            Path truth = page(name, "", LINE.formatted(equivalent("The river")));
            NoteImage.assertShowsTheNote(new TruthFile(truth)
                    .scan(read(truth), InputOptions.DEFAULTS)
                    .image());
        }
    }

    @Test
    void anImageThatWasTurnedAfterItsTranscriptionIsRefused() throws IOException {
        write("a.png", NoteImage.png(NoteImage.IMAGE.turned(90)));
        Path truth = page("a.xml", "", LINE.formatted(equivalent("The river")));
        assertThatThrownBy(() -> new TruthFile(truth).scan(read(truth), InputOptions.DEFAULTS))
                .hasMessageContaining("a.png: its ground truth is for a page of 900 x 240");
    }

    private static String equivalent(String text) {
        return "<TextEquiv><Unicode>" + text + "</Unicode></TextEquiv>";
    }

    private static TruthPage read(Path file) throws IOException {
        return TruthPage.read(file, UTF_8);
    }

    private Path page(String name, String image, String region) throws IOException {
        return write(
                name,
                "<PcGts><Page imageFilename='%s' imageWidth='900' imageHeight='240'><TextRegion>%s</TextRegion></Page></PcGts>"
                        .formatted(image, region)
                        .getBytes(UTF_8));
    }

    private Path write(String name, byte[] content) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.write(folder.resolve(name), content);
    }
}
