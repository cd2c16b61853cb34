package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.Project;
import dev.ductus.document.truth.TruthPage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs that call Tesseract, unmodified, with a link named tesseract to Ductus before the real one on their PATH. */
class TesseractCallersTest {
    private static final String PAGE = "en-washington/270-897";
    private static final double MIN_PERCENT = 95;

    @TempDir
    Path folder;

    private Path link;

    @BeforeEach
    void linkDuctusAsTesseract() throws IOException {
        link = Files.createSymbolicLink(
                Files.createDirectories(folder.resolve("bin")).resolve("tesseract"),
                Project.ROOT.resolve("bin/ductus-tesseract"));
    }

    @Test
    void pytesseractGivesTheWordsOfReadInEachOfItsForms() throws Exception {
        String page = "en-loc/mss1288000539-4";
        String script = """
    import json, sys, pypdfium2, pytesseract
    from lxml import etree
    from PIL import Image
    image = Image.open(sys.argv[1])
    alto = etree.fromstring(pytesseract.image_to_alto_xml(image))
    hocr = etree.fromstring(pytesseract.image_to_pdf_or_hocr(image, extension="hocr"))
    pdf = pypdfium2.PdfDocument(pytesseract.image_to_pdf_or_hocr(image))
    print(json.dumps({
        "string": pytesseract.image_to_string(image),
        "data": " ".join(pytesseract.image_to_data(image, output_type="dict")["text"]),
        "alto": " ".join(alto.xpath("//*[local-name() = 'String']/@CONTENT")),
        "hocr": " ".join(hocr.xpath("//*[@class = 'ocrx_word']//text()")),
        "pdf": pdf[0].get_textpage().get_text_range(),
    }))
    """;

        String wanted = read(page);
        String texts = call(Readers.file("bin/python"), "-c", script, Project.shared("corpus/dev/" + page + ".jpg"));

        assertThat(JsonParser.parseString(texts).getAsJsonObject().asMap())
                .hasSize(5)
                .allSatisfy((form, text) -> assertFinds("pytesseract " + form, wanted, text.getAsString()));
    }

    @ParameterizedTest
    @CsvSource({"0,''", "93,--rotate-pages --deskew"})
    void ocrmypdfGivesTheWordsOfRead(int degrees, String options) throws Exception {
        Path scan = folder.resolve("scan.pdf");
        Path searchable = folder.resolve("searchable.pdf");
        Readers.run("python", "-c", """
    import sys
    from PIL import Image
    turned = Image.open(sys.argv[1]).convert("L").rotate(int(sys.argv[2]), Image.BICUBIC, expand=True, fillcolor=230)
    turned.save(sys.argv[3], resolution=200, quality=95)
    """, Project.shared("corpus/dev/" + PAGE + ".jpg"), degrees, scan);

        call(Stream.concat(
                        Stream.of(
                                Readers.file("bin/ocrmypdf"),
                                "--output-type",
                                "pdf",
                                "--optimize",
                                0,
                                scan,
                                searchable),
                        Pattern.compile(" ").splitAsStream(options).filter(option -> !option.isEmpty()))
                .toArray());

        assertFinds("OCRmyPDF " + options, read(PAGE), Readers.pdfText(searchable));
        assertThat(Note.ENGINE.read(searchable).pages().get(0)).satisfies(page -> {
            assertThat(page.rotationDegrees()).isZero();
            assertThat(page.skewDegrees()).isBetween(-1.0, 1.0);
        });
    }

    @Test
    void hypercubeGetsHocrOnStandardOutputForAnImageOnStandardInput() throws Exception {
        ProcessBuilder command = withLink(
                        link, "stdin", "stdout", "-c", "tessedit_create_hocr=1", "-c", "hocr_font_info=0")
                .redirectInput(Note.write(folder.resolve("note.png")).toFile());

        assertThat(Project.run(command).successfulOutput()).startsWith("<?xml").contains("ocr_page", ">meadow<");
    }

    @Test
    void printInAnotherScriptReachesTheRealTesseractPastTheLink() throws Exception {
        Project.tesseract("rus");
        Path page = Files.write(folder.resolve("russian.png"), Images.write("png", Print.page(Print.RUSSIAN)));

        assertThat(Words.percentFound(String.join(" ", Print.RUSSIAN), call(link, page, "stdout", "-l", "rus")))
                .isGreaterThan(90);
    }

    @Test
    void readTakesStandardInput() throws Exception {
        ProcessBuilder command = Project.launcher("read", "-", "--format", "tsv")
                .redirectInput(Note.write(folder.resolve("note.png")).toFile());

        assertThat(Project.run(command).successfulOutput())
                .startsWith("level\tpage_num")
                .containsPattern("\n5\t1\t1\t1\t1\t2(\t[0-9.]+){5}\triver\n");
    }

    private static void assertFinds(String caller, String wanted, String text) {
        double percent = Words.percentFound(wanted, text);
        System.out.printf("%s finds %.1f%% of the words%n", caller, percent);
        assertThat(percent).as(caller).isGreaterThanOrEqualTo(MIN_PERCENT);
    }

    /** The true words that Ductus finds. Its misreadings are left out, since they change whenever a caller resamples the page. */
    private static String read(String page) throws IOException {
        Path truth = Project.shared("corpus/dev/" + page + (page.equals(PAGE) ? ".xml" : ".gt.txt"));
        List<String> unseen = TruthPage.readAll(truth, UTF_8).get(0).lines().stream()
                .flatMap(line -> Words.of(line.text()).stream())
                .collect(Collectors.toCollection(ArrayList::new));
        String text = Note.ENGINE
                .read(Project.shared("corpus/dev/" + page + ".jpg"))
                .pages()
                .get(0)
                .text();
        return Words.of(text).stream().filter(unseen::remove).collect(Collectors.joining(" "));
    }

    private String call(Object... words) throws IOException, InterruptedException {
        return Project.run(withLink(words)).successfulOutput();
    }

    private ProcessBuilder withLink(Object... words) {
        ProcessBuilder command = Project.command(words);
        command.environment().put("PATH", link.getParent() + File.pathSeparator + System.getenv("PATH"));
        return command;
    }

    @Test
    void pytesseractGetsTheVersionWhateverOptionsJavaIsGiven() throws Exception {
        assertThat(call(
                        "env",
                        "JAVA_TOOL_OPTIONS=-Xmx700m -Dsite='a b'",
                        Readers.file("bin/python"),
                        "-c",
                        "import pytesseract; print(pytesseract.get_tesseract_version())"))
                .startsWith("5.5");
    }
}
