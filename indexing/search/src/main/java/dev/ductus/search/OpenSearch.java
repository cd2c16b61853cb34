package dev.ductus.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import dev.ductus.repositories.web.Retries;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** An index of OpenSearch or Elasticsearch, which agree in all that is used here. */
public final class OpenSearch implements SearchServer {
    private static final Set<String> INDEX_ERRORS = Set.of(
            "index_closed_exception",
            "index_not_found_exception",
            "cluster_block_exception",
            "security_exception",
            "invalid_index_name_exception");

    /** An alias and a data stream have only the general type of a wrong argument. */
    private static final Pattern INDEX_REASONS = Pattern.compile("no write index is defined|allowed in data streams");

    private final Connection connection;

    public OpenSearch(Connection connection) {
        this.connection = connection;
    }

    /** Creates the index if it is missing. If the user may only write, the index is assumed to exist. */
    @Override
    public int prepare() throws IOException, InterruptedException {
        Reply reply = connection.send("GET", "/_mapping", "");
        if (reply.status() == 404) {
            Reply created = connection.send("PUT", "", resource("opensearch.json"));
            // Another run, or an earlier try whose answer was lost, may have been first.
            if (!created.isSuccess() && !created.body().toString().contains("resource_already_exists_exception")) {
                throw connection.failure("the index cannot be created: " + created.describe());
            }
        } else if (reply.isSuccess() && reply.body().keySet().stream().anyMatch(index -> index.startsWith(".ds-"))) {
            throw connection.failure("this is a data stream, in which a page cannot be replaced; name an index");
        } else if (reply.isSuccess()
                && reply.body().keySet().stream()
                        .anyMatch(index -> reply.at(index, "mappings", "properties", "boxes")
                                .isEmpty())) {
            throw connection.failure("the index lacks Ductus's fields; name a new one, which is then created");
        }
        if (reply.isSuccess() && !reply.body().isEmpty()) {
            checkWritable(reply.body().size());
        }
        if (reply.isSuccess()
                && reply.body().keySet().stream()
                        .anyMatch(index -> reply.at(index, "mappings", "properties", Rank.POSSIBLE.field())
                                .isEmpty())) {
            return 1;
        }
        // A user who may not store scripts can still send pages.
        connection.sendToServer("PUT", "/_scripts/ductus", resource("opensearch-template.json"));
        return 2;
    }

    @Override
    public boolean deletePast(Map<String, Integer> lastPages) throws IOException, InterruptedException {
        String files = lastPages.entrySet().stream()
                .map(file -> "{\"bool\": {\"filter\": [{\"term\": {\"source\": " + new JsonPrimitive(file.getKey())
                        + "}}, {\"range\": {\"page\": {\"gt\": " + file.getValue() + "}}}]}}")
                .collect(Collectors.joining(","));
        return connection
                .send(
                        "POST",
                        "/_delete_by_query?conflicts=proceed",
                        "{\"query\": {\"bool\": {\"should\": [" + files + "]}}}")
                .isSuccess();
    }

    /** Finds a closed index and an alias with no write index before any page is read. Sending finds them too. */
    private void checkWritable(int indexes) throws IOException, InterruptedException {
        if (indexes == 1) {
            Reply count = connection.send("GET", "/_count?terminate_after=1", "");
            if (count.status() == 400 && concernsTheIndex(count)) {
                throw connection.failure("the index takes no page: " + count.describe());
            }
        } else {
            Reply aliases = connection.send("GET", "/_alias", "");
            if (aliases.isSuccess() && !aliases.body().toString().contains("\"is_write_index\":true")) {
                throw connection.failure(
                        "the alias has several indexes and no write index; mark one with is_write_index");
            }
        }
    }

    @Override
    public Map<PageRecord, String> send(List<PageRecord> pages) throws IOException, InterruptedException {
        Map<PageRecord, String> refused = new LinkedHashMap<>();
        List<PageRecord> left = new ArrayList<>(pages);
        return connection.patiently(time -> {
            Reply reply = connection.send(
                    "POST",
                    "/_bulk",
                    left.stream()
                            .map(page -> "{\"index\":{\"_id\":\"" + page.id() + "\"}}\n" + page.json() + "\n")
                            .collect(Collectors.joining()));
            if (reply.status() == 413) {
                refused.putAll(BatchSplitter.inHalves(this, left, connection.message(reply.describe())));
                return refused;
            }
            List<Reply> items = items(reply, left.size());
            List<PageRecord> again = new ArrayList<>();
            String cause = "";
            for (int i = 0; i < items.size(); i++) {
                if (items.get(i).isTransientFailure()) {
                    again.add(left.get(i));
                    cause = items.get(i).describe();
                } else if (concernsTheIndex(items.get(i))) {
                    throw connection.failure(
                            "the index takes no page: " + items.get(i).describe());
                } else if (!items.get(i).isSuccess()) {
                    refused.put(left.get(i), connection.message(items.get(i).describe()));
                }
            }
            if (again.isEmpty()) {
                return refused;
            }
            left.retainAll(again);
            throw new Retries.BusyException(connection.message(cause), Duration.ZERO);
        });
    }

    /** Asks for a refresh. A refusal does no harm, since the server refreshes by itself within seconds. */
    @Override
    public Optional<String> commit() throws IOException, InterruptedException {
        connection.send("POST", "/_refresh", "");
        return Optional.empty();
    }

    /** Whether an item failed for a cause that every other page would meet too. */
    private static boolean concernsTheIndex(Reply item) {
        return !item.isSuccess()
                && (item.at("error", "type")
                                .filter(JsonElement::isJsonPrimitive)
                                .filter(type -> INDEX_ERRORS.contains(type.getAsString()))
                                .isPresent()
                        || INDEX_REASONS.matcher(item.describe()).find());
    }

    /** A bulk reply has the status 200 whatever became of its items. */
    private List<Reply> items(Reply bulk, int count) throws IOException {
        if (!bulk.isSuccess()) {
            throw connection.failure(bulk.describe());
        }
        List<Reply> items = bulk.at("items").filter(JsonElement::isJsonArray).stream()
                .flatMap(array -> array.getAsJsonArray().asList().stream())
                .map(item -> item.getAsJsonObject().getAsJsonObject("index"))
                .map(item -> new Reply(item.get("status").getAsInt(), item))
                .toList();
        if (items.size() != count) {
            throw connection.failure("the answer is not that of OpenSearch or Elasticsearch");
        }
        return items;
    }

    /** A file of the shipped configuration. */
    public static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(OpenSearch.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
