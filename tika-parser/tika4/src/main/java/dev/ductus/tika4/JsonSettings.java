package dev.ductus.tika4;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads Tika's JSON fragments, so that Ductus needs no serialisation module of Tika's. */
final class JsonSettings {
    private JsonSettings() {}

    /** An object's values as text. A list becomes its items with commas between. */
    static Map<String, String> parse(String json) {
        Map<String, String> settings = new HashMap<>();
        object(json)
                .orElseThrow(() -> new IllegalArgumentException("the settings are not a JSON object"))
                .asMap()
                .forEach((key, value) -> {
                    List<JsonElement> items =
                            value.isJsonArray() ? value.getAsJsonArray().asList() : List.of(value);
                    if (!items.stream().allMatch(JsonElement::isJsonPrimitive)) {
                        throw new IllegalArgumentException(key + " takes text, a number, true or false");
                    }
                    settings.put(
                            key, items.stream().map(JsonElement::getAsString).collect(Collectors.joining(",")));
                });
        return settings;
    }

    /** Those of an object's values that are text, numbers or truth values; none if the JSON is no object. */
    static Map<String, String> plainValues(String json) {
        return object(json).stream()
                .flatMap(object -> object.entrySet().stream())
                .filter(entry -> entry.getValue().isJsonPrimitive())
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().getAsString()));
    }

    private static Optional<JsonObject> object(String json) {
        try {
            return Optional.of(JsonParser.parseString(json))
                    .filter(JsonElement::isJsonObject)
                    .map(JsonElement::getAsJsonObject);
        } catch (JsonParseException e) {
            return Optional.empty();
        }
    }
}
