package dev.ductus.collection.volume;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.collection.Messages;
import dev.ductus.document.input.Description;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CatalogueTest {

    @TempDir
    Path folder;

    private final List<String> messages = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "file,title,shelfmark,label\n,\"Letters, 1843\",MS 4,\n0001.jpg,,,1r\n",
                "\uFEFFBox list\r\n\r\nFile name;Title;Shelf mark;Label;Notes\r\n;Letters, 1843;MS 4;;\r\n0001;;;1r;torn\r\n;;;;\r\n",
                "label\tFILE\ttitle\tshelfmark\n1r\t0001.JPG\t Letters, 1843 \tMS 4"
            })
    void aTableReadsAlikeHoweverItWasSaved(String table) throws IOException {
        Files.writeString(folder.resolve("metadata.csv"), table);

        assertThat(describe("0001.jpg"))
                .containsExactly(Map.entry(0, new Description("Letters, 1843", "MS 4", "", "1r", "")));
        assertThat(messages).isEmpty();
    }

    @Test
    void aTableAboveDescribesFoldersAndThePagesOfAFile() throws IOException {
        Files.writeString(
                folder.resolve("metadata.csv"),
                "file,page,title,image_url\nbox,,Diary,\nbox/a.pdf,2,,https://example.org/2.jpg\nbox/b.pdf,,Other,\n");

        Map<Integer, Description> found = describe("box/a.pdf");

        assertThat(found.get(0).title()).isEqualTo("Diary");
        assertThat(found.get(2).imageUrl()).isEqualTo("https://example.org/2.jpg");
        assertThat(messages).singleElement().asString().contains("no scan is called box/b.pdf");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "id,name\\n1,a|no row names",
                "title,date\\na,1\\nb,2|several rows",
                "file,page,title\\n0001,1r,a|is no number"
            })
    void aTableThatCouldMisleadIsRefused(String table, String message) throws IOException {
        Files.writeString(folder.resolve("metadata.csv"), table.replace("\\n", "\n"));

        assertThat(describe("0001.jpg")).isEmpty();
        assertThat(messages).singleElement().asString().contains("metadata.csv", message);
    }

    private Map<Integer, Description> describe(String scan) throws IOException {
        Files.createDirectories(folder.resolve(scan).getParent());
        return new Catalogue(UTF_8, Messages.to(messages::add)).of(Files.createFile(folder.resolve(scan)));
    }
}
