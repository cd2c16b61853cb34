package dev.ductus.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.ductus.document.Box;
import dev.ductus.document.Page;
import dev.ductus.document.Reading;
import dev.ductus.document.Word;
import dev.ductus.document.format.HyphenatedWords;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * A page as the index gets it.
 *
 * @param source what the index calls the page's file
 * @param json the fields, on one line
 */
public record PageRecord(String source, int page, String id, String json) {
    private static final Gson GSON = new GsonBuilder().disableHtmlEscaping().create();

    public static PageRecord of(String source, Page page) {
        // The id is a digest, because paths can be longer than an id may be, and hold the characters that Solr routes
        // by.
        String id = UUID.nameUUIDFromBytes(source.getBytes(UTF_8)) + "-" + page.number();
        HyphenatedWords hyphenated = new HyphenatedWords(page);
        JsonArray alternatives = new JsonArray();
        JsonArray boxes = new JsonArray();
        for (Word word : page.words()) {
            List<String> others = new ArrayList<>(
                    word.alternatives().stream().map(Reading::text).toList());
            String whole = hyphenated.whole(word);
            if (!whole.isEmpty()) {
                // The hyphen may also be part of the word, as in "well-known".
                others.add(word.text());
            }
            others.forEach(alternatives::add);
            Box box = word.box();
            boxes.add(box.x() + "," + box.y() + "," + box.width() + "," + box.height() + " "
                    + (whole.isEmpty() ? word.text() : whole)
                    + others.stream().map(other -> " " + other).collect(Collectors.joining()));
        }
        JsonObject fields = new JsonObject();
        fields.addProperty("id", id);
        fields.addProperty("source", source);
        fields.addProperty("page", page.number());
        fields.addProperty("width", page.width());
        fields.addProperty("height", page.height());
        if (!page.language().isEmpty()) {
            fields.addProperty("language", page.language());
        }
        fields.addProperty("confidence", Math.rint(1000 * page.confidence()) / 1000);
        fields.addProperty("text", text(page, hyphenated));
        fields.add("alternatives", alternatives);
        fields.add("boxes", boxes);
        return new PageRecord(source, page.number(), id, GSON.toJson(fields));
    }

    /** The page's text, with each broken word whole on the line where it starts. */
    private static String text(Page page, HyphenatedWords hyphenated) {
        return page.lines().stream()
                .map(line -> line.words().stream()
                        .filter(word -> !hyphenated.isSecondHalf(word))
                        .map(word -> hyphenated.isFirstHalf(word) ? hyphenated.whole(word) : word.text())
                        .collect(Collectors.joining(" ")))
                .filter(line -> !line.isEmpty())
                .collect(Collectors.joining("\n"));
    }
}
