package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ductus.cli.InProcess;
import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Project;
import dev.ductus.document.testing.Tiff;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tesseract's command line, held against the real program where both can answer. */
class TesseractCommandTest {
    private static final Map<String, String> NO_TESSERACT = Map.of();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "IMAGE OUT hocr",
                "-l eng IMAGE OUT hocr txt",
                "-l osd --psm 0 IMAGE OUT",
                "IMAGE OUT txt",
                "IMAGE OUT --oem 1 --dpi 200 pdf",
                "IMAGE OUT -c textonly_pdf=1 pdf txt",
                "IMAGE OUT -c tessedit_create_tsv=1",
                "IMAGE OUT -c tessedit_create_alto=1",
                "LIST OUT -c tessedit_create_hocr=1 -c hocr_font_info=0",
                "IMAGE OUT -l xyz",
                "IMAGE OUT --colour"
            })
    void aCallGivesTheFilesAndTheExitCodeOfTheRealTesseract(String call) throws Exception {
        Path image = pgm("page.pgm", GreyConversion.of(Print.page(Print.ENGLISH)));
        Path list = Files.writeString(folder.resolve("list"), image + "\n");
        Function<Path, Object[]> arguments = out -> Stream.of(call.split(" ", -1))
                .map(word -> Map.<String, Object>of("IMAGE", image, "LIST", list, "OUT", out.resolve("a.b"))
                        .getOrDefault(word, word))
                .toArray();
        Path real = Files.createDirectory(folder.resolve("real"));
        Path own = Files.createDirectory(folder.resolve("own"));
        ProcessBuilder tesseract =
                Project.command(Stream.concat(Stream.of(Project.tesseract()), Stream.of(arguments.apply(real)))
                        .toArray());
        tesseract.environment().put("OMP_THREAD_LIMIT", "1");

        Project.Result result = InProcess.tesseract(NO_TESSERACT, arguments.apply(own));

        assertThat(result.exitCode())
                .as(result.err())
                .isEqualTo(Project.run(tesseract).exitCode());
        assertThat(Project.files(own)).isEqualTo(Project.files(real));
    }

    @Test
    void orientationAndSkewHaveTheRealTesseractsSigns() throws Exception {
        GreyImage print = GreyConversion.of(Print.page(Print.ENGLISH));
        Path turned = pgm("turned.pgm", Images.stored(print, 6));
        Path skewed = pgm("skewed.pgm", Note.onSheet(print, 1400, 900, AffineTransform.getRotateInstance(0.05)));
        String tesseract = Project.tesseract();

        assertThat(InProcess.tesseract(NO_TESSERACT, turned, "stdout", "--psm", 0)
                        .out()
                        .lines()
                        .limit(3))
                .containsExactlyElementsOf(Project.run(tesseract, turned, "stdout", "--psm", 0)
                        .out()
                        .lines()
                        .limit(3)
                        .toList());
        assertThat(deskewAngle(InProcess.tesseract(NO_TESSERACT, skewed, "stdout", "--psm", 2)))
                .isCloseTo(deskewAngle(Project.run(tesseract, skewed, "stdout", "--psm", 2)), within(0.01));
    }

    @Test
    void aMissingImageOfAListCostsOnlyItself() throws Exception {
        Path note = pgm("note.pgm", NoteImage.IMAGE);
        Path list = Files.writeString(
                folder.resolve("list.txt"), note + "\r\n" + folder.resolve("lost.pgm") + "\r\n\r\n" + note);

        Project.Result result = InProcess.tesseract(NO_TESSERACT, list, "-");

        assertThat(result.out()).isEqualTo(Note.TEXT + "\n\f" + Note.TEXT + "\n");
        assertThat(result.err()).contains("lost.pgm");
        assertThat(result.exitCode()).isOne();
        assertThat(InProcess.tesseract(NO_TESSERACT, list, folder.resolve("list"))
                        .err())
                .contains("is an input, and is not replaced");
    }

    @Test
    void aTextOnlyPdfHasTheWordsAndNoPicture() throws Exception {
        InProcess.tesseract(
                        NO_TESSERACT,
                        Note.write(folder.resolve("note.png")),
                        folder.resolve("out"),
                        "-c",
                        "textonly_pdf=1",
                        "pdf")
                .successfulOutput();

        try (PDDocument pdf = Loader.loadPDF(folder.resolve("out.pdf").toFile())) {
            assertThat(pdf.getPage(0).getResources().getXObjectNames()).isEmpty();
            assertThat(Words.of(new PDFTextStripper().getText(pdf))).isEqualTo(Words.of(Note.TEXT));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "makebox,,the config makebox is not supported",
        "-c tessedit_write_unlv=1,,the variable tessedit_write_unlv",
        "--psm 14,,--psm takes",
        "txt,DUCTUS_QUALITY,DUCTUS_QUALITY: ",
        "txt,DUCTUS_PRINT,DUCTUS_PRINT takes",
        "txt,DUCTUS_CALLS_TESSERACT,does not call itself"
    })
    void whatDoesNotApplyIsRefusedByName(String options, String variable, String message) {
        Project.Result result = InProcess.tesseract(
                variable == null ? NO_TESSERACT : Map.of(variable, "wrong"),
                Stream.concat(Stream.of(Project.SAMPLE, "stdout"), Stream.of(options.split(" ", -1)))
                        .toArray());

        assertThat(result.err()).contains(message);
        assertThat(result.exitCode()).isOne();
    }

    private static double deskewAngle(Project.Result result) {
        return Double.parseDouble(result.err().replaceFirst("(?s).*Deskew angle: (\\S+).*", "$1"));
    }

    private Path pgm(String name, GreyImage image) throws IOException {
        Path file = Files.writeString(folder.resolve(name), "P5 " + image.width() + " " + image.height() + " 255\n");
        return Files.write(file, Tiff.samples(image, 8, grey -> new int[] {grey}), StandardOpenOption.APPEND);
    }
}
