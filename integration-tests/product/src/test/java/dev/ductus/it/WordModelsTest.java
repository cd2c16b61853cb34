package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.ductus.cli.InProcess;
import dev.ductus.document.Box;
import dev.ductus.document.Page;
import dev.ductus.document.Reading;
import dev.ductus.document.Word;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Project;
import dev.ductus.document.text.EditDistance;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The {@code spell} and {@code phoc} recognisers, word segmentation and the lexicon. */
class WordModelsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"line,word", "spell,word", "spell,line", "phoc,word", "phoc,line"})
    void eachModelReadsByWordAndByLineWithItsWordsInPlace(String model, String unit) throws IOException {
        Page page = read(Ductus.builder().set(Setting.MODEL, model).set(Setting.UNIT, unit));

        assertThat(EditDistance.ofCharacters(page.text(), Note.TEXT))
                .as(page.text())
                .isLessThanOrEqualTo(4);
        for (String text : List.of("river", "during", "morning")) {
            assertThat(word(page, text)
                            .box()
                            .intersectionOverUnion(word(Note.CLEAN, text).box()))
                    .isGreaterThan(0.8);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"word", "line"})
    void theSpellersCharactersFillTheirWordFromLeftToRight(String unit) throws IOException {
        Word word = word(read(Ductus.builder().set(Setting.MODEL, "spell").set(Setting.UNIT, unit)), "morning");

        assertThat(word.characters()).hasSize(7).isSortedAccordingTo(Comparator.comparingInt(Box::x));
        assertThat(word.characters().stream().reduce(Box::union).orElseThrow().intersectionOverUnion(word.box()))
                .isGreaterThan(0.9);
        Box middle = word.characters().get(3);
        assertThat((middle.x() + middle.width() / 2.0 - word.box().x())
                        / word.box().width())
                .isBetween(0.35, 0.7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"spell", "phoc"})
    void theDefaultUnitIsThePackagesOrElseTheWord(String model) throws IOException {
        copyPackage(model, manifest -> manifest.remove("unit"));
        Page byLine = read(Ductus.builder().set(Setting.MODEL, model).set(Setting.UNIT, "line"));
        Page byWord = read(Ductus.builder().set(Setting.MODEL, model).set(Setting.UNIT, "word"));

        assertThat(read(Ductus.builder().set(Setting.MODEL, model)).regions())
                .isEqualTo(byLine.regions())
                .isNotEqualTo(byWord.regions());
        assertThat(read(Ductus.builder().set(Setting.MODEL, folder.toString())).regions())
                .isEqualTo(byWord.regions());
    }

    @Test
    void aPackageWithAnUnknownUnitIsRefused() throws IOException {
        copyPackage("phoc", manifest -> manifest.addProperty("unit", "lines"));

        assertThatThrownBy(() -> read(Ductus.builder().set(Setting.MODEL, folder.toString())))
                .hasMessageContainingAll(folder.toString(), "\"lines\"", "word or line");
    }

    /** Copies a shipped package into the test's folder, with a changed manifest. */
    private void copyPackage(String model, Consumer<JsonObject> change) throws IOException {
        Path shipped = Project.ROOT.resolve("models/src/main/resources/dev/ductus/models/" + model);
        for (String name : Project.files(shipped)) {
            Files.copy(shipped.resolve(name), folder.resolve(name));
        }
        Path file = folder.resolve("model.json");
        JsonObject manifest = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
        change.accept(manifest);
        Files.writeString(file, manifest.toString());
    }

    @Test
    void aLexiconChangesANearReadingAndKeepsItForSearch() throws IOException {
        Path lexicon = Files.writeString(folder.resolve("all.txt"), "meadows\n" + Note.TEXT.replace("meadow", ""));

        Page page = read(Ductus.builder().set(Setting.LEXICON, lexicon.toString()));

        assertThat(page.text()).isEqualTo(Note.TEXT.replace("meadow", "meadows"));
        assertThat(word(page, "meadows").alternatives())
                .extracting(Reading::text)
                .containsExactly("meadow");
        Files.writeString(lexicon, "1, 2");
        assertThatThrownBy(() -> read(Ductus.builder().set(Setting.LEXICON, lexicon.toString())))
                .hasMessage(lexicon + ": the lexicon has no word");
    }

    /** The bounds are a little short of the figures in docs/reference/accuracy.md. */
    @ParameterizedTest
    @CsvSource({"spell,fr-copiste,8.4", "phoc,en-washington,4.6"})
    void realPagesAreRead(String model, String set, double mostCer) throws Exception {
        String row = InProcess.ductus("eval", Project.shared("corpus/dev/" + set), "--model", model, "--json")
                .successfulOutput();

        assertThat(JsonParser.parseString(row).getAsJsonObject().get("cer").getAsDouble())
                .isLessThanOrEqualTo(mostCer);
    }

    private static Page read(Ductus.Builder builder) throws IOException {
        try (Ductus ductus = builder.build()) {
            return Note.read(NoteImage.png(NoteImage.IMAGE), ductus).pages().get(0);
        }
    }

    private static Word word(Page page, String text) {
        return page.words().stream()
                .filter(word -> word.text().equals(text))
                .findFirst()
                .orElseThrow(() -> new AssertionError(text + " is not in " + page.text()));
    }
}
