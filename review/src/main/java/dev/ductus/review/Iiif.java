package dev.ductus.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import dev.ductus.document.Word;
import dev.ductus.document.input.Description;
import dev.ductus.search.embedded.Hit;
import dev.ductus.search.embedded.ResultIndex;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A volume as a manifest of IIIF Presentation 3, and its Content Search 1, which is the version that viewers implement.
 *
 * @param base the application's address, with a slash at its end
 */
record Iiif(String base, Shelf.Book book) {

    private static final int PAGES_AT_ONCE = 50;

    JsonObject manifest() {
        Description description = book.description();
        return Json.of(
                "@context", "http://iiif.io/api/presentation/3/context.json",
                "id", url("manifest"),
                "type", "Manifest",
                "label", label(description.title()),
                "metadata",
                        Stream.of(
                                        Map.entry("Shelfmark", description.shelfmark()),
                                        Map.entry("Date", description.date()))
                                .filter(entry -> !entry.getValue().isEmpty())
                                .map(entry -> Json.of(
                                        "label",
                                        Map.of("en", List.of(entry.getKey())),
                                        "value",
                                        label(entry.getValue())))
                                .toList(),
                "service",
                        List.of(Json.of(
                                "@id",
                                url("search"),
                                "@type",
                                "SearchService1",
                                "profile",
                                "http://iiif.io/api/search/1/search")),
                "items",
                        book.leaves().stream()
                                .filter(leaf -> leaf.summary().width() > 0)
                                .map(this::canvas)
                                .toList());
    }

    JsonObject search(Library library, String query, int from) throws IOException {
        Shelf shelf = library.shelf();
        ResultIndex.Answer answer = library.index()
                .search(query, Optional.of(book.leaves().get(0).chosen().folder()), from, PAGES_AT_ONCE);
        List<JsonObject> annotations = new ArrayList<>();
        List<JsonObject> hits = new ArrayList<>();
        for (ResultIndex.Found found : answer.pages()) {
            String canvas = canvasUrl(shelf.leaf(found.result(), found.page().number()));
            for (Hit.Match match : found.matches()) {
                List<Word> words = found.page().lines().get(match.line()).words();
                int index = words.stream().map(Word::box).toList().indexOf(match.box());
                String id = canvas + "/" + Json.text(match.box());
                String text = words.get(index).text();
                annotations.add(Json.of(
                        "@id",
                        id,
                        "@type",
                        "oa:Annotation",
                        "motivation",
                        "sc:painting",
                        "resource",
                        Json.of("@type", "cnt:ContentAsText", "chars", text),
                        "on",
                        canvas + "#xywh=" + Json.text(match.box())));
                hits.add(Json.of(
                        "@type",
                        "search:Hit",
                        "annotations",
                        List.of(id),
                        "match",
                        text,
                        "before",
                        text(words.subList(0, index)) + " ",
                        "after",
                        " " + text(words.subList(index + 1, words.size()))));
            }
        }
        String own = url("search") + "?q=" + URLEncoder.encode(query, UTF_8);
        JsonObject list = Json.of(
                "@context",
                List.of("http://iiif.io/api/presentation/2/context.json", "http://iiif.io/api/search/1/context.json"),
                "@id",
                from == 0 ? own : own + "&from=" + from,
                "@type",
                "sc:AnnotationList",
                "resources",
                annotations,
                "hits",
                hits);
        if (from + PAGES_AT_ONCE < answer.total()) {
            list.addProperty("next", own + "&from=" + (from + PAGES_AT_ONCE));
        }
        return list;
    }

    private JsonObject canvas(Shelf.Leaf leaf) {
        String id = canvasUrl(leaf);
        int width = leaf.summary().width();
        int height = leaf.summary().height();
        JsonObject painting = Json.of(
                "id",
                id + "/painting",
                "type",
                "Annotation",
                "motivation",
                "painting",
                "target",
                id,
                "body",
                Json.of(
                        "id",
                        base + "iiif/pictures/" + leaf.id(),
                        "type",
                        "Image",
                        "format",
                        "image/jpeg",
                        "width",
                        width,
                        "height",
                        height));
        return Json.of(
                "id",
                id,
                "type",
                "Canvas",
                "label",
                label(leaf.label()),
                "width",
                width,
                "height",
                height,
                "items",
                List.of(Json.of("id", id + "/page", "type", "AnnotationPage", "items", List.of(painting))));
    }

    private String canvasUrl(Shelf.Leaf leaf) {
        return url("canvas/" + leaf.id());
    }

    private String url(String path) {
        return base + "iiif/" + book.id() + "/" + path;
    }

    /** Viewers take a value that begins with an angle bracket for HTML. */
    private static Map<String, List<String>> label(String text) {
        return Map.of("none", List.of(text.replace('<', '‹').replace('>', '›')));
    }

    private static String text(List<Word> words) {
        return words.stream().map(Word::text).collect(Collectors.joining(" "));
    }
}
