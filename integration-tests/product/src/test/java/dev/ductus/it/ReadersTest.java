package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.cli.InProcess;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Region;
import dev.ductus.document.testing.Project;
import dev.ductus.engine.Ductus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Results of real pages in the programs that libraries give them to. */
class ReadersTest {
    private static final String HARD_PAGE = "en-loc/mss1288000539-4";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {HARD_PAGE, "en-stanford/Lettre69-9e8"})
    void readersOfHocrGiveTheWordsOfTheText(String page) throws Exception {
        Path hocr = DevResults.of(page + ".hocr");
        assertThat(hocr).content().contains("data-alternatives");
        Path pdf = folder.resolve("page.pdf");
        Readers.run("python", "-m", "ocrmypdf.hocrtransform", hocr, pdf);
        Map<String, String> texts = Map.of(
                "hocr-tools", Readers.run("hocr-lines", hocr),
                "archive-hocr-tools", Readers.run("hocr-text", "-f", hocr),
                "OCRmyPDF", Readers.pdfText(pdf));

        String plain = Files.readString(DevResults.of(page + ".txt"));
        texts.forEach((reader, text) ->
                assertThat(Words.percentFound(plain, text)).as(reader).isGreaterThanOrEqualTo(99));
    }

    @Test
    void ocrdAcceptsTheGeometryOfEveryPage() throws Exception {
        Path results = DevResults.of("");
        List<Path> pages = Project.files(results).stream()
                .filter(name -> name.endsWith(".page.xml"))
                .map(results::resolve)
                .toList();
        // The command takes one file and starts slowly, so one process runs it for each.
        String each = """
                import sys
                from ocrd.cli import cli
                for page in sys.argv[1:]:
                    cli.main(["validate", "page", "--check-coords", "--check-baseline", page], standalone_mode=False)
                    print("valid", page)
                """;

        String said = Readers.run(
                "python", Stream.concat(Stream.of("-c", each), pages.stream()).toArray());

        assertThat(said.lines().filter(line -> line.startsWith("valid ")))
                .hasSameSizeAs(pages)
                .hasSizeGreaterThan(60);
    }

    @ParameterizedTest
    @CsvSource({".alto.xml,application/xml+alto", ".hocr,text/vnd.hocr+html"})
    void miradorShowsWholeLinesWithTheirSpaces(String ending, String type) throws Exception {
        Page page = Ductus.load(DevResults.of(HARD_PAGE + ".json")).pages().get(0);
        Files.copy(DevResults.of(HARD_PAGE + ending), folder.resolve("text"));
        Files.copy(Project.shared("corpus/dev/" + HARD_PAGE + ".jpg"), folder.resolve("page.jpg"));
        try (FolderServer server = new FolderServer(folder)) {
            Files.writeString(folder.resolve("manifest.json"), """
                    {"@context": "http://iiif.io/api/presentation/2/context.json", "@id": "URL/manifest.json", "@type": "sc:Manifest",
                     "label": "A letter", "sequences": [{"canvases": [{"@id": "URL/1", "@type": "sc:Canvas", "width": %d, "height": %d,
                      "seeAlso": {"@id": "URL/text", "format": "%s"},
                      "images": [{"on": "URL/1", "resource": {"@id": "URL/page.jpg", "@type": "dctypes:Image"}}]}]}]}
                    """.formatted(page.width(), page.height(), type)
                    .replace("URL", server.url()));

            assertThat(Mirador.lines(folder, server, "manifest.json"))
                    .isEqualTo(page.lines().stream().map(Line::text).toList());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {".page.xml", ".alto.xml"})
    void krakenGetsEveryLineOfARegisterAndConvertGetsItsCells(String ending) throws Exception {
        String name = "fr-registers/"
                + Project.files(DevResults.of("fr-registers")).get(0).replaceFirst("\\..*", "");
        Page page = Ductus.load(DevResults.of(name + ".json")).pages().get(0);
        Path file = Files.copy(DevResults.of(name + ending), folder.resolve("register" + ending));
        String script = """
                import sys, unittest.mock
                sys.modules["kraken.lib.segmentation"] = unittest.mock.Mock()
                from kraken.lib.xml import XMLPage
                for line in XMLPage(sys.argv[1]).get_sorted_lines():
                    print(*line.baseline[0], len(line.boundary) > 2, line.text)
                """;

        assertThat(Readers.run("python", "-c", script, file).lines())
                .hasSizeGreaterThan(100)
                .zipSatisfy(page.lines(), (found, line) -> {
                    String[] parts = found.split(" ", 4);
                    assertThat(new Point(Double.parseDouble(parts[0]), Double.parseDouble(parts[1]))
                                    .distanceTo(line.baseline().get(0)))
                            .isLessThan(line.box().height());
                    assertThat(parts[2]).isEqualTo("True");
                    assertThat(parts[3].replaceAll("[ -]", ""))
                            .isEqualTo(line.text().replaceAll("[ -]", ""));
                });
        InProcess.ductus("convert", file, "--out", folder.resolve("out"), "--format", "json")
                .successfulOutput();
        assertThat(Ductus.load(folder.resolve("out/register.json"))
                        .pages()
                        .get(0)
                        .regions())
                .map(Region::cells)
                .isEqualTo(page.regions().stream().map(Region::cells).toList())
                .anyMatch(cells -> cells.size() >= 40);
    }
}
