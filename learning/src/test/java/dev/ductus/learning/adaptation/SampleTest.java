package dev.ductus.learning.adaptation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "HANDWRITING,2,30,en,2 with handwriting (60 lines)",
        "HANDWRITING,9,4,en,needs 40 lines",
        "HANDWRITING,9,9,none,needs a language model",
        "NOTHING,5,0,none,5 blank",
        "PRINT,5,0,en,5 with print alone",
        "OTHER_SCRIPT,5,0,none,ductus train"
    })
    void pagesThatTeachNothingAreRefusedWithWhatTheyHold(
            SamplePage.Content content, int pages, int lines, String language, String message) {
        assertThatThrownBy(sample(content, pages, lines, language)::check).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"3,20,1", "16,20,4", "12,5,4", "80,20,10", "400,20,24"})
    void heldBackPagesAreNotLearntFrom(int pages, int lines, int heldBack) {
        Sample sample = sample(SamplePage.Content.HANDWRITING, pages, lines, "en");

        assertThat(sample.heldBack()).hasSize(heldBack).doesNotContainAnyElementsOf(sample.learning());
        assertThat(sample.learning()).hasSize(pages - heldBack);
    }

    @Test
    void sampledPagesAreKeptForTheSameWorkAloneAndDamageIsReported() throws IOException {
        SamplePage page =
                sample(SamplePage.Content.HANDWRITING, 1, 2, "fr").pages().get(0);
        List<String> notes = new ArrayList<>();
        new WorkFolder(folder, "one", notes::add).save(0, page);

        WorkFolder work = new WorkFolder(folder, "one", notes::add);
        assertThat(work.sample().pages().get(0)).usingRecursiveComparison().isEqualTo(page);
        Files.writeString(work.resolve("page-0"), "cut short by a full disk");
        assertThatThrownBy(work::sample).hasMessageContaining("page-0: is damaged");
        assertThat(notes).isEmpty();

        assertThat(new WorkFolder(folder, "other", notes::add).sample().pages()).isEmpty();
        assertThat(notes).singleElement().asString().contains("begins again");
    }

    private static Sample sample(SamplePage.Content content, int pages, int lines, String language) {
        SampleLine line =
                new SampleLine(new byte[] {1, 2}, new byte[] {3}, Label.transcribed("déjà vu une fois encore"));
        return new Sample(IntStream.range(0, pages)
                .mapToObj(i -> new SamplePage("page " + i, content, language, Collections.nCopies(lines, line)))
                .toList());
    }
}
