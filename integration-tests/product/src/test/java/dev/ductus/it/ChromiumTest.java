package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Reading;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import dev.ductus.document.format.Format;
import dev.ductus.document.testing.Project;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens the HTML view in headless Chromium and looks at the page that its script has built. */
class ChromiumTest {
    private static final String MARKUP = "</script><img/src=x/onerror=document.title='run'>";

    @TempDir
    Path folder;

    @Test
    void wordsAreTintedByDoubtAndASearchLightsThemOnTheScan() throws Exception {
        String page = open("FERRÉ");

        assertThat(page).containsPattern("<img data-page=\"1\" alt=\"Page 1\" src=\"data:image/jpeg;base64,");
        assertThat(page)
                .containsPattern(
                        "<span class=\"hit\" title=\"Ferre, 95%\" style=\"left: 10%; top: 20%; width: 10%; height: 5%;\">");
        assertThat(page).containsPattern("<span class=\"other\" title=\"terre 30%\nferre 20%\" style=\"left: 30%");
        assertThat(page)
                .containsPattern("<span class=\"unlikely other\"[^>]*>terre</span>")
                .containsPattern("<span class=\"doubtful\"[^>]*>mea-</span>");
        assertThat(page).contains(">2 hits, 1 in other readings</output>");
    }

    @Test
    void aBrokenWordIsFoundWholeAndMarkupStaysText() throws Exception {
        String page = open("meadow");

        assertThat(page).containsPattern("hit\"[^>]*>mea-</span>").containsPattern("hit\"[^>]*>dow</span>");
        assertThat(page)
                .contains(
                        "<title>&lt;i&gt;note.jpg</title>",
                        ">&lt;/script&gt;&lt;img/src=x",
                        "<p class=\"problem\">&lt;/script&gt;");
    }

    @Test
    void charactersAreOfferedWhereTheModelPlacedThem() throws Exception {
        assertThat(open(""))
                .contains(
                        "<label id=\"offer\">",
                        "<i class=\"character\" style=\"left: 16%; top: 30%; width: 4%; height: 5%;\">w</i>");
    }

    private String open(String query) throws Exception {
        Line first = line(
                new Word("Ferre,", new Box(100, 200, 100, 50), 0.95, List.of()),
                new Word("terre", new Box(300, 200, 100, 50), 0.3, List.of(new Reading("ferre", 0.2))),
                new Word("mea-", new Box(500, 200, 100, 50), 0.6, List.of()));
        Line second = line(
                new Word(
                        "dow",
                        new Box(100, 300, 100, 50),
                        1,
                        List.of(),
                        List.of(new Box(100, 300, 30, 50), new Box(130, 300, 30, 50), new Box(160, 300, 40, 50))),
                new Word(MARKUP, new Box(300, 300, 100, 50), 1, List.of()));
        Page page = new Page(
                1,
                Page.Origin.RECOGNISED,
                1000,
                1000,
                0,
                0,
                0,
                "en",
                List.of(new Region(List.of(first, second))),
                List.of(MARKUP));
        Path html = folder.resolve("view.html");
        try (OutputStream out = Files.newOutputStream(html)) {
            Note.ENGINE.write(
                    new Document(Files.copy(Project.SAMPLE, folder.resolve("<i>note.jpg")), List.of(page)),
                    Format.HTML,
                    out);
        }
        return Chromium.dom(html.toUri() + "#q=" + query, folder.resolve("profile"));
    }

    private static Line line(Word... words) {
        return new Line(
                List.of(words),
                List.of(new Point(0, 0), new Point(9, 0)),
                words[0].box().corners());
    }
}
