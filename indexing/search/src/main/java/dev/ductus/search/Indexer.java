package dev.ductus.search;

import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.input.Description;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Gathers pages into batches and sends them. For one thread. */
public final class Indexer {
    /** The largest batch, well under the 10 MB that the smallest hosted servers take in a request. */
    private static final int MAX_BATCH_CHARACTERS = 3_000_000;

    /** A query has at most 1,024 clauses. */
    private static final int MAX_FILES_A_DELETION = 200;

    private final SearchServer server;
    private final int batchPages;
    private final Consumer<String> refusals;
    private final List<PageRecord> batch = new ArrayList<>();
    private int characters;
    private int indexed;
    private int version;
    private final Map<String, Integer> lastPages = new HashMap<>();
    private boolean mayDelete = true;

    /** {@code refusals} gets a line for each page that the server will not take. */
    public Indexer(SearchServer server, int batchPages, Consumer<String> refusals) {
        this.server = server;
        this.batchPages = batchPages;
        this.refusals = refusals;
    }

    /** Prepares the index, and returns the version of its fields. This comes before any page is added. */
    public int prepare() throws IOException, InterruptedException {
        version = server.prepare();
        return version;
    }

    /**
     * Adds a file's pages. One that failed is left out, so that it cannot replace a good reading from an earlier run.
     *
     * @param whole whether these are all its pages, so that any later ones in the index are stale
     */
    public void add(String source, Document document, IntFunction<Description> descriptions, boolean whole)
            throws IOException, InterruptedException {
        if (whole && !document.pages().isEmpty()) {
            lastPages.put(
                    source, document.pages().get(document.pages().size() - 1).number());
        }
        for (Page page : document.pages()) {
            if (page.origin() != Page.Origin.FAILED) {
                PageRecord record = PageRecord.of(source, page, descriptions.apply(page.number()), version);
                batch.add(record);
                characters += record.json().length();
                if (batch.size() >= batchPages
                        || lastPages.size() >= MAX_FILES_A_DELETION
                        || characters >= MAX_BATCH_CHARACTERS) {
                    flush();
                }
            }
        }
    }

    /** Sends what is left, and returns any note of {@link SearchServer#commit}. */
    public Optional<String> finish() throws IOException, InterruptedException {
        flush();
        return server.commit()
                .or(
                        () -> mayDelete
                                ? Optional.empty()
                                : Optional.of(
                                        "the server does not let this user delete, so the last pages of a file that got shorter stay"));
    }

    /** The pages that the server has taken so far. */
    public int indexed() {
        return indexed;
    }

    private void flush() throws IOException, InterruptedException {
        if (batch.isEmpty()) {
            return;
        }
        Map<PageRecord, String> refused = server.send(List.copyOf(batch));
        refused.forEach(
                (page, reason) -> refusals.accept(page.source() + ", page " + page.page() + ": refused by " + reason));
        indexed += batch.size() - refused.size();
        mayDelete = mayDelete && (lastPages.isEmpty() || server.deletePast(Map.copyOf(lastPages)));
        lastPages.clear();
        batch.clear();
        characters = 0;
    }
}
