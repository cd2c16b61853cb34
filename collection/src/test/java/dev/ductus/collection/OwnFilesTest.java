package dev.ductus.collection;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ductus.collection.intake.ResultFolders;
import dev.ductus.collection.store.Content;
import dev.ductus.collection.store.RecordStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnFilesTest {

    @TempDir
    Path folder;

    private final ResultFolders opener = new ResultFolders(UTF_8, Messages.to(warning -> {}));

    @Test
    void itsOwnFileIsReplacedUntilSomeoneChangesIt() throws IOException {
        write("first", false);
        write("second", false);
        assertThat(folder.resolve("a.txt")).hasContent("second");

        Files.writeString(folder.resolve("a.txt"), "corrected");
        assertLeftAlone();
        assertLeftAlone();
        assertThat(folder.resolve("a.txt")).hasContent("corrected");

        write("third", true);
        assertThat(folder.resolve("a.txt")).hasContent("third");
    }

    @Test
    void aFileThatIsNotOnRecordIsLeftAloneUnlessItIsTheSame() throws IOException {
        Files.writeString(folder.resolve("a.txt"), "transcript");

        assertLeftAlone();
        write("transcript", false);
        assertThat(folder.resolve(".ductus/work")).isEmptyDirectory();
    }

    @Test
    void aLinkIsLeftAlone() throws IOException {
        Files.createSymbolicLink(folder.resolve("a.txt"), folder.resolve("elsewhere"));

        assertLeftAlone();
        assertThat(folder.resolve("a.txt")).isSymbolicLink();
    }

    @Test
    void whatAKilledRunWasWritingIsDeleted() throws IOException {
        Path partial = Files.createFile(
                Files.createDirectories(folder.resolve(".ductus/work")).resolve("a.part"));

        opener.forWriting(folder).close();
        assertThat(partial).doesNotExist();
    }

    @Test
    void aLedgersBrokenLinesAreIgnoredAndALaterVersionIsRefused() throws IOException {
        String entry = "{'formatVersion':1,'input':'/a','name':'%s','stamp':'','files':%s}\n".replace('\'', '"');
        Path ledger = Files.writeString(folder.resolve(".ductus-ledger.jsonl"), "{\"formatVersion\":2}");
        assertThatThrownBy(() -> opener.forWriting(folder)).hasMessageContaining("upgrade Ductus");

        Files.writeString(
                ledger,
                "{\"formatVersion\":1}\n" + entry.formatted("a", "[null]") + entry.formatted("a", "[\"../a.txt\"]")
                        + entry.formatted("a\\u0000", "[]") + "{\"format");
        try (ResultFolder results = opener.forWriting(folder)) {
            assertThat(results.records()).isEmpty();
        }
    }

    @Test
    void aRecordOfALaterVersionIsRefused() throws IOException {
        write("first", false);
        Path record = folder.resolve(
                ResultFolders.stores(folder).state().list(RecordStore.FOLDER, 2).get(0));
        Files.writeString(record, Files.readString(record).replace("\"formatVersion\":1", "\"formatVersion\":2"));

        assertThatThrownBy(() -> opener.forWriting(folder)).hasMessageContaining("upgrade Ductus");
    }

    private void assertLeftAlone() {
        assertThatThrownBy(() -> write("reading", false)).hasMessageContaining("a.txt is left as it is");
    }

    private void write(String text, boolean force) throws IOException {
        try (ResultFolder results = opener.forWriting(folder)) {
            results.writeFile("a.txt", "", Content.of(text), force);
        }
    }
}
