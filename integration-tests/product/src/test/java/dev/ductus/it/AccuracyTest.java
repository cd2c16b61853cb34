package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.ductus.cli.InProcess;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.Project;
import dev.ductus.engine.Ductus;
import dev.ductus.learning.evaluation.Score;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Guards accuracy on real pages from writers that training has not seen. */
class AccuracyTest {
    /** The bounds are a little short of the figures in docs/reference/accuracy.md, since int8 arithmetic differs between CPUs. */
    @ParameterizedTest
    @CsvSource({
        "en-washington,3.6,93.7",
        "fr-copiste,7.1,86.8",
        "fr-cremma19,14.1,83",
        "en-stanford,21.5,87.2",
        "en-loc,15.8,84.4",
        "fr-registers,24.8,87.8",
        "de-senate,19.5,65"
    })
    void pagesAreReadFromTheirImagesAlone(String set, double mostCer, double leastRecall) throws Exception {
        Path truth = Project.shared("corpus/dev/" + set);

        Path out = DevResults.of(set);

        JsonObject own = json(InProcess.ductus("eval", truth, "--outputs", out, "--json"));
        JsonObject reference =
                json(Project.run(Project.tool("python3"), Project.shared("tools/score"), truth, out, "--json"));
        System.out.println(set + " " + reference);
        assertThat(own.asMap()).containsAllEntriesOf(reference.asMap());
        assertThat(reference.get("cer").getAsDouble()).isLessThanOrEqualTo(mostCer);
        assertThat(reference.get("recall").getAsDouble()).isGreaterThanOrEqualTo(leastRecall);
    }

    @ParameterizedTest
    @ValueSource(strings = {"en-washington", "fr-copiste", "fr-cremma19"})
    void realHandwritingIsNotTakenForPrint(String set) throws Exception {
        Path results = DevResults.of(set);
        List<String> files = Project.files(results).stream()
                .filter(name -> name.endsWith(".json"))
                .toList();
        assertThat(files).isNotEmpty();
        for (String file : files) {
            Page page = Ductus.load(results.resolve(file)).pages().get(0);
            int printed = page.lines().stream()
                    .filter(Line::printed)
                    .mapToInt(line -> line.text().length())
                    .sum();
            // From these figures, Tika's parser would send the page to Tesseract.
            assertThat(printed).as(file).isLessThan(page.text().length() * 3 / 10);
            assertThat(page.confidence()).as(file).isGreaterThan(0.3);
        }
    }

    @Test
    void germanIsChosenOnEveryPageOfKurrent() throws Exception {
        Path results = DevResults.of("de-senate");

        assertThat(Project.files(results))
                .filteredOn(name -> name.endsWith(".json"))
                .hasSize(11)
                .allSatisfy(name -> assertThat(Ductus.load(results.resolve(name))
                                .pages()
                                .get(0)
                                .language())
                        .isEqualTo("de"));
    }

    @Test
    void sureWordsAreRightAndBoxesFitTheInk() throws Exception {
        JsonObject figures = json(InProcess.ductus("eval", Project.shared("corpus/dev/en-washington"), "--json"));

        assertThat(figures.get("sure_words").getAsDouble()).isGreaterThan(70);
        assertThat(figures.get("sure_words_right").getAsDouble()).isGreaterThan(90);
        assertThat(figures.get("word_box_overlap").getAsDouble()).isGreaterThan(40);
        assertThat(figures.get("word_ink_covered").getAsDouble()).isGreaterThan(90);
    }

    @Test
    void otherReadingsAddToRecallOnTheHardestSet() throws Exception {
        JsonObject figures = json(InProcess.ductus("eval", Project.shared("corpus/dev/en-loc"), "--json"));

        assertThat(figures.get("recall_with_alternatives").getAsDouble()
                        - figures.get("recall").getAsDouble())
                .isGreaterThanOrEqualTo(5);
        assertThat(figures.get("sure_words_right").getAsDouble()).isGreaterThan(90);
    }

    @ParameterizedTest
    @ValueSource(strings = {"DejaVu Serif", "DejaVu Sans", "DejaVu Sans Mono"})
    void cleanPrintIsRead(String family) throws IOException {
        Page page = Note.read(Images.write("png", Print.page(Print.ENGLISH, family)))
                .pages()
                .get(0);
        String text = page.text();

        assertThat(page.lines()).allMatch(Line::printed);
        double cer = Score.ofPage(String.join("\n", Print.ENGLISH), text)
                .percent(Score.Figure.CER)
                .orElseThrow();
        System.out.println(family + " CER " + cer);
        assertThat(cer).as(text).isLessThanOrEqualTo(2);
    }

    @Test
    void cleanTypescriptIsRead(@TempDir Path both) throws Exception {
        for (String name : List.of("Lettre42-0a8", "SC0033B-s4-b01-f14-i081-a18")) {
            for (String ending : List.of(".xml", ".jpg")) {
                Files.copy(Project.shared("corpus/dev/en-stanford/" + name + ending), both.resolve(name + ending));
            }
        }

        assertThat(json(InProcess.ductus("eval", both, "--lines", "--json"))
                        .get("cer")
                        .getAsDouble())
                .isLessThanOrEqualTo(1.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Lettre42-0a8", "SC0033B-s4-b01-f14-i081-a18"})
    void cleanTypescriptIsKnownForPrint(String name) throws Exception {
        Path folder = Project.shared("corpus/dev/en-stanford");
        List<Line> lines = Note.read(Files.readAllBytes(folder.resolve(name + ".jpg")))
                .pages()
                .get(0)
                .lines();

        assertThat(lines).filteredOn(Line::printed).hasSizeGreaterThan(2 * lines.size() / 3);
    }

    @Test
    void otherScriptsGiveAProblemAndNoNonsense() throws IOException {
        for (List<String> lines : List.of(Print.RUSSIAN, Print.GREEK, Print.ARABIC)) {
            assertIsInAnotherScript(Note.read(GreyConversion.of(Print.page(lines, "DejaVu Sans"))));
        }
    }

    @Test
    void anotherScriptIsToldUpsideDownToo() throws IOException {
        assertIsInAnotherScript(
                Note.read(GreyConversion.of(Print.page(Print.RUSSIAN)).turned(180)));
    }

    private static void assertIsInAnotherScript(Page page) {
        assertThat(page.text()).isEmpty();
        assertThat(page.problems()).containsExactly("the page has writing in a script that the model cannot read");
    }

    private static JsonObject json(Project.Result result) {
        return JsonParser.parseString(result.successfulOutput()).getAsJsonObject();
    }
}
