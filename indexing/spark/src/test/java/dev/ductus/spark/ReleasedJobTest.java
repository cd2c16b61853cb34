package dev.ductus.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dev.ductus.collection.Messages;
import dev.ductus.collection.ResultFolder;
import dev.ductus.collection.Stores;
import dev.ductus.collection.intake.ResultFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The records of a released job still open. */
class ReleasedJobTest {
    private static final Path RELEASED = Path.of(System.getProperty("ductus.root"), "compatibility");

    @Test
    void aReleasedRecordOpensWithItsText(@TempDir Path out) throws IOException {
        Files.copy(
                RELEASED.resolve("formats/spark-record-1.json"),
                Files.createDirectories(out.resolve(".ductus/done")).resolve("note.json"));
        Files.writeString(out.resolve("note.txt"), "The river rose\n");
        Configuration hadoop = new Configuration();
        hadoop.set("fs.viewfs.mounttable.released.link./out", out.toUri().toString());
        Stores stores = HadoopStorage.stores(new org.apache.hadoop.fs.Path("viewfs://released/out"), hadoop);

        try (ResultFolder folder = new ResultFolders(UTF_8, Messages.to(message -> {})).forWriting(stores)) {
            assertThat(folder.results()).singleElement().satisfies(result -> {
                assertThat(result.name()).isEqualTo("note");
                assertThat(result.page(1).text()).isEqualTo("The river rose");
            });
        }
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
