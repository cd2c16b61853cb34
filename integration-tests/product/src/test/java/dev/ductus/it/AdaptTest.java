package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dev.ductus.cli.InProcess;
import dev.ductus.document.Line;
import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.Project;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code ductus adapt}, {@code read --adapt} and the setting {@code quality}. */
class AdaptTest {
    @TempDir
    Path folder;

    @Test
    void aRunThatIsStoppedGoesOnAndGivesAModelThatFindsMoreWords() throws Exception {
        Path truth = Project.shared("corpus/dev/de-senate");
        Path scans = Files.createDirectories(folder.resolve("scans"));
        for (String name : Project.files(truth)) {
            if (name.endsWith(".jpg")) {
                Files.copy(truth.resolve(name), scans.resolve(name));
            }
        }
        Path model = folder.resolve("model");
        Object[] command = {"adapt", scans, "--out", model, "--steps", 200};
        Process stopped = Project.launcher(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        Project.await("pages are sampled", () -> Files.exists(model.resolve("unfinished/state")));
        Project.kill(stopped);

        Project.Result result = Project.ductus(command);

        assertThat(result.successfulOutput())
                .contains("labelled itself", "held back", "Expect a search to find", "before: ", "after:  ");
        assertThat(result.err()).contains("going on from where");
        assertThat(Project.files(model)).isSubsetOf("float.onnx", "int8.onnx", "model.json", "words.txt");
        assertThat(model.resolve("model.json"))
                .content(UTF_8)
                .contains("\"labels\": \"model-labelled\"", "\"adapterSteps\": 200");
        assertThat(recall(truth, "--model", model)).isGreaterThan(recall(truth));
        try (Ductus adapted =
                Ductus.builder().set(Setting.MODEL, model.toString()).build()) {
            assertThat(Note.read(Images.write("png", Print.page(Print.ENGLISH, "DejaVu Serif")), adapted)
                            .pages()
                            .get(0)
                            .lines())
                    .isNotEmpty()
                    .allMatch(Line::printed);
        }
        assertThat(Project.ductus(command).successfulOutput()).contains("already adapted");
        assertThat(Project.ductus("adapt", diaryPages(), "--out", model).err()).contains("adapted to other scans");
    }

    @Test
    void aHandThatIsAlreadyReadKeepsTheBaseModelAfterTheWholeNetworkIsTried() throws Exception {
        Path scans = Files.createDirectories(folder.resolve("scans"));
        for (int i = 0; i < 6; i++) {
            Files.copy(Project.SAMPLE, scans.resolve(i + ".jpg"));
        }
        Path out = folder.resolve("out");

        Project.Result result = Project.ductus("read", scans, "--out", out, "--adapt", "--deep", "--minutes", 0.05);

        assertThat(result.exitCode()).as(result.err()).isZero();
        assertThat(result.err()).contains("the base model is kept");
        assertThat(out.resolve("adapted-model/int8.onnx"))
                .hasSameBinaryContentAs(
                        Project.ROOT.resolve("models/src/main/resources/dev/ductus/models/line/int8.onnx"));
        assertThat(out.resolve("adapted-model/unfinished")).doesNotExist();
        assertThat(out.resolve("4.txt")).content(UTF_8).contains(Note.TEXT);
    }

    @Test
    void tooLittleGivesAMessageAndNoModelAndAFolderInUseIsLeftAlone() throws Exception {
        Path note = Note.write(folder.resolve("scans/note.png"));

        Project.Result tooLittle = Project.ductus("adapt", note, "--out", folder.resolve("model"));
        Project.Result inUse = Project.ductus("adapt", note, "--out", note.getParent());

        assertThat(List.of(tooLittle.exitCode(), inUse.exitCode())).containsExactly(1, 2);
        assertThat(tooLittle.err()).contains("1 with handwriting (2 lines)", "No model was written");
        assertThat(inUse.err()).contains("in use for something else");
        assertThat(Project.files(folder)).containsExactly("scans/note.png");
    }

    @Test
    void bestFindsMoreWordsInAHardHand() throws Exception {
        Path truth = diaryPages();

        assertThat(recall(truth, "--quality", "best")).isGreaterThan(recall(truth));
    }

    private static double recall(Path truth, Object... options) throws Exception {
        String row = InProcess.ductus(Stream.concat(Stream.of("eval", truth, "--json"), Stream.of(options))
                        .toArray())
                .successfulOutput();
        return JsonParser.parseString(row).getAsJsonObject().get("recall").getAsDouble();
    }

    private Path diaryPages() throws IOException {
        Path source = Project.shared("corpus/collections/en-overholt/truth");
        Path copy = Files.createDirectories(folder.resolve("diary"));
        for (String name : Project.files(source).subList(0, 8)) {
            Files.copy(source.resolve(name), copy.resolve(name));
        }
        return copy;
    }
}
