package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.ductus.cli.InProcess;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code ductus eval} and {@code ductus prepare}. */
class GroundTruthCommandsTest {
    @TempDir
    Path in;

    @TempDir
    Path out;

    @Test
    void everyKindOfGroundTruthIsScoredAndPrepared() throws Exception {
        Project.ductus("read", note("page/a.png"), "--out", in.resolve("page"), "--format", "page")
                .successfulOutput();
        Project.ductus("read", note("alto/a.png"), "--out", in.resolve("alto"), "--format", "alto")
                .successfulOutput();
        Files.writeString(
                note("transcript/a.png").resolveSibling("a.gt.txt"),
                Note.TEXT.replace('\n', ' ') + " And words that are not on this page at all.");
        Files.write(
                note("line/a.png"),
                NoteImage.png(NoteImage.IMAGE.cropped(Note.CLEAN.lines().get(0).box())));
        Files.writeString(in.resolve("line/a.gt.txt"), Note.CLEAN.lines().get(0).text());

        assertThat(InProcess.ductus("eval", "--lines", in.resolve("page"), in.resolve("alto"), in.resolve("line"))
                        .successfulOutput()
                        .lines()
                        .skip(1))
                .hasSize(3)
                .allMatch(row -> row.startsWith("     1    0.0    0.0  100.0  100.0  "));
        assertThat(InProcess.ductus("prepare", in, "--out", out).successfulOutput())
                .contains(
                        "alto: 1 pages, 2 lines kept",
                        "line: 1 pages, 1 lines kept",
                        "page: 1 pages, 2 lines kept",
                        "transcript: 1 pages, 2 lines kept, 66% of the text");

        JsonArray pages = JsonParser.parseString(Files.readString(out.resolve("set.json")))
                .getAsJsonObject()
                .getAsJsonArray("pages");
        assertThat(pages)
                .extracting(page -> page.getAsJsonObject().get("labels").getAsString())
                .containsExactly("page", "line-image", "page", "model-aligned");
        JsonObject aligned =
                pages.get(3).getAsJsonObject().getAsJsonArray("lines").get(1).getAsJsonObject();
        assertThat(aligned.get("text").getAsString()).isEqualTo("morning the lower meadow was under water.");
        assertThat(aligned.getAsJsonArray("spaces")).hasSize(6);
        assertThat(ImageIO.read(out.resolve(aligned.get("strip").getAsString()).toFile())
                        .getHeight())
                .isEqualTo(84);
    }

    @Test
    void coordinatesThatMissTheWritingAreNeitherScoredNorLearntFrom() throws Exception {
        Project.ductus("read", note("page/a.png"), "--out", in.resolve("page"), "--format", "page")
                .successfulOutput();
        Path truth = in.resolve("page/a.page.xml");
        Files.writeString(
                truth,
                Pattern.compile("(image(?:Width|Height)=\")(\\d+)")
                        .matcher(Files.readString(truth))
                        .replaceAll(size -> size.group(1) + 2 * Integer.parseInt(size.group(2))));

        Project.Result scored = InProcess.ductus("eval", "--lines", in.resolve("page"));
        assertThat(scored.exitCode()).isNotZero();
        assertThat(scored.err()).contains(truth + ": its coordinates miss the writing in the image");
        assertThat(InProcess.ductus("prepare", in, "--out", out).successfulOutput())
                .contains("2 lines kept, 100% of the text", "2 dropped: its coordinates miss the writing in the image");
        assertThat(Files.readString(out.resolve("set.json"))).contains("model-aligned");
    }

    private Path note(String name) throws IOException {
        return Note.write(in.resolve(name));
    }
}
