package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.cli.InProcess;
import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Reading;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import dev.ductus.document.format.Format;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Written;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A batch's index page and its page views, used by keyboard in Chromium with no server. */
class IndexPageTest {
    @TempDir
    Path folder;

    @Test
    void aSearchLeadsToThePageWhoseTextIsCopiedAsItWasRead() throws Exception {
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
                        scans, out.resolve("note.html").toUri().toString(), "width:360", "copy:.text", "audit"))
                .containsExactly(Note.TEXT.strip().replace("\n", "|"), "no faults");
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
}
