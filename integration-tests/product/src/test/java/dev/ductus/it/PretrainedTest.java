package dev.ductus.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import dev.ductus.cli.InProcess;
import dev.ductus.document.Page;
import dev.ductus.document.Reading;
import dev.ductus.document.Word;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Project;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Setting;
import dev.ductus.learning.evaluation.Score;
import dev.ductus.models.pretrained.Context;
import dev.ductus.models.pretrained.ContextTree;
import dev.ductus.models.pretrained.PretrainedModel;
import dev.ductus.models.runtime.Device;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code quality best} with a pretrained language model. */
class PretrainedTest {

    @TempDir
    Path folder;

    record Reference(String text, List<Integer> tokens, List<Double> logProbabilities) {}

    /** The texts have many unlikely tokens, on which int8 errs most. */
    @ParameterizedTest
    @CsvSource({"REFERENCE,0.005", "CPU,0.4"})
    void theRealModelsTokensAndLogProbabilitiesAreThoseOfTransformers(Device.Kind kind, double nats) throws Exception {
        Reference[] references = new Gson()
                .fromJson(
                        Files.readString(Pretrained.FIXTURES.resolve("SmolLM2-135M-reference.json")),
                        Reference[].class);
        List<Double> errors = new ArrayList<>();
        try (PretrainedModel model = PretrainedModel.load(Pretrained.real(), new Device(kind, 0, 0));
                ContextTree tree = model.begin(Deadline.never())) {
            for (Reference reference : references) {
                int[] tokens = model.tokenizer().encode(reference.text());
                assertThat(Arrays.stream(tokens).boxed()).containsExactlyElementsOf(reference.tokens());

                Context context = tree.root();
                context.evaluate(List.of(context.after(tokens)));
                for (int i = 0; i < tokens.length; context = context.after(tokens[i++])) {
                    errors.add(Math.abs(context.logProbability(tokens[i])
                            - reference.logProbabilities().get(i)));
                }
            }
        }
        assertThat(errors.stream().mapToDouble(error -> error).average().orElseThrow())
                .as("the mean error")
                .isCloseTo(0, within(nats));
    }

    @Test
    void hardPagesAreReadBetterAndAlikeAloneOrBesideOthers() throws Exception {
        Path truth = Project.shared("corpus/collections/en-overholt/truth");
        List<String> names = List.of("KFODiary_p074", "KFODiary_p141");
        try (Ductus standard = Ductus.builder()
                .set(Setting.LANGUAGE_MODEL, Pretrained.real().toString())
                .threads(2)
                .build()) {
            Ductus best = standard.with(Setting.QUALITY, "best");
            List<Page> together = names.stream()
                    .map(name -> CompletableFuture.supplyAsync(
                            () -> read(best, truth.resolve(name + ".jpg")), work -> new Thread(work).start()))
                    .toList()
                    .stream()
                    .map(CompletableFuture::join)
                    .toList();
            assertThat(read(best, truth.resolve(names.get(0) + ".jpg"))).isEqualTo(together.get(0));

            double gain = 0;
            for (int i = 0; i < names.size(); i++) {
                Page before = read(standard, truth.resolve(names.get(i) + ".jpg"));
                Page after = together.get(i);
                String text = Files.readString(truth.resolve(names.get(i) + ".gt.txt"));
                gain += (recall(text, after) - recall(text, before)) / names.size();

                assertThat(before.provenance().languageModel()).isEqualTo("en");
                assertThat(after.provenance().languageModel()).isEqualTo(Pretrained.IDENTITY + " + en");
                assertThat(after.words().stream().flatMap(PretrainedTest::readings))
                        .containsAll(before.words().stream().map(Word::text).toList());
            }
            assertThat(gain).isGreaterThan(4);
        }
    }

    @Test
    void aRerunReadsAgainOnceTheModelIsFetchedAndSaysOnceHowToGetIt() throws Exception {
        Path scans = Files.createDirectory(folder.resolve("scans"));
        Files.copy(note(), scans.resolve("a.png"));
        Files.copy(note(), scans.resolve("b.png"));
        Path out = folder.resolve("out");
        ProcessBuilder read = Project.launcher("read", scans, "--quality", "best", "--format", "json", "--out", out);

        assertThat(Project.run(read).err()).containsOnlyOnce("ductus models fetch");
        assertThat(out.resolve("a.json")).content().doesNotContain("SmolLM2");

        read.environment()
                .put("DUCTUS_MODEL_CACHE", Pretrained.real().getParent().toString());
        assertThat(Project.run(read).err()).doesNotContain("already done", "fetch");
        assertThat(out.resolve("a.json")).content().contains(Pretrained.IDENTITY, "meadow");
    }

    @Test
    void everyFormatWithAPlaceForItSaysWhatReadThePage() throws Exception {
        Path out = folder.resolve("out");
        Path words = Files.writeString(folder.resolve("names.txt"), "Hollis");
        best("read", note(), "--words", words, "--out", out, "--format", "json,hocr,alto,page,pdf,html")
                .successfulOutput();

        assertThat(Project.files(out))
                .filteredOn(name -> !name.startsWith("."))
                .hasSize(6)
                .allSatisfy(name -> assertThat(new String(Files.readAllBytes(out.resolve(name)), ISO_8859_1))
                        .as(name)
                        .contains("line@", "tiny@", "names.txt@", "best")
                        .doesNotContain(folder.toString()));
    }

    @Test
    void aLexiconStillDecidesTheWords() throws Exception {
        Path lexicon = Files.writeString(folder.resolve("all.txt"), Note.TEXT.replace("meadow", "meadows"));

        assertThat(best("read", note(), "--lexicon", lexicon).successfulOutput())
                .contains("meadows");
    }

    @Test
    void theTesseractCommandTakesTheModelFromItsVariables() throws Exception {
        Map<String, String> variables =
                Map.of("DUCTUS_QUALITY", "best", "DUCTUS_LANGUAGE_MODEL", Pretrained.TINY.toString());

        assertThat(InProcess.tesseract(variables, note(), "stdout", "alto").successfulOutput())
                .contains("language-model=tiny@");
    }

    @Test
    void aFolderThatHoldsNoModelIsRefusedBeforeAnyPageIsRead() throws Exception {
        Path empty = Files.createDirectory(folder.resolve("empty"));
        for (String quality : List.of("standard", "best")) {
            Project.Result result = InProcess.ductus("read", note(), "--quality", quality, "--language-model", empty);

            assertThat(result.exitCode()).isEqualTo(2);
            assertThat(result.err()).contains("config.json").hasLineCount(1);
        }
    }

    private Path note() throws IOException {
        return Files.write(folder.resolve("note.png"), NoteImage.png(NoteImage.IMAGE));
    }

    private static Project.Result best(Object... arguments) {
        return InProcess.ductus(
                Stream.concat(Stream.of(arguments), Stream.of("--quality", "best", "--language-model", Pretrained.TINY))
                        .toArray());
    }

    private static Page read(Ductus ductus, Path scan) {
        try {
            return ductus.read(scan).pages().get(0);
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    private static double recall(String truth, Page page) {
        return Score.ofPage(truth, page.text()).percent(Score.Figure.RECALL).orElseThrow();
    }

    private static Stream<String> readings(Word word) {
        return Stream.concat(
                Stream.of(word.text()), word.alternatives().stream().map(Reading::text));
    }
}
