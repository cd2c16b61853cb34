package dev.ductus.search;

import dev.ductus.document.Document;
import dev.ductus.document.Page;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Gathers pages into batches and sends them. For one thread. */
public final class Indexer {
    /** The largest batch, well under the 10 MB that the smallest hosted servers take in a request. */
    private static final int MAX_BATCH_CHARACTERS = 3_000_000;

    private final SearchServer server;
    private final int batchPages;
    private final Consumer<String> refusals;
    private final List<PageRecord> batch = new ArrayList<>();
    private int characters;
    private int indexed;

    /** {@code refusals} gets a line for each page that the server will not take. */
    public Indexer(SearchServer server, int batchPages, Consumer<String> refusals) {
        this.server = server;
        this.batchPages = batchPages;
        this.refusals = refusals;
    }

    /** A page that failed is left out, so that it cannot replace a good reading from an earlier run. */
    public void add(String source, Document document) throws IOException, InterruptedException {
        for (Page page : document.pages()) {
            if (page.origin() != Page.Origin.FAILED) {
                PageRecord record = PageRecord.of(source, page);
                batch.add(record);
                characters += record.json().length();
                if (batch.size() >= batchPages || characters >= MAX_BATCH_CHARACTERS) {
                    flush();
                }
            }
        }
    }

    /** Sends what is left, and returns any note of {@link SearchServer#commit}. */
    public Optional<String> finish() throws IOException, InterruptedException {
        flush();
        return server.commit();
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
        batch.clear();
        characters = 0;
    }
}
