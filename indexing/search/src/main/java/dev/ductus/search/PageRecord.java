package dev.ductus.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.ductus.document.Page;
import dev.ductus.document.Reading;
import dev.ductus.document.Word;
import dev.ductus.document.format.HyphenatedWords;
import dev.ductus.document.input.Description;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A page as the index gets it.
 *
 * @param source what the index calls the page's file
 * @param json the fields, on one line
 */
public record PageRecord(String source, int page, String id, String json) {
    private static final Gson GSON = new GsonBuilder().disableHtmlEscaping().create();

    /** {@code version} is that of the index's fields. */
    public static PageRecord of(String source, Page page, Description description, int version) {
        // The id is a digest, because paths can be longer than an id may be, and hold the characters that Solr routes
        // by.
        String id = UUID.nameUUIDFromBytes(source.getBytes(UTF_8)) + "-" + page.number();
        HyphenatedWords hyphenated = new HyphenatedWords(page);
        JsonObject fields = new JsonObject();
        fields.addProperty("id", id);
        fields.addProperty("source", source);
        fields.addProperty("page", page.number());
        fields.addProperty("width", page.width());
        fields.addProperty("height", page.height());
        addUnlessEmpty(fields, "language", page.language());
        fields.addProperty("confidence", Math.rint(1000 * page.confidence()) / 1000);
        fields.addProperty("text", text(page, hyphenated));
        fields.add("alternatives", array(page.words().stream().flatMap(word -> others(word, hyphenated))));
        if (version == 1) {
            fields.add("boxes", array(page.words().stream().map(word -> boxedInVersion1(word, hyphenated))));
        } else {
            addUnlessEmpty(fields, "title", description.title());
            addUnlessEmpty(fields, "shelfmark", description.shelfmark());
            addUnlessEmpty(fields, "date", description.date());
            addUnlessEmpty(fields, "label", description.label());
            addUnlessEmpty(fields, "image_url", description.imageUrl());
            searched(page).forEach((rank, values) -> fields.add(rank.field(), array(values.stream())));
        }
        return new PageRecord(source, page.number(), id, GSON.toJson(fields));
    }

    /** The values of each rank's field. A field that would hold only fillers is left out. */
    public static Map<Rank, List<String>> searched(Page page) {
        List<Position> positions = Position.of(page);
        Map<Rank, List<String>> fields = new TreeMap<>();
        for (Rank rank : Rank.values()) {
            if (rank == Rank.NEAR) {
                fields.put(rank, positions.stream().map(Position::boxed).toList());
            } else if (positions.stream()
                    .anyMatch(position ->
                            position.readings().values().iterator().next().compareTo(rank) <= 0)) {
                fields.put(
                        rank,
                        List.of(positions.stream()
                                .map(position -> position.token(rank))
                                .collect(Collectors.joining(" "))));
            }
        }
        return fields;
    }

    private static String boxedInVersion1(Word word, HyphenatedWords hyphenated) {
        String whole = hyphenated.whole(word);
        return Stream.concat(
                        Stream.of(Position.numbers(word.box()), whole.isEmpty() ? word.text() : whole),
                        others(word, hyphenated))
                .collect(Collectors.joining(" "));
    }

    /** Half of a broken word is another reading of it, since the hyphen may be part of the word. */
    private static Stream<String> others(Word word, HyphenatedWords hyphenated) {
        return Stream.concat(
                word.alternatives().stream().map(Reading::text),
                hyphenated.whole(word).isEmpty() ? Stream.empty() : Stream.of(word.text()));
    }

    private static JsonArray array(Stream<String> values) {
        JsonArray array = new JsonArray();
        values.forEach(array::add);
        return array;
    }

    private static void addUnlessEmpty(JsonObject fields, String name, String value) {
        if (!value.isEmpty()) {
            fields.addProperty(name, value);
        }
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
