package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.cli.InProcess;
import dev.ductus.document.Box;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The review application in Chromium. */
class ReviewTest {
    private static final String FIRST = "The river rose again during the night, and by";
    private static final String SECOND = "morning the lower meadow was under water.";
    private static final String STORED = "wait:.state.stored";

    @TempDir
    Path folder;

    @Test
    void aRealPageIsFoundCorrectedByKeyboardFoundAgainAndExported() throws Exception {
        Path scans = Files.createDirectories(folder.resolve("scans/letter book"));
        for (String name : List.of("270-897.jpg", "271-127.jpg")) {
            Files.copy(Project.shared("corpus/dev/en-washington/" + name), scans.resolve(name));
        }
        Files.writeString(scans.resolve("metadata.csv"), "title,shelfmark\nOrders of 1755,Series 2\n");
        try (Served served = new Served(read(), 0);
                Browser browser = new Browser(folder)) {
            assertThat(browser.take(
                            "open:" + served.url(),
                            "print:.card h2",
                            "print:.card img",
                            "audit",
                            "click:.card",
                            "wait:.heading form",
                            "print:.card h2",
                            "audit"))
                    .satisfiesExactly(
                            title -> assertThat(title).isEqualTo("Orders of 1755"),
                            cover -> assertThat(cover).matches("picture [0-9]{3} wide"),
                            audit -> assertThat(audit).isEqualTo("no faults"),
                            pages -> assertThat(pages).isEqualTo("270-897|271-127"),
                            audit -> assertThat(audit).isEqualTo("no faults"));
            assertThat(browser.take(
                            "press:/",
                            "type:\"thousand weight\"",
                            "press:Enter",
                            "print:.hit p mark",
                            "print:.hit img",
                            "audit"))
                    .containsExactly("thousand|weight", "picture 900 wide", "no faults");

            assertThat(browser.take(
                            "click:.hit",
                            "wait:path.found",
                            "press:Enter",
                            "wait:.editor .ink",
                            "audit",
                            "press:End",
                            "type: Quixote",
                            "print:.state",
                            "press:Enter",
                            STORED,
                            "press:Escape",
                            "print:.checked"))
                    .containsExactly(
                            "no faults", "Not stored yet", "Winchester, and about two thousand weight Quixote");
            assertThat(browser.take(
                            "width:360",
                            "audit",
                            "press:n",
                            "until:document.title.startsWith('271')",
                            "press:/",
                            "type:quixote",
                            "press:Enter",
                            "print:.badge",
                            "audit",
                            "click:a[href='#/check']",
                            "wait:.card",
                            "audit"))
                    .containsExactly("no faults", "Checked text", "no faults", "no faults");

            browser.take(
                    "width:1280",
                    "open:" + served.url(),
                    "click:.card",
                    "wait:.heading form",
                    "click:summary",
                    "click:.menu ::-p-text(Text)",
                    "download:letter book.txt");
            assertThat(folder.resolve("letter book.txt")).content(UTF_8).contains("Orders of 1755", "weight Quixote");
            Project.await(
                    "the result's own file",
                    () -> Files.readString(folder.resolve("results/letter book/270-897.txt"))
                            .contains("Quixote"));
        }
    }

    @Test
    void linesAreConfirmedRemovedAddedAndUndoneAndAnOpenFieldIsStoredOnLeaving() throws Exception {
        Note.write(folder.resolve("scans/note.png"));
        Path results = read();
        try (Served served = new Served(results, 0);
                Browser browser = openPage(served)) {
            assertThat(browser.take(
                            "press:Enter",
                            "wait:.editor",
                            "press:Enter",
                            "print:.checked",
                            "click:::-p-text(Remove the line)",
                            "until:!document.querySelector('.editor')",
                            "copy:.transcript"))
                    .containsExactly(FIRST, FIRST);
            assertThat(browser.take("press:Control+z", "wait:.line:nth-child(2)", "print:.line"))
                    .containsExactly(FIRST + "|" + SECOND);

            browser.take(
                    "click:::-p-text(Add a line)",
                    "drag:.scan 0.3 0.585 0.6 0.61",
                    "wait:.editor",
                    "type:Yours, Ann",
                    "click:.brand",
                    "wait:.card");
        }
        assertThat(text(results)).isEqualTo(FIRST + "\n" + SECOND + "\nYours, Ann");
    }

