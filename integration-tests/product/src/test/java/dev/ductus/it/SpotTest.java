package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.ductus.cli.InProcess;
import dev.ductus.document.Box;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code ductus spot}. */
class SpotTest {
    private static final Box MEADOW = Note.CLEAN.words().stream()
            .filter(word -> word.text().equals("meadow"))
            .findFirst()
            .orElseThrow()
            .box();

    @TempDir
    Path folder;

    @Test
    void aWordIsRankedFirstOnEveryPageThatHasItAndABadFileCostsNoOther() throws Exception {
        Files.write(
                folder.resolve("a.pdf"),
                Pdfs.of(Pdfs.scan(), Pdfs.text("The meadow, born digital and never scanned", RenderingMode.FILL)));
        Files.write(folder.resolve("b\t\"é\".png"), NoteImage.png(NoteImage.IMAGE));
        Files.writeString(folder.resolve("c.jpg"), "Not a scan.");

        Project.Result result = InProcess.ductus("spot", folder, "--word", "MEADOW", "--top", 5, "--json");

        List<JsonObject> hits = result.out()
                .lines()
                .map(row -> JsonParser.parseString(row).getAsJsonObject())
                .toList();
        assertThat(hits)
                .hasSize(5)
                .isSortedAccordingTo(
                        Comparator.comparingDouble(hit -> -hit.get("score").getAsDouble()));
        assertThat(hits.subList(0, 3))
                .extracting(hit -> Path.of(hit.get("file").getAsString()).getFileName() + " " + hit.get("page"))
                .containsExactlyInAnyOrder("a.pdf 1", "a.pdf 2", "b\t\"é\".png 1");
        assertThat(hits.subList(0, 3))
                .allMatch(hit -> hit.get("reading").getAsString().startsWith("meadow"));
        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.err()).contains("c.jpg");
    }

    @Test
    void anExampleIsACutOutWordOrABoxOnAPage() throws Exception {
        Path note = Files.write(folder.resolve("note.png"), NoteImage.png(NoteImage.IMAGE));
        Path cut = Files.write(folder.resolve("cut.png"), NoteImage.png(NoteImage.IMAGE.cropped(MEADOW)));
        String box = MEADOW.x() + "," + MEADOW.y() + "," + MEADOW.width() + "," + MEADOW.height();

        assertThat(InProcess.ductus("spot", note, "--example", cut, "--top", 1).successfulOutput())
                .startsWith("query\tscore\t")
                .endsWith("\t1\t" + box + "\tmeadow\n");
        assertThat(InProcess.ductus("spot", Project.SAMPLE, "--example", note, "--box", box, "--top", 1)
                        .successfulOutput())
                .endsWith("\tmeadow\n");
    }

    @ParameterizedTest
    @CsvSource({
        "--top,3,give --word or --example",
        "--word,?!,no letter or digit",
        "--word,two words,one word",
        "--example,absent.png,absent.png"
    })
    void aWrongQueryIsExplained(String flag, String value, String message) throws Exception {
        Project.Result result = InProcess.ductus("spot", Project.SAMPLE, flag, value);

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).hasLineCount(1).contains(message);
    }

    @Test
    void realWordsAreSpotted() throws Exception {
        JsonObject figures = JsonParser.parseString(
                        InProcess.ductus("eval", Project.shared("corpus/dev/en-washington"), "--spot", "--json")
                                .successfulOutput())
                .getAsJsonObject();

        assertThat(figures.get("map_by_string").getAsDouble()).isGreaterThanOrEqualTo(92);
        assertThat(figures.get("map_by_example").getAsDouble()).isGreaterThanOrEqualTo(92);
    }
}
