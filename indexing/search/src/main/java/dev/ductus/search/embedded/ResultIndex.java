package dev.ductus.search.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.collection.Messages;
import dev.ductus.collection.Result;
import dev.ductus.collection.intake.ResultFolders;
import dev.ductus.collection.intake.Selection;
import dev.ductus.document.Page;
import dev.ductus.document.common.Sha256;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/** The index of the results below a path. It lies in their folder of results, or in memory if nothing can be written there. */
public final class ResultIndex implements Closeable {

    private final PageIndex index;
    private volatile Map<String, Selection.Chosen> byKey = Map.of();

    /** A hit with its result and its page. */
    public record Found(Selection.Chosen result, Page page, Hit hit) {

        public List<Hit.Match> matches() {
            return hit.on(page);
        }
    }

    public record Answer(List<Found> pages, long total, boolean complete) {}

    public ResultIndex(Path results) throws IOException {
        Path absolute = results.toAbsolutePath().normalize();
        index = new PageIndex(ResultFolders.enclosing(absolute)
                .filter(root -> Files.isWritable(root.resolve(".ductus")))
                .map(root -> root.resolve(".ductus/index")
                        .resolve(Sha256.of(root.relativize(absolute).toString().getBytes(UTF_8))
                                .substring(0, Sha256.SHORT_LENGTH))));
    }

    public void update(List<Selection.Chosen> results, Messages messages, DoubleConsumer progress) throws IOException {
        Map<String, Selection.Chosen> all = new HashMap<>();
        List<PageIndex.Source> sources = new ArrayList<>();
        for (Selection.Chosen chosen : results) {
            Result result = chosen.result();
            String version = List.of(
                            result.scan().id(),
                            result.record().stamps().readings(),
                            chosen.corrections().state(result.scan()))
                    .toString();
            // A loose file may have a result's name.
            String key = all.containsKey(chosen.name())
                    ? chosen.name() + "\n" + result.scan().id()
                    : chosen.name();
            all.put(key, chosen);
            sources.add(new PageIndex.Source(
                    key, chosen.folder(), version, () -> result.document().pages()));
        }
        index.update(sources, messages, progress);
        byKey = all;
    }

    /** As {@link PageIndex#search}. A volume is named by its {@linkplain Selection.Chosen#folder folder}. */
    public Answer search(String query, Optional<String> volume, int from, int count) throws IOException {
        PageIndex.Hits hits = index.search(query, volume, from, count);
        List<Found> pages = new ArrayList<>();
        for (Hit hit : hits.hits()) {
            Selection.Chosen chosen = byKey.get(hit.key());
            if (chosen != null) {
                pages.add(new Found(chosen, chosen.result().page(hit.page()), hit));
            }
        }
        return new Answer(pages, hits.total(), hits.complete());
    }

    @Override
    public void close() throws IOException {
        index.close();
    }
}
