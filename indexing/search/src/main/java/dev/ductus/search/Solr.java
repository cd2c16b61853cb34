package dev.ductus.search;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A core or collection of Solr. */
public final class Solr implements SearchServer {
    private final Connection connection;

    public Solr(Connection connection) {
        this.connection = connection;
    }

    @Override
    public int prepare() throws IOException, InterruptedException {
        // With its default configuration, Solr would take the pages and guess useless types for their fields.
        Reply reply = connection.send("GET", "/schema/fields/boxes?wt=json", "");
        if (reply.status() == 404) {
            throw connection.failure(
                    "there is no such core, or it lacks Ductus's fields; create it from Ductus's Solr configuration");
        }
        // A user who may only write cannot look, and pages of the earlier version are never refused.
        return connection
                        .send("GET", "/schema/fields/" + Rank.POSSIBLE.field() + "?wt=json", "")
                        .isSuccess()
                ? 2
                : 1;
    }

    @Override
    public boolean deletePast(Map<String, Integer> lastPages) throws IOException, InterruptedException {
        String query = lastPages.entrySet().stream()
                .map(file -> "(+source:\"" + file.getKey().replaceAll("[\\\\\"]", "\\\\$0") + "\" +page:{"
                        + file.getValue() + " TO *])")
                .collect(Collectors.joining(" OR "));
        return update("{\"delete\": {\"query\": " + new JsonPrimitive(query) + "}}")
                .isSuccess();
    }

    @Override
    public Map<PageRecord, String> send(List<PageRecord> pages) throws IOException, InterruptedException {
        Reply reply = update(pages.stream().map(PageRecord::json).collect(Collectors.joining(",", "[", "]")));
        if (reply.status() == 400 || reply.status() == 413) {
            return BatchSplitter.inHalves(this, pages, connection.message(reply.describe()));
        }
        check(reply);
        // A tolerant update chain answers 200 and lists what it left out.
        Map<PageRecord, String> refused = new LinkedHashMap<>();
        for (JsonElement item : reply.at("responseHeader", "errors")
                .map(JsonElement::getAsJsonArray)
                .orElseGet(JsonArray::new)) {
            JsonObject error = item.getAsJsonObject();
            pages.stream()
                    .filter(page -> page.id().equals(error.get("id").getAsString()))
                    .forEach(page -> refused.put(
                            page, connection.message(error.get("message").getAsString())));
        }
        return refused;
    }

    @Override
    public Optional<String> commit() throws IOException, InterruptedException {
        Reply reply = update("{\"commit\": {}}");
        if (reply.status() == 403) {
            return Optional.of(connection.message("the server does not let clients commit (" + reply.describe()
                    + "), so the pages become searchable at its own next commit"));
        }
        check(reply);
        return Optional.empty();
    }

    private Reply update(String json) throws IOException, InterruptedException {
        return connection.send("POST", "/update?wt=json", json);
    }

    private void check(Reply reply) throws IOException {
        if (!reply.isSuccess()) {
            throw connection.failure(reply.describe());
        } else if (reply.at("responseHeader").isEmpty()) {
            throw connection.failure("the answer is not Solr's");
        }
    }
}
