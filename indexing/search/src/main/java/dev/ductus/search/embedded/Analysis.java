package dev.ductus.search.embedded;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.ductus.search.OpenSearch;
import dev.ductus.search.Rank;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.miscellaneous.PerFieldAnalyzerWrapper;

/** Builds Lucene's analyzers from the shipped configuration of OpenSearch, which is the one definition of the analysis. */
final class Analysis {

    static final String DEFINITION = load();
    static final Analyzer OF_PAGES = perField("analyzer");
    static final Analyzer OF_QUERIES = perField("search_analyzer");

    private Analysis() {}

    private static Analyzer perField(String key) {
        JsonObject config = JsonParser.parseString(DEFINITION).getAsJsonObject();
        JsonObject fields = config.getAsJsonObject("mappings").getAsJsonObject("properties");
        JsonObject analysis = config.getAsJsonObject("settings").getAsJsonObject("analysis");
        Map<String, Analyzer> analyzers = new HashMap<>();
        try {
            for (Rank rank : Rank.values()) {
                analyzers.put(rank.field(), build(analysis, text(fields.getAsJsonObject(rank.field()), key)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new PerFieldAnalyzerWrapper(analyzers.get(Rank.BEST.field()), analyzers);
    }

    private static Analyzer build(JsonObject analysis, String name) throws IOException {
        JsonObject analyzer = analysis.getAsJsonObject("analyzer").getAsJsonObject(name);
        JsonObject tokenizer = analysis.getAsJsonObject("tokenizer").getAsJsonObject(text(analyzer, "tokenizer"));
        CustomAnalyzer.Builder builder = CustomAnalyzer.builder()
                .withTokenizer(
                        "pattern",
                        "pattern",
                        text(tokenizer, "pattern"),
                        "group",
                        tokenizer.has("group") ? text(tokenizer, "group") : "-1");
        for (JsonElement named : analyzer.getAsJsonArray("filter")) {
            JsonObject filter = analysis.getAsJsonObject("filter").getAsJsonObject(named.getAsString());
            if (filter == null) {
                builder.addTokenFilter(named.getAsString().replace("_", ""));
            } else if (filter.has("replacement")) {
                builder.addTokenFilter(
                        "patternReplace",
                        "pattern",
                        text(filter, "pattern"),
                        "replacement",
                        text(filter, "replacement"));
            } else {
                builder.addTokenFilter(
                        "patternCaptureGroup", "pattern", text(filter, "patterns"), "preserve_original", "false");
            }
        }
        return builder.build();
    }

    private static String text(JsonObject object, String key) {
        return object.get(key).getAsString();
    }

    private static String load() {
        try {
            return OpenSearch.resource("opensearch.json");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