    @Test
    void aKilledServerLosesNoStoredLineAndThePageSaysWhatIsNotStored() throws Exception {
        Note.write(folder.resolve("scans/note.png"));
        Path results = read();
        try (Served first = new Served(results, 0);
                Browser browser = openPage(first)) {
            browser.take(
                    "press:Enter",
                    "wait:.editor",
                    "press:End",
                    "type: noon",
                    "press:Enter",
                    "wait:.checked",
                    "wait:.editor");
            first.kill();

            assertThat(browser.take(
                            "press:End",
                            "type: Alas",
                            "press:Enter",
                            "print:.state.failed",
                            "click:.brand",
                            "wait:.state.failed",
                            "print:.editor input"))
                    .containsExactly("Not stored", SECOND + " Alas");
            assertThat(text(results)).isEqualTo(FIRST + " noon\n" + SECOND);

            try (Served second = new Served(results, first.port())) {
                browser.take("click:.editor input", "press:Enter", STORED, "open:" + second.url());
            }
        }
        assertThat(text(results)).isEqualTo(FIRST + " noon\n" + SECOND + " Alas");
    }

    @Test
    void aSecondWindowIsToldBeforeItReplacesTheFirstOnesLine() throws Exception {
        Note.write(folder.resolve("scans/note.png"));
        Path results = read();
        try (Served served = new Served(results, 0);
                Browser browser = openPage(served)) {
            browser.take(
                    "window:second",
                    "open:" + address(served),
                    "wait:.line",
                    "press:Enter",
                    "wait:.editor",
                    "press:End",
                    "type: two");
            browser.take(
                    "window:first",
                    "press:Enter",
                    "wait:.editor",
                    "press:End",
                    "type: one",
                    "press:Enter",
                    "wait:.checked");

            assertThat(browser.take("window:second", "press:Enter", "wait:.state.failed", "print:.editor .failure")
                            .get(0))
                    .contains("another window", FIRST + " one", "not stored");
            assertThat(text(results)).startsWith(FIRST + " one\n");
            browser.take("press:Enter", "wait:.checked");
        }
        assertThat(text(results)).startsWith(FIRST + " two\n");
    }

    @Test
    void markupInNamesCataloguesAndTextStaysText() throws Exception {
        String markup = "<img src=x onerror=alert(1)>";
        Files.write(
                Files.createDirectories(folder.resolve("scans/#?&")).resolve(markup + "'\".pdf"), Pdfs.of(Pdfs.scan()));
        Files.writeString(folder.resolve("scans/#?&/metadata.csv"), "title\n<script>alert(2)</script>\n");
        try (Served served = new Served(read(), 0);
                Browser browser = openPage(served)) {
            assertThat(browser.take(
                            "print:h1",
                            "print:.heading .facts a",
                            "wait:.leaflet-image-layer[src]",
                            "press:Enter",
                            "wait:.editor",
                            "press:Control+a",
                            "type:" + markup,
                            "press:Enter",
                            "print:.checked",
                            "press:Escape",
                            "press:/",
                            "type:" + markup,
                            "press:Enter",
                            "print:.hit .writing",
                            "print:h1"))
                    .containsExactly(markup + "'\"", "<script>alert(2)</script>", markup, markup + " ", markup);
        }
    }

    @Test
    void miradorFindsAWordThroughTheSearchServiceAndDrawsItsBox() throws Exception {
        Note.write(folder.resolve("scans/note.png"));
        Mirador.install(folder);
        try (FolderServer site = new FolderServer(folder);
                Served served = new Served(read(), 0, "--allow-origin", site.url());
                Browser browser = new Browser(folder)) {
            String volume = "iiif/" + served.volume().get("id").getAsString();
            Box box = Note.CLEAN.words().stream()
                    .filter(word -> word.text().equals("meadow"))
                    .findFirst()
                    .orElseThrow()
                    .box();

            assertThat(served.json(volume + "/search?q=meadow")
                            .getAsJsonArray("resources")
                            .toString())
                    .contains("#xywh=" + box.x() + "," + box.y() + "," + box.width() + "," + box.height());
            assertThat(
                            browser.take(
                                    "open:" + site.url() + "/viewer.html?q=meadow&manifest=" + served.url() + volume
                                            + "/manifest",
                                    "print:li strong",
                                    // Mirador draws the boxes of hits on a canvas of its own, which is otherwise clear.
                                    "until:[...document.querySelectorAll('.openseadragon-canvas > div > canvas')].some((one) => one.width"
                                            + " && one.getContext('2d').getImageData(0, 0, one.width, one.height).data.some(Boolean))"))
                    .containsExactly("meadow");
        }
    }

    private Path read() {
        Path results = folder.resolve("results");
        InProcess.ductus("read", folder.resolve("scans"), "--out", results).successfulOutput();
        return results;
    }

    private Browser openPage(Served served) throws Exception {
        Browser browser = new Browser(folder);
        browser.take("open:" + address(served), "wait:.line");
        return browser;
    }

    private static String address(Served served) throws Exception {
        return served.url() + "#/page/" + served.volume().get("cover").getAsString();
    }

    private String text(Path results) throws IOException {
        Path out = Files.createTempDirectory(folder, "text");
        InProcess.ductus("convert", results, "--out", out).successfulOutput();
        return Files.readString(out.resolve("note.txt")).strip().replace("\n\n", "\n");
    }
}
