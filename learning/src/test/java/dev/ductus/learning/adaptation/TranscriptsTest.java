package dev.ductus.learning.adaptation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TranscriptsTest {
    @TempDir
    Path folder;

    private final List<String> problems = new ArrayList<>();

    @Test
    void formFeedsPartThePagesAndAPagesOwnFileComesFirst() throws IOException {
        Files.writeString(folder.resolve("diary.txt"), "one\n\ftwo\n\fthree");
        Files.writeString(folder.resolve("diary.p0002.gt.txt"), "second");

        assertThat(transcripts(file -> false)).isEqualTo(Map.of(1, "one", 2, "second", 3, "three"));
    }

    @Test
    void aTextWithNoBreaksServesForEveryPage() throws IOException {
        Files.writeString(folder.resolve("diary.gt.txt"), "all");

        assertThat(transcripts(file -> false)).isEqualTo(Map.of(1, "all", 2, "all", 3, "all"));
    }

    @Test
    void aResultThatNobodyCorrectedIsNoTranscript() throws IOException {
        Files.writeString(folder.resolve("diary.txt"), "misread");

        assertThat(transcripts(file -> true)).isEmpty();
    }

    @Test
    void linesThatAreMarkedUncertainAreLeftOutAndAFaultIsReported() throws IOException {
        Files.writeString(folder.resolve("diary.p0001.xml"), "<PcGts>");
        Files.writeString(folder.resolve("diary.p0003.page.xml"), """
    <PcGts><Page><TextRegion><TextLine custom="uncertain {value:true;}"><TextEquiv><Unicode>misread</Unicode></TextEquiv></TextLine>
    <TextLine><TextEquiv><Unicode>checked</Unicode></TextEquiv></TextLine></TextRegion></Page></PcGts>""");

        assertThat(transcripts(file -> false)).isEqualTo(Map.of(1, "", 3, "checked"));
        assertThat(problems)
                .singleElement()
                .asString()
                .contains("diary.p0001.xml", "not well-formed", "not used as a transcript");
    }

    private Map<Integer, String> transcripts(Predicate<Path> isUncorrected) {
        return new Transcripts(UTF_8, new KnownResults() {
                    @Override
                    public boolean isUncorrected(Path file) {
                        return isUncorrected.test(file);
                    }

                    @Override
                    public Map<Integer, String> checkedText(Path scan) {
                        return Map.of();
                    }
                })
                .of(folder.resolve("diary.pdf"), 3, problems::add);
    }
}
