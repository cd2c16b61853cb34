package dev.ductus.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ductus.collection.store.Content;
import dev.ductus.collection.store.Storage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HadoopStorageTest {

    @Test
    void anAttemptThatLosesItsFileLeavesTheFinishedResult(@TempDir Path out) throws IOException {
        Configuration hadoop = new Configuration();
        hadoop.set("fs.viewfs.mounttable.archive.link./out", out.toUri().toString());
        for (String folder : List.of(out.toUri().toString(), "viewfs://archive/out")) {
            Storage storage = HadoopStorage.stores(new org.apache.hadoop.fs.Path(folder), hadoop)
                    .files();
            storage.write("a.txt", Content.of("first"));
            storage.write("a.txt", Content.of("whole"));

            // The job ends, and clears its work folder, while a speculative attempt is still writing there.
            assertThatThrownBy(() -> storage.write(
                            "a.txt",
                            text -> storage.delete(
                                    storage.list(HadoopStorage.WORK, 1).get(0))))
                    .isInstanceOf(IOException.class);
            assertThat(out.resolve("a.txt")).hasContent("whole");
        }
    }
}
