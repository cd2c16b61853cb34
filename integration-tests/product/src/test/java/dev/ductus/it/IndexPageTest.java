package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.cli.InProcess;
import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Reading;
import dev.ductus.document.Region;
import dev.ductus.document.TableCell;
import dev.ductus.document.Word;
import dev.ductus.document.format.Format;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import dev.ductus.document.testing.Written;
import dev.ductus.document.truth.TruthLine;
import dev.ductus.document.truth.TruthPage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A batch's index page and the correction of lines, used by keyboard in Chromium with no server. */
class IndexPageTest {
    @TempDir
    Path folder;

    @Test
    void aSearchLeadsToThePageWhereALineIsCorrectedAndSavedAsGroundTruth() throws Exception {
        Path scans = folder.resolve("scans");
        Path out = folder.resolve("out");
        Files.write(
                Files.createDirectories(scans).resolve("<b>#1 é.pdf"),
                Pdfs.of(Print.painter(Print.ENGLISH), Pdfs.scan()));
        InProcess.ductus("read", scans, "--out", out, "--format", "html").successfulOutput();
        // The second run's index also covers the first run's document.
        InProcess.ductus(
                        "read",
                        Note.write(folder.resolve("more/note.png")).getParent(),
                        "--out",
                        out,
                        "--format",
                        "html")
                .successfulOutput();

        assertThat(Chromium.browse(
                        scans,
                        out.resolve("index.html").toUri().toString(),
                        "type:MEAD",
                        "print:#count",
                        "print:#results a",
                        "print:.hit p mark",
                        "print:.picture img",
                        "press:Enter",
                        "follow",
                        "print:#page-2 .text .hit"))
                .containsExactly(
                        "2 pages found",
                        "<b>#1 é.pdf, page 2|note.png, page 1",
                        "meadow|meadow",
                        "picture 900 wide|picture 900 wide",
                        "meadow");

        assertThat(Chromium.browse(
                        folder.resolve("more"),
                        out.resolve("note.html").toUri().toString(),
                        "press:Tab",
                        "press:Tab",
                        "press:Enter",
                        "press:End",
                        "type: <i>&noon",
                        "press:Enter",
                        "print:.checked span:last-child",
                        "press:Tab",
                        "press:Enter",
                        "download:note.xml"))
                .containsExactly("<i>&noon");

        Path truth = folder.resolve("more/note.xml");
        InProcess.ductus("convert", truth, "--out", folder.resolve("text")).successfulOutput();
        assertThat(folder.resolve("text/note.txt")).content(UTF_8).contains(Note.TEXT.replace("by\n", "by <i>&noon\n"));
        assertThat(TruthPage.readAll(truth, UTF_8).get(0).lines())
                .extracting(TruthLine::certain)
                .containsExactly(true, false);
        assertIsPageXml(truth);
    }

    @Test
    void aCorrectedTableKeepsItsCells() throws Exception {
        List<Line> lines = Note.ENGINE
                .read(Note.write(folder.resolve("note.png")))
                .pages()
                .get(0)
                .lines();
        Region table = new Region(lines, List.of(new TableCell(0, 0), new TableCell(0, 1)));
        Page page = new Page(1, Page.Origin.RECOGNISED, 900, 240, 0, 0, 0, "en", List.of(table), List.of());
        Path view = Files.write(
                folder.resolve("note.html"),
                Written.bytes(
                        new Document(folder.resolve("note.png"), List.of(page)), Format.HTML, InputOptions.DEFAULTS));

        Chromium.browse(
                folder,
                view.toUri().toString(),
                "press:Tab",
                "press:Tab",
                "press:Enter",
                "press:End",
                "type: noon",
                "press:Enter",
                "press:Tab",
                "press:Enter",
                "download:note.xml");
        InProcess.ductus("convert", folder.resolve("note.xml"), "--out", folder.resolve("out"), "--format", "csv")
                .successfulOutput();

        assertThat(folder.resolve("out/note.csv"))
                .content(UTF_8)
                .endsWith("\"" + Note.TEXT.strip().replace("\n", " noon\",\"") + "\"\r\n");
        assertIsPageXml(folder.resolve("note.xml"));
    }

    @Test
    void otherReadingsAreSearchedAndAUsersIndexIsKept() throws Exception {
        Word word = new Word("terre</script>", new Box(300, 200, 100, 50), 0.3, List.of(new Reading("ferré", 0.2)));
        Line line = new Line(
                List.of(word),
                List.of(new Point(0, 0), new Point(9, 0)),
                word.box().corners());
        Page page = new Page(
                1, Page.Origin.RECOGNISED, 900, 240, 0, 0, 0, "fr", List.of(new Region(List.of(line))), List.of());
        Files.write(
                folder.resolve("results.json"),
                Written.bytes(
                        new Document(Note.write(folder.resolve("note.png")), List.of(page)),
                        Format.JSON,
                        InputOptions.DEFAULTS));
        Path out = Files.createDirectory(folder.resolve("out"));
        Files.writeString(out.resolve("index.html"), "a finding aid");

        InProcess.ductus("convert", folder, "--out", out, "--format", "html").successfulOutput();

        assertThat(out.resolve("index.html")).hasContent("a finding aid");
        assertThat(Chromium.browse(
                        folder, out.resolve("ductus-index.html").toUri() + "#q=ferre", "print:#count", "print:.hit p"))
                .containsExactly("1 page found, 1 by other readings", "terre</script> may be ferré");
    }

    private static void assertIsPageXml(Path file) throws Exception {
        SchemaFactory.newDefaultInstance()
                .newSchema(Project.shared("schemas/pagecontent-2019.xsd").toFile())
                .newValidator()
                .validate(new StreamSource(file.toFile()));
    }
}
