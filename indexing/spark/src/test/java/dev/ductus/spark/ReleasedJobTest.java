package dev.ductus.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** The released job's flags are still offered, and its records still open. */
class ReleasedJobTest {
    private static final Path RELEASED = Path.of(System.getProperty("ductus.root"), "compatibility");

    @Test
    void everyReleasedFlagIsStillOffered() throws IOException {
        assertThat(new CommandLine(Main.class).getCommandSpec().optionsMap())
                .containsKeys(
                        Files.readAllLines(RELEASED.resolve("spark-flags.txt")).toArray(String[]::new));
    }

    @Test
    void aReleasedRecordMarksItsFileAsDoneWhileTheResultsAreThere(@TempDir Path out) throws IOException {
        Path record = Files.createDirectories(out.resolve(".ductus/done")).resolve("note.json");
        Files.copy(RELEASED.resolve("formats/spark-record-1.json"), record);
        String stamp = JsonParser.parseString(Files.readString(record))
                .getAsJsonObject()
                .get("stamp")
                .getAsString();
        ResultStore store = new ResultStore(new org.apache.hadoop.fs.Path(out.toUri()), new Configuration());
        SourceFile source = new SourceFile(store.path("note.jpg"), "note.jpg", "", "note");

        assertThat(store.isDone(source, stamp)).isFalse();
        Files.createFile(out.resolve("note.txt"));
        assertThat(store.isDone(source, stamp)).isTrue();
    }

    @Test
    void aFailureIsListedAsTheReleaseListedIt() throws IOException {
        String released = Files.readString(RELEASED.resolve("formats/spark-failures-1.jsonl"))
                .strip();
        String cause =
                JsonParser.parseString(released).getAsJsonObject().get("cause").getAsString();

        assertThat(new Failure("bad.jpg", 0, cause).json()).isEqualTo(released);
    }
}
