package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.ductus.document.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.codelibs.opensearch.runner.OpenSearchRunner;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real node of OpenSearch. */
class OpenSearchTest extends SearchContract {
    private Path home;
    private int port;
    private OpenSearchRunner node;

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        home = folder;
        port = Project.freePort();
        startServer();
    }

    @Override
    void startServer() {
        node = new OpenSearchRunner();
        node.onBuild((number, settings) -> settings.put("network.host", "127.0.0.1")
                .put("http.port", port)
                .put("discovery.type", "single-node")
                .put("cluster.routing.allocation.disk.threshold_enabled", false));
        node.build(OpenSearchRunner.newConfigs()
                .basePath(home.toString())
                .numOfNode(1)
                .disableESLogger());
        node.ensureYellow();
    }

    @AfterAll
    @Override
    void stopServer() throws IOException {
        node.close();
    }

    @Override
    String flag() {
        return "--opensearch";
    }

    @Override
    String newIndex(String name) {
        return "http://127.0.0.1:" + port + "/" + name;
    }

    @Override
    String otherIndex(String name) throws Exception {
        request("PUT", newIndex(name), "{}");
        return newIndex(name);
    }

    @Override
    String releasedIndex(String name) throws Exception {
        request("PUT", newIndex(name), Files.readString(RELEASED.resolve("index-fields-1-opensearch.json")));
        return newIndex(name);
    }

    @Override
    int countAsReleased(String index, String word) throws Exception {
        return request("GET", index + "/_count?q=" + word, "").get("count").getAsInt();
    }

    @Override
    List<Hit> search(String index, String query) throws Exception {
        return request(
                        "POST",
                        index + "/_search/template",
                        Manual.example("search.md", "json", "params")
                                .replace("\"ferry\"", new JsonPrimitive(query).toString()))
                .getAsJsonObject("hits")
                .getAsJsonArray("hits")
                .asList()
                .stream()
                .map(JsonElement::getAsJsonObject)
                .map(hit -> hit(hit.getAsJsonObject("_source"), hit.getAsJsonObject("highlight")))
                .toList();
    }

    @Override
    int countPages(String index) throws Exception {
        request("POST", index + "/_refresh", "");
        JsonObject reply = request("POST", index + "/_count", "");
        return reply.has("count") ? reply.get("count").getAsInt() : 0;
    }

    @Test
    void anIndexThatCanTakeNoPageStopsTheRunBeforeAnyIsRead(@TempDir Path folder) throws Exception {
        result(folder, "a", List.of(word("ferry", 10)));
        String mapping = Files.readString(Project.ROOT.resolve("indexing/search/config/opensearch.json"));
        for (String name : List.of("closed", "old", "new", "frozen")) {
            request("PUT", newIndex(name), mapping);
        }
        request("POST", newIndex("closed") + "/_close", "");
        request("PUT", newIndex("old,new") + "/_alias/both", "");
        request("PUT", newIndex("frozen") + "/_block/write", "");
        request("PUT", newIndex("_index_template/streams"), "{\"index_patterns\": [\"stream\"], \"data_stream\": {}}");
        request("PUT", newIndex("_data_stream/stream"), "");

        for (Map.Entry<String, String> refusal : Map.of(
                        "closed", "closed", "both", "no write index", "stream", "data stream", "frozen", "blocked")
                .entrySet()) {
            Project.Result result = index(newIndex(refusal.getKey()), folder, "--results", "--root", folder);
            assertThat(result.exitCode()).isEqualTo(3);
            assertThat(result.err()).contains(refusal.getValue()).doesNotContain("refused by");
        }
    }
}
