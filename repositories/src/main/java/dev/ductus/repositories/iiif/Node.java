package dev.ductus.repositories.iiif;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dev.ductus.repositories.web.ListingLimit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A value of JSON-LD, in which any property may be absent, one value or a list, and an object may be just its id. */
record Node(JsonElement json) {
    private static final Node ABSENT = new Node(JsonNull.INSTANCE);

    /** Version 2 writes this where a property has no value, such as a choice whose default is no image. */
    private static final JsonPrimitive NOTHING = new JsonPrimitive("rdf:nil");

    static Node read(Path file) throws IOException {
        try {
            return new Node(JsonParser.parseString(new String(ListingLimit.read(file), UTF_8)));
        } catch (JsonParseException e) {
            throw new IOException("it is not JSON, or is cut short", e);
        }
    }

    /** The values of the properties, in turn. */
    List<Node> all(String... keys) {
        return Stream.of(keys)
                .filter(key -> json.isJsonObject() && json.getAsJsonObject().has(key))
                .map(key -> json.getAsJsonObject().get(key))
                .flatMap(value -> value.isJsonArray() ? value.getAsJsonArray().asList().stream() : Stream.of(value))
                .filter(value -> !value.isJsonNull() && !value.equals(NOTHING))
                .map(Node::new)
                .toList();
    }

    Node first(String... keys) {
        return all(keys).stream().findFirst().orElse(ABSENT);
    }

    boolean exists() {
        return !json.isJsonNull();
    }

    /** The value as text; empty unless it is a string or a number. */
    String text() {
        return json.isJsonPrimitive() ? json.getAsString() : "";
    }

    /** The first text of a label or a value, in whatever language and form it is given, without markup. */
    String words() {
        if (!json.isJsonObject()) {
            return text().replaceAll("<[^>]*>", "").strip();
        }
        return first(
                        json.getAsJsonObject().has("@value")
                                ? new String[] {"@value"}
                                : json.getAsJsonObject().keySet().toArray(String[]::new))
                .words();
    }

    String id() {
        return json.isJsonObject() ? first("id", "@id").text() : text();
    }

    /** The type without version 2's prefix. */
    String type() {
        return first("type", "@type").text().replaceFirst(".*:", "");
    }

    /** A property's number; 0 where it has none. */
    int number(String key) {
        return first(key).number();
    }

    int number() {
        return text().matches("[0-9]{1,9}(\\.[0-9]*)?") ? (int) Double.parseDouble(text()) : 0;
    }
}
