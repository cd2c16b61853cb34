package dev.ductus.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultStoreTest {
    @Test
    void onlyAnUnchangedResultIsReplacedUnlessForced(@TempDir Path out) throws IOException {
        ResultStore store = new ResultStore(new org.apache.hadoop.fs.Path(out.toUri()), new Configuration());
        SourceFile source = new SourceFile(store.path("a.jpg"), "a.jpg", "", "a");
        Files.writeString(out.resolve("a.page.xml"), "the user's own");

        assertThat(store.writeResults(source, "1", results("first"), false)).containsExactly("a.page.xml");
        Files.writeString(out.resolve("a.txt"), "corrected");
        assertThat(store.writeResults(source, "2", results("second"), false))
                .containsExactlyInAnyOrder("a.page.xml", "a.txt");

        assertThat(out.resolve("a.page.xml")).hasContent("the user's own");
        assertThat(out.resolve("a.txt")).hasContent("corrected");
        assertThat(out.resolve("a.json")).hasContent("second");
        assertThat(store.isDone(source, "2")).isTrue();
        assertThat(store.writeResults(source, "2", results("third"), true)).isEmpty();
        assertThat(out.resolve("a.txt")).hasContent("third");
    }

    private static Map<String, ResultStore.Content> results(String text) {
        ResultStore.Content content = out -> out.write(text.getBytes(UTF_8));
        return Map.of("a.txt", content, "a.page.xml", content, "a.json", content);
    }

    @Test
    void anAttemptThatLosesItsFileLeavesTheFinishedResult(@TempDir Path out) throws IOException {
        Configuration hadoop = new Configuration();
        hadoop.set("fs.viewfs.mounttable.archive.link./out", out.toUri().toString());
        for (String folder : List.of(out.toUri().toString(), "viewfs://archive/out")) {
            ResultStore store = new ResultStore(new org.apache.hadoop.fs.Path(folder), hadoop);
            store.write("a.txt", text -> text.write("whole".getBytes(UTF_8)));

            // The job ends, and clears its work folder, while a speculative attempt is still writing there.
            assertThatThrownBy(() -> store.write("a.txt", text -> store.finish(List.of())))
                    .isInstanceOf(IOException.class);

            assertThat(out.resolve("a.txt")).hasContent("whole");
        }
    }
}
