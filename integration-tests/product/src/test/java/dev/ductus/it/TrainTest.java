package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Page;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Project;
import dev.ductus.document.text.EditDistance;
import dev.ductus.engine.Ductus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code ductus train}, with real training. */
class TrainTest {
    private static final int MAX_MINUTES = 6;

    @TempDir
    Path folder;

    /** A budget buys fewer steps on a slow machine, so the run is resumed until it has learnt enough. */
    @Test
    @Tag("training")
    void aRightToLeftScriptIsLearntAndReadInLogicalOrder() throws Exception {
        Path pages = folder.resolve("pages");
        Path model = folder.resolve("model");
        ArabicPages.write(pages, 32);
        String report = "";
        for (double minutes = 1.3; minutes <= MAX_MINUTES && !(cer("after", report) < 2); minutes++) {
            report = Project.ductus("train", pages, "--out", model, "--minutes", minutes, "--augmentation", 0.2)
                    .successfulOutput();
            System.out.println(minutes + " minutes: " + report);
        }
        assertThat(cer("before", report)).isGreaterThan(70);
        assertThat(cer("after", report)).isLessThan(2);

        List<String> lines = new ArrayList<>(Print.ARABIC);
        lines.add("في سنة 1931 بلغ طول الرصيف 480 مترا");
        Path unseen = folder.resolve("unseen.png");
        ArabicPages.write(unseen, lines, 34);
        Project.ductus("read", unseen, "--model", model, "--out", folder, "--format", "json,hocr,alto")
                .successfulOutput();

        Page page = Ductus.load(folder.resolve("unseen.json")).pages().get(0);
        String truth = String.join("\n", lines);
        System.out.println(
                "Real sentences: " + EditDistance.ofCharacters(page.text(), truth) + " edits in " + truth.length());
        assertThat(EditDistance.ofCharacters(page.text(), truth))
                .as(page.text())
                .isLessThan(truth.length() / 20);
        assertThat(page.text()).contains("1931");
        assertThat(page.language()).isEmpty();
        assertThat(page.lines().get(0).words())
                .isSortedAccordingTo(Comparator.comparingInt(word -> -word.box().x()));
        assertThat(folder.resolve("unseen.hocr")).content(UTF_8).contains("dir=\"rtl\"");
        assertThat(folder.resolve("unseen.alto.xml")).content(UTF_8).contains("BASEDIRECTION=\"rtl\"");
    }

    @Test
    void transcriptsAloneGiveAPackageWithAGrownAlphabetWhichNoOtherRunOverwrites() throws Exception {
        Path pages = transcribed(Note.TEXT.replace("rose", "roſe"), 3);
        Path model = folder.resolve("mon modèle");

        String report = Project.ductus("train", pages, "--out", model, "--minutes", 0.02)
                .successfulOutput();

        assertThat(report).contains("4 lines kept", "on 1 held back, with 2 to learn from", "CER after");
        assertThat(model.resolve("model.json")).content(UTF_8).contains("ſ\",");
        assertThat(Project.ductus("read", Project.SAMPLE, "--model", model).successfulOutput())
                .contains("meadow");

        Files.writeString(pages.resolve("0.gt.txt"), Note.TEXT);
        assertRefused("holds a run on other pages", "train", pages, "--out", model);
    }

    @Test
    void whatCannotBeTrainedOnIsRefusedBeforePythonStarts() throws Exception {
        Path out = folder.resolve("out");
        Path pages = transcribed("Quite another text\nthan the page shows", 1);
        assertRefused("two pages or more", "train", pages, "--out", out);
        transcribed("Quite another text\nthan the page shows", 2);
        assertRefused("is in use for something else", "train", pages, "--out", pages);
        assertRefused("no line to learn from", "train", pages, "--out", out);
    }

    private Path transcribed(String text, int count) throws IOException {
        Path pages = Files.createDirectories(folder.resolve("pages"));
        for (int i = 0; i < count; i++) {
            Files.write(pages.resolve(i + ".png"), NoteImage.png(NoteImage.IMAGE));
            Files.writeString(pages.resolve(i + ".gt.txt"), text);
        }
        return pages;
    }

    private static void assertRefused(String message, Object... arguments) throws Exception {
        Project.Result result = Project.ductus(arguments);
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains(message);
    }

    private static double cer(String when, String report) {
        Matcher figure = Pattern.compile("CER " + when + ": ([0-9.]+)%").matcher(report);
        return figure.find() ? Double.parseDouble(figure.group(1)) : Double.NaN;
    }
}
