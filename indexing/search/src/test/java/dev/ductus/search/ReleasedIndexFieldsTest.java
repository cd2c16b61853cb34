package dev.ductus.search;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.ductus.document.Page;
import dev.ductus.document.format.JsonResults;
import dev.ductus.document.input.Description;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** An index that a release created still takes every page, and queries on its fields keep working. */
class ReleasedIndexFieldsTest {
    private static final Path ROOT = Path.of(System.getProperty("ductus.root"));
    private static final Path RELEASED = ROOT.resolve("compatibility/formats");

    @Test
    void aPageOfVersion1HasExactlyTheFieldsOfAReleasedIndex() throws IOException {
        Page page = JsonResults.read(RELEASED.resolve("result-1.json")).pages().get(0);

        JsonObject sent = JsonParser.parseString(
                        PageRecord.of("note.jpg", page, Description.NONE, 1).json())
                .getAsJsonObject();

        assertThat(sent.keySet())
                .containsExactlyInAnyOrderElementsOf(
                        openSearchFields(RELEASED.resolve("index-fields-1-opensearch.json"))
                                .keySet());
    }

    @Test
    void aNewIndexDefinesEveryReleasedFieldAsTheReleaseDid() throws IOException {
        Path config = ROOT.resolve("indexing/search/config");

        Map<String, JsonElement> released = openSearchFields(RELEASED.resolve("index-fields-1-opensearch.json"));
        released.remove("boxes");

        assertThat(openSearchFields(config.resolve("opensearch.json")))
                .containsAllEntriesOf(released)
                .containsKey("boxes");
        assertThat(solrFields(config.resolve("solr/conf/schema.xml")))
                .isNotEmpty()
                .containsAll(solrFields(RELEASED.resolve("index-fields-1-solr.xml")));
    }

    private static Map<String, JsonElement> openSearchFields(Path mapping) throws IOException {
        return JsonParser.parseString(Files.readString(mapping))
                .getAsJsonObject()
                .getAsJsonObject("mappings")
                .getAsJsonObject("properties")
                .asMap();
    }

    private static List<String> solrFields(Path schema) throws IOException {
        return Files.readAllLines(schema).stream()
                .filter(line -> line.contains("<field "))
                .toList();
    }
}
