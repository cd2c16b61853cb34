package dev.ductus.search.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.ductus.collection.Messages;
import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Reading;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import dev.ductus.search.Rank;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageIndexTest {

    private static final Messages SILENT = Messages.to(message -> {});

    @Example
    void pagesAreRankedByHowLikelyTheirWordIs() throws IOException {
        Map<String, Line> lines = Map.of(
                "checked", line(true, word("Hollis", 1)),
                "sure", line(false, word("Hollis", 0.9)),
                "best", line(false, word("Hollis", 0.3)),
                "likely", line(false, word("Mill", 0.5, new Reading("Hollis", 0.3))),
                "possible", line(false, word("Mill", 0.5, new Reading("Hollis", 0.01))),
                "near", line(false, word("Hallas", 0.9)),
                "absent", line(false, word("Mill", 0.9)));
        try (PageIndex index = new PageIndex(Optional.empty())) {
            index.update(
                    lines.entrySet().stream()
                            .map(entry -> source(entry.getKey(), "1", entry.getValue()))
                            .toList(),
                    SILENT,
                    share -> {});

            List<Hit> hits = index.search("hollis", Optional.empty(), 0, 10).hits();
            assertThat(hits)
                    .map(hit -> hit.key().toUpperCase(Locale.ROOT))
                    .isEqualTo(Stream.of(Rank.values()).map(Rank::name).toList());
            assertThat(hits).map(Hit::rank).containsExactly(Rank.values());
            assertThat(hits).map(Hit::score).containsExactly(6f, 5f, 4f, 3f, 2f, 1f);
            assertThat(index.search("hollis", Optional.of("near"), 0, 10).hits())
                    .map(Hit::key)
                    .containsExactly("near");
        }
    }

    @Example
    void aNumberHasNoNearSpelling() throws IOException {
        try (PageIndex index = new PageIndex(Optional.empty())) {
            index.update(List.of(source("a", "1", line(false, word("1843", 0.9)))), SILENT, share -> {});

            assertThat(index.search("1843", Optional.empty(), 0, 10).total()).isOne();
            assertThat(index.search("1848", Optional.empty(), 0, 10).total()).isZero();
        }
    }

    @Test
    void anIndexFollowsItsSourcesAndIsMadeAgainWhenItIsDamaged(@TempDir Path folder) throws IOException {
        PageIndex.Source kept = source("kept", "1", line(false, word("ferry", 0.9)));
        try (PageIndex index = new PageIndex(Optional.of(folder))) {
            index.update(
                    List.of(
                            kept,
                            source("gone", "1", line(false, word("ferry", 0.9))),
                            source("changed", "1", line(false, word("ferry", 0.9)))),
                    SILENT,
                    share -> {});
            PageIndex.Source unchanged = new PageIndex.Source("kept", "kept", "1", () -> {
                throw new AssertionError("an unchanged source is loaded");
            });
            index.update(
                    List.of(unchanged, source("changed", "2", line(false, word("bridge", 0.9)))), SILENT, share -> {});

            assertThat(index.search("ferry", Optional.empty(), 0, 10).hits())
                    .map(Hit::key)
                    .containsExactly("kept");
        }
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(one -> one.getFileName().toString().startsWith("segments"))
                    .toList()) {
                Files.writeString(file, "damaged");
            }
        }
        try (PageIndex index = new PageIndex(Optional.of(folder))) {
            index.update(List.of(kept), SILENT, share -> {});
            assertThat(index.search("ferry", Optional.empty(), 0, 10).total()).isOne();
        }
    }

    @Property(seed = "1", tries = 200)
    void anyTextIsAQuery(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<String> pieces = List.of(
                "ferry",
                "\"",
                "\"",
                "~",
                "99999999999",
                "*",
                "(",
                ")",
                "-",
                "\\",
                " ",
                " ",
                "AND",
                "é",
                ":",
                "|",
                "\uD800",
                "x".repeat(300));
        String query = random.ints(random.nextInt(random.nextBoolean() ? 8 : 2000), 0, pieces.size())
                .mapToObj(pieces::get)
                .collect(Collectors.joining());
        try (PageIndex index = new PageIndex(Optional.empty())) {
            index.update(
                    List.of(source("a", "1", line(false, word("ferry", 0.9), word("ferry", 0.9)))),
                    SILENT,
                    share -> {});

            assertThat(index.search(query, Optional.empty(), 0, 10).total()).isBetween(0L, 1L);
        }
    }

    @Example
    void solrHasEveryPatternOfTheDefinitionInItsOrder() throws IOException {
        JsonObject analysis = JsonParser.parseString(Analysis.DEFINITION)
                .getAsJsonObject()
                .getAsJsonObject("settings")
                .getAsJsonObject("analysis");
        List<String> filters = analysis.getAsJsonObject("filter").asMap().values().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(filter -> filter.has("replacement"))
                .map(filter -> "pattern=\"" + filter.get("pattern").getAsString() + "\" replacement=\""
                        + filter.get("replacement").getAsString() + "\"")
                .toList();

        assertThat(Path.of(System.getProperty("ductus.root"), "indexing/search/config/solr/conf/schema.xml"))
                .content()
                .containsSubsequence(
                        Stream.concat(filters.stream(), filters.stream()).toList());
    }

    private static PageIndex.Source source(String key, String version, Line line) {
        Page page =
                new Page(1, Page.Origin.RECOGNISED, 9, 9, 0, 0, 0, "en", List.of(new Region(List.of(line))), List.of());
        return new PageIndex.Source(key, key, version, () -> List.of(page));
    }

    private static Line line(boolean checked, Word... words) {
        return new Line(List.of(words), words[0].box().corners(), words[0].box().corners(), false, checked);
    }

    private static Word word(String text, double confidence, Reading... others) {
        return new Word(text, new Box(0, 0, 5, 5), confidence, List.of(others));
    }
}
