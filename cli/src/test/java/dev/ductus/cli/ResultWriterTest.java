package dev.ductus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultWriterTest {
    @TempDir
    Path folder;

    @Test
    void itsOwnFileIsReplacedUntilSomeoneChangesIt() throws IOException {
        assertThat(write("first", false)).isEmpty();
        assertThat(write("second", false)).isEmpty();
        assertThat(folder.resolve("a.txt")).hasContent("second");

        Files.writeString(folder.resolve("a.txt"), "corrected");
        for (int run = 0; run < 2; run++) {
            assertThat(write("third", false)).containsExactly(folder.resolve("a.txt"));
        }
        assertThat(folder.resolve("a.txt")).hasContent("corrected");
        assertThat(write("third", true)).isEmpty();
        assertThat(folder.resolve("a.txt")).hasContent("third");
    }

    @Test
    void aFileThatIsNotOnRecordIsLeftAloneUnlessItIsTheSame() throws IOException {
        Files.writeString(folder.resolve("a.txt"), "transcript");

        assertThat(write("reading", false)).hasSize(1);
        assertThat(write("transcript", false)).isEmpty();
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files).hasSize(2);
        }
    }

    @Test
    void aLinkIsLeftAlone() throws IOException {
        Files.createSymbolicLink(folder.resolve("a.txt"), folder.resolve("elsewhere"));
        assertThat(write("reading", false)).hasSize(1);
        assertThat(folder.resolve("a.txt")).isSymbolicLink();
    }

    @Test
    void aLedgersBrokenLinesAreIgnored() throws IOException {
        String entry = "{'formatVersion':1,'input':'/a','name':'%s','stamp':'','files':%s}\n".replace('\'', '"');
        Files.writeString(
                folder.resolve(Ledger.FILE_NAME),
                "{\"formatVersion\":1}\n" + entry.formatted("a", "[null]") + entry.formatted("../a", "[]")
                        + entry.formatted("a\\u0000", "[]"));
        assertThat(new Ledger(folder).entries()).isEmpty();
    }

    private List<Path> write(String text, boolean force) throws IOException {
        return new ResultWriter(folder, force)
                .write(Path.of("a.jpg"), "a", "stamp", Map.of("a.txt", out -> out.write(text.getBytes(UTF_8))));
    }
}
