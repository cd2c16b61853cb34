package dev.ductus.search;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Splits a batch that a server has refused as a whole, because of its size or of one page in it. */
final class BatchSplitter {
    private BatchSplitter() {}

    /** Sends each half on its own, down to the page that is to blame. */
    static Map<PageRecord, String> inHalves(SearchServer server, List<PageRecord> pages, String reason)
            throws IOException, InterruptedException {
        if (pages.size() == 1) {
            return Map.of(pages.get(0), reason);
        }
        Map<PageRecord, String> refused = new LinkedHashMap<>(server.send(pages.subList(0, pages.size() / 2)));
        refused.putAll(server.send(pages.subList(pages.size() / 2, pages.size())));
        return refused;
    }
}
